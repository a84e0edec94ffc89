import type { Bytes, Int, Ints, Reals } from "../../linear/numeric/arrays.ts";

/**
 * Every number of an evaluation. One tape runs on several elements at once, each in a lane, and
 * lane l of slot s is at s·width + l. `Layout` says what the slots hold.
 */
export interface Memory {
  readonly width: Int;
  /** How many of the lanes are in use. */
  lanes: Int;
  readonly values: Reals;
  /**
   * 1 for a number that belongs to a branch not taken or to a weight of zero. A product with one is
   * skipped, whereas a zero that merely happens, times ∞, must still give NaN.
   */
  readonly absent: Bytes;
  /** If false, `absent` need not be read. */
  hasAbsent: boolean;
}

/**
 * What the slots of the `Memory` hold:
 *
 *     | values, by node | first partials, by edge | second partials | weights, by row | work … |
 */
export interface Layout {
  /** The slot of the number 1. */
  readonly one: Int;
  readonly firsts: Int;
  readonly seconds: Int;
  readonly weights: Int;
  readonly work: Int;
}

// Nearly all the time of a large problem goes here. Loops this small are compiled at once.

export function setProducts(values: Reals, to: Int, a: Int, b: Int, lanes: Int): void {
  for (const end = to + lanes; to < end;) values[to++] = values[a++] * values[b++];
}

export function addProducts(values: Reals, to: Int, a: Int, b: Int, lanes: Int): void {
  for (const end = to + lanes; to < end; to++) values[to] += values[a++] * values[b++];
}

/** Adds the lanes' products to `out` at `place[p]`, `place[p + 1]` and so on. */
export function scatterProducts(
  out: Reals,
  place: Ints,
  p: Int,
  memory: Memory,
  a: Int,
  b: Int,
): void {
  const { values, lanes } = memory;
  for (const end = p + lanes; p < end; p++) out[place[p]] += values[a++] * values[b++];
}

/** Adds a slot's lanes to `out` at `place[p]`, `place[p + 1]` and so on. */
export function scatter(out: Reals, place: Ints, p: Int, memory: Memory, slot: Int): void {
  const { values } = memory;
  for (let a = slot * memory.width, end = p + memory.lanes; p < end; p++) {
    out[place[p]] += values[a++];
  }
}

/** out[to + l] ← x[index[p + l]]. */
export function gather(out: Reals, to: Int, x: Reals, index: Ints, p: Int, length: Int): void {
  for (const end = p + length; p < end;) out[to++] = x[index[p++]];
}
