import { addProducts, type Memory, scatterProducts } from "./memory.ts";
import type { Destination } from "./part.ts";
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

  /** Runs steps whose targets are slots. */
  run(memory: Memory): void {
    for (let b = 0; b < this.blocks.length; b++) {
      const steps = this.blocks[b];
      const end = this.endOf(steps);
      if (memory.hasAbsent) runPresent(steps, end, memory);
      else if (memory.width > 1) runLanes(steps, end, memory);
      else runSingle(steps, end, memory.values);
    }
  }

  /** Runs steps whose targets are entries of a derivative. Member `first` is in the first lane. */
  addTo(out: Float64Array, to: Destination, first: number, memory: Memory): void {
    for (let b = 0; b < this.blocks.length; b++) {
      const steps = this.blocks[b];
      const end = this.endOf(steps);
      if (memory.hasAbsent) addPresent(steps, end, memory, out, to, first);
      else if (memory.width > 1) addLanes(steps, end, memory, out, to, first);
      else addSingle(steps, end, memory.values, out, to.place);
    }
  }

  private endOf(block: Int32Array): number {
    return block === this.block ? this.used : block.length;
  }

  private addBlock(): void {
    this.checkpoint();
    this.block = new Int32Array(Math.min(8 * this.used || 3 * 32, 3 * (CHECKPOINT_MASK + 1)));
    this.blocks.push(this.block);
    this.used = 0;
  }
}

function runSingle(steps: Int32Array, end: number, values: Float64Array): void {
  for (let p = 0; p < end; p += 3) values[steps[p]] += values[steps[p + 1]] * values[steps[p + 2]];
}

function runLanes(steps: Int32Array, end: number, { values, width, lanes }: Memory): void {
  for (let p = 0; p < end; p += 3) {
    addProducts(values, steps[p] * width, steps[p + 1] * width, steps[p + 2] * width, lanes);
  }
}

function runPresent(steps: Int32Array, end: number, memory: Memory): void {
  const { values, absent, width, lanes } = memory;
  for (let p = 0; p < end; p += 3) {
    for (let l = 0; l < lanes; l++) {
      const a = steps[p + 1] * width + l;
      const b = steps[p + 2] * width + l;
      if (absent[a] | absent[b]) continue;
      values[steps[p] * width + l] += values[a] * values[b];
      absent[steps[p] * width + l] = 0;
    }
  }
}

function addSingle(
  steps: Int32Array,
  end: number,
  values: Float64Array,
  out: Float64Array,
  place: Int32Array,
): void {
  for (let p = 0; p < end; p += 3)
    out[place[steps[p]]] += values[steps[p + 1]] * values[steps[p + 2]];
}

function addLanes(
  steps: Int32Array,
  end: number,
  memory: Memory,
  out: Float64Array,
  { place, count }: Destination,
  first: number,
): void {
  const { width } = memory;
  for (let p = 0; p < end; p += 3) {
    const at = steps[p] * count + first;
    scatterProducts(out, place, at, memory, steps[p + 1] * width, steps[p + 2] * width);
  }
}

function addPresent(
  steps: Int32Array,
  end: number,
  memory: Memory,
  out: Float64Array,
  { place, count }: Destination,
  first: number,
): void {
  const { values, absent, width, lanes } = memory;
  for (let p = 0; p < end; p += 3) {
    const at = steps[p] * count + first;
    for (let l = 0, a = steps[p + 1] * width, b = steps[p + 2] * width; l < lanes; l++, a++, b++) {
      if (!(absent[a] | absent[b])) out[place[at + l]] += values[a] * values[b];
    }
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

  run(memory: Memory): void {
    const { width } = memory;
    memory.values.fill(0, this.begin * width, this.end * width);
    if (memory.hasAbsent) memory.absent.fill(1, this.begin * width, this.end * width);
    this.program.run(memory);
  }
}
