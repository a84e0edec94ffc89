import type { Adjacency } from "./adjacency.ts";

/** Elementary steps between two checkpoints: a few milliseconds. */
const INTERVAL = 2_000_000;

/** Counts work, and calls the caller's checkpoint whenever enough has been done. */
export class Pacer {
  private readonly checkpoint: (() => void) | undefined;
  private left = INTERVAL;

  constructor(checkpoint?: () => void) {
    this.checkpoint = checkpoint;
  }

  /** Counts one pass over a graph. */
  pass({ size, start }: Adjacency): void {
    this.spend(4 * (size + start[size]));
  }

  spend(steps: number): void {
    if (steps < this.left) {
      this.left -= steps;
      return;
    }
    this.left = INTERVAL;
    this.checkpoint?.();
  }
}
