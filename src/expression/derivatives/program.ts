import { ints } from "../../linear/heap.ts";
import { placeSteps, placeSums } from "../numeric.generated.ts";
import type { Steps, Sums } from "../numeric/steps.ts";
import { type Checkpoint, CHECKPOINT_MASK } from "./tape.ts";

const NO_STEPS = new Int32Array(0);

/**
 * A list of steps out[target] += memory[left]·memory[right]. Once every node's partials are known
 * the chain rule needs nothing else, so all its bookkeeping is done once, when the list is written.
 */
export class Program {
  /** Blocks of (target, left, right). Growth copies nothing, which keeps the peak of memory low. */
  private readonly blocks: Int32Array[] = [];
  private block: Int32Array = NO_STEPS;
  private used = 0;
  private readonly checkpoint: Checkpoint;

  constructor(checkpoint: Checkpoint) {
    this.checkpoint = checkpoint;
  }

  add(target: number, left: number, right: number): void {
    if (this.used === this.block.length) this.addBlock();
    const { block, used } = this;
    block[used] = target;
    block[used + 1] = left;
    block[used + 2] = right;
    this.used = used + 3;
  }

  /** Replaces each target t by `place[t]`. */
  retarget(place: Int32Array): void {
    for (const block of this.blocks) {
      const end = this.endOf(block);
      for (let p = 0; p < end; p += 3) block[p] = place[block[p]];
    }
  }

  finish(): Steps[] {
    return this.blocks.map((steps) => placeSteps({ steps, end: this.endOf(steps) }));
  }

  private endOf(block: Int32Array): number {
    return block === this.block ? this.used : block.length;
  }

  private addBlock(): void {
    this.checkpoint();
    this.block = ints(Math.min(8 * this.used || 3 * 32, 3 * (CHECKPOINT_MASK + 1)));
    this.blocks.push(this.block);
    this.used = 0;
  }
}

/**
 * A sum of products under construction: EMPTY, a slot of its own, or, while it is only one number
 * times 1, the complement ~slot of that number's slot, which costs neither a step nor memory.
 */
export type Total = number;

export const EMPTY: Total = 0;

export function slotOf(total: Total): number {
  return total < 0 ? ~total : total;
}

/** A program that computes intermediate totals into slots of its own, from `begin` to `end`. */
export class Totals {
  end: number;
  private readonly begin: number;
  private readonly one: number;
  private readonly program: Program;

  constructor(one: number, begin: number, checkpoint: Checkpoint) {
    this.one = one;
    this.begin = begin;
    this.end = begin;
    this.program = new Program(checkpoint);
  }

  /** total + memory[left]·memory[right]. */
  add(total: Total, left: number, right: number): Total {
    if (total === EMPTY && left === this.one) return ~right;
    if (total === EMPTY && right === this.one) return ~left;
    const slot = total > 0 ? total : this.end++;
    if (total < 0) this.program.add(slot, ~total, this.one);
    this.program.add(slot, left, right);
    return slot;
  }

  /** The slot of memory[left]·memory[right]. */
  product(left: number, right: number): number {
    return slotOf(this.add(EMPTY, left, right));
  }

  finish(): Sums {
    return placeSums({ begin: this.begin, end: this.end, program: this.program.finish() });
  }
}
