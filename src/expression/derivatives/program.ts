import { type Int, type Ints, ints } from "../../linear/numeric/arrays.ts";
import type { Steps, Sums } from "../numeric/steps.ts";
import { type Checkpoint, CHECKPOINT_MASK } from "./tape.ts";

/**
 * A list of steps out[target] += memory[left]·memory[right]. Once every node's partials are known
 * the chain rule needs nothing else, so all its bookkeeping is done once, when the list is written.
 */
export class Program {
  /** Blocks of (target, left, right). Growth copies nothing, which keeps the peak of memory low. */
  private readonly blocks: Ints[] = [];
  private block: Ints = ints(0);
  private used: Int = 0;
  private readonly checkpoint: Checkpoint;

  constructor(checkpoint: Checkpoint) {
    this.checkpoint = checkpoint;
  }

  add(target: Int, left: Int, right: Int): void {
    if (this.used === this.block.length) this.addBlock();
    const { block, used } = this;
    block[used] = target;
    block[used + 1] = left;
    block[used + 2] = right;
    this.used = used + 3;
  }

  /** Replaces each target t by `place[t]`. */
  retarget(place: Ints): void {
    for (let b = 0; b < this.blocks.length; b++) {
      const block = this.blocks[b];
      const end = this.endOf(block);
      for (let p = 0; p < end; p += 3) block[p] = place[block[p]];
    }
  }

  finish(): Steps[] {
    const { blocks } = this;
    const program: Steps[] = [];
    for (let b = 0; b < blocks.length; b++)
      program.push({ steps: blocks[b], end: this.endOf(blocks[b]) });
    return program;
  }

  private endOf(block: Ints): Int {
    return block === this.block ? this.used : block.length;
  }

  private addBlock(): void {
    this.checkpoint();
    this.block = ints(Math.min(Math.max(8 * this.used, 3 * 32), 3 * (CHECKPOINT_MASK + 1)));
    this.blocks.push(this.block);
    this.used = 0;
  }
}

/**
 * A sum of products under construction: EMPTY, a slot of its own, or, while it is only one number
 * times 1, the complement ~slot of that number's slot, which costs neither a step nor memory.
 */
export type Total = Int;

export const EMPTY: Total = 0;

export function slotOf(total: Total): Int {
  return total < 0 ? ~total : total;
}

/** A program that computes intermediate totals into slots of its own, from `begin` to `end`. */
export class Totals {
  end: Int;
  private readonly begin: Int;
  private readonly one: Int;
  private readonly program: Program;

  constructor(one: Int, begin: Int, checkpoint: Checkpoint) {
    this.one = one;
    this.begin = begin;
    this.end = begin;
    this.program = new Program(checkpoint);
  }

  /** total + memory[left]·memory[right]. */
  add(total: Total, left: Int, right: Int): Total {
    if (total === EMPTY && left === this.one) return ~right;
    if (total === EMPTY && right === this.one) return ~left;
    const slot = total > 0 ? total : this.end++;
    if (total < 0) this.program.add(slot, ~total, this.one);
    this.program.add(slot, left, right);
    return slot;
  }

  /** The slot of memory[left]·memory[right]. */
  product(left: Int, right: Int): Int {
    return slotOf(this.add(EMPTY, left, right));
  }

  finish(): Sums {
    return { begin: this.begin, end: this.end, program: this.program.finish() };
  }
}
