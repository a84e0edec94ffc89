/** Elementary steps between two checkpoints: a few milliseconds. */
const INTERVAL = 2_000_000;

/** Counts work, and calls the caller's checkpoint whenever enough has been done. */
export class Pacer {
  private readonly checkpoint: (() => void) | undefined;
  private left = INTERVAL;

  constructor(checkpoint?: () => void) {
    this.checkpoint = checkpoint;
  }

  /** Counts the visit to one node of a graph. */
  visit(edges: number): void {
    this.spend(10 + 4 * edges);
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
