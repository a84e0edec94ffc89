import { type Checkpoint, CHECKPOINT_MASK } from "./tape.ts";

/** A list of integers that grows. */
export class Integers {
  data = new Int32Array(16);
  size = 0;

  push(value: number): void {
    if (this.size === this.data.length) this.grow();
    this.data[this.size++] = value;
  }

  view(): Int32Array {
    return this.data.subarray(0, this.size);
  }

  private grow(): void {
    const larger = new Int32Array(this.size * (this.size < 1 << 16 ? 8 : 2));
    larger.set(this.data);
    this.data = larger;
  }
}

/**
 * A list of steps out[target] += memory[left]·memory[right]. Once every node's partials are known
 * the chain rule needs nothing else, so all its bookkeeping is done once, when the list is written.
 */
export class Program {
  /** Blocks of (target, left, right). Growth copies nothing, which keeps the peak of memory low. */
  private readonly blocks: Int32Array[] = [];
  private block = new Int32Array(0);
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

  /**
   * Slots marked in `absent` belong to a branch not taken or to a weight of zero. A step that reads
   * one is skipped, whereas a zero that merely happens, times ∞, must still give NaN.
   */
  run(out: Float64Array, memory: Float64Array, absent: Uint8Array | undefined): void {
    for (let b = 0; b < this.blocks.length; b++) {
      const block = this.blocks[b];
      if (absent) runPresent(block, this.endOf(block), out, memory, absent);
      else runAll(block, this.endOf(block), out, memory);
    }
  }

  private endOf(block: Int32Array): number {
    return block === this.block ? this.used : block.length;
  }

  private addBlock(): void {
    this.checkpoint();
    this.block = new Int32Array(Math.min(4 * this.used || 3 * 128, 3 * (CHECKPOINT_MASK + 1)));
    this.blocks.push(this.block);
    this.used = 0;
  }
}

function runAll(steps: Int32Array, end: number, out: Float64Array, memory: Float64Array): void {
  for (let p = 0; p < end; p += 3) out[steps[p]] += memory[steps[p + 1]] * memory[steps[p + 2]];
}

function runPresent(
  steps: Int32Array,
  end: number,
  out: Float64Array,
  memory: Float64Array,
  absent: Uint8Array,
): void {
  const marks = out === memory;
  for (let p = 0; p < end; p += 3) {
    if (absent[steps[p + 1]] | absent[steps[p + 2]]) continue;
    out[steps[p]] += memory[steps[p + 1]] * memory[steps[p + 2]];
    if (marks) absent[steps[p]] = 0;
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

  run(memory: Float64Array, absent: Uint8Array | undefined): void {
    memory.fill(0, this.begin, this.end);
    absent?.fill(1, this.begin, this.end);
    this.program.run(memory, memory, absent);
  }
}
