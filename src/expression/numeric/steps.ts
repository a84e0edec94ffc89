import type { Int, Ints, Reals } from "../../linear/numeric/arrays.ts";
import { addProducts, type Memory, scatterProducts } from "./memory.ts";

/** A block of a program: steps out[target] += memory[left]·memory[right], as three numbers each. */
export interface Steps {
  readonly steps: Ints;
  readonly end: Int;
}

/** A program that computes intermediate totals into the slots from `begin` to `end`. */
export interface Sums {
  readonly begin: Int;
  readonly end: Int;
  readonly program: readonly Steps[];
}

export function computeSums(sums: Sums, memory: Memory): void {
  const { begin, end, program } = sums;
  const { width } = memory;
  memory.values.fill(0, begin * width, end * width);
  if (memory.hasAbsent) memory.absent.fill(1, begin * width, end * width);
  for (let b = 0; b < program.length; b++) {
    const block = program[b];
    if (memory.hasAbsent) runPresent(block.steps, block.end, memory);
    else if (width > 1) runLanes(block.steps, block.end, memory);
    else runSingle(block.steps, block.end, memory.values);
  }
}

function runSingle(steps: Ints, end: Int, values: Reals): void {
  for (let p = 0; p < end; p += 3) values[steps[p]] += values[steps[p + 1]] * values[steps[p + 2]];
}

function runLanes(steps: Ints, end: Int, memory: Memory): void {
  const { values, width, lanes } = memory;
  for (let p = 0; p < end; p += 3) {
    addProducts(values, steps[p] * width, steps[p + 1] * width, steps[p + 2] * width, lanes);
  }
}

function runPresent(steps: Ints, end: Int, memory: Memory): void {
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

/**
 * Runs steps whose targets are entries of a derivative: entry p of member t goes to
 * `out[place[p·count + t]]`. Member `first` is in the first lane.
 */
export function addSteps(
  program: readonly Steps[],
  memory: Memory,
  out: Reals,
  place: Ints,
  count: Int,
  first: Int,
): void {
  for (let b = 0; b < program.length; b++) {
    if (memory.hasAbsent) addPresent(program[b], memory, out, place, count, first);
    else if (memory.width > 1) addLanes(program[b], memory, out, place, count, first);
    else addSingle(program[b], memory.values, out, place);
  }
}

function addSingle(block: Steps, values: Reals, out: Reals, place: Ints): void {
  const { steps, end } = block;
  for (let p = 0; p < end; p += 3) {
    out[place[steps[p]]] += values[steps[p + 1]] * values[steps[p + 2]];
  }
}

function addLanes(
  block: Steps,
  memory: Memory,
  out: Reals,
  place: Ints,
  count: Int,
  first: Int,
): void {
  const { steps, end } = block;
  const { width } = memory;
  for (let p = 0; p < end; p += 3) {
    const at = steps[p] * count + first;
    scatterProducts(out, place, at, memory, steps[p + 1] * width, steps[p + 2] * width);
  }
}

function addPresent(
  block: Steps,
  memory: Memory,
  out: Reals,
  place: Ints,
  count: Int,
  first: Int,
): void {
  const { steps, end } = block;
  const { values, absent, width, lanes } = memory;
  for (let p = 0; p < end; p += 3) {
    const at = steps[p] * count + first;
    for (let l = 0, a = steps[p + 1] * width, b = steps[p + 2] * width; l < lanes; l++, a++, b++) {
      if (!(absent[a] | absent[b])) out[place[at + l]] += values[a] * values[b];
    }
  }
}
