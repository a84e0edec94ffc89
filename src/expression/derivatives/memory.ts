/**
 * Every number of an evaluation. One tape runs on several elements at once, each in a lane, and
 * lane l of slot s is at s·width + l. `Layout` says what the slots hold.
 */
export interface Memory {
  readonly width: number;
  /** How many of the lanes are in use. */
  lanes: number;
  readonly values: Float64Array;
  /**
   * 1 for a number that belongs to a branch not taken or to a weight of zero. A product with one is
   * skipped, whereas a zero that merely happens, times ∞, must still give NaN.
   */
  readonly absent: Uint8Array;
  /** If false, `absent` need not be read. */
  hasAbsent: boolean;
}

// Nearly all the time of a large problem goes here. Loops this small are compiled at once.

export function setProducts(
  values: Float64Array,
  to: number,
  a: number,
  b: number,
  lanes: number,
): void {
  for (const end = to + lanes; to < end;) values[to++] = values[a++] * values[b++];
}

export function addProducts(
  values: Float64Array,
  to: number,
  a: number,
  b: number,
  lanes: number,
): void {
  for (const end = to + lanes; to < end;) values[to++] += values[a++] * values[b++];
}

/** Adds the lanes' products to `out` at `place[p]`, `place[p + 1]` and so on. */
export function scatterProducts(
  out: Float64Array,
  place: Int32Array,
  p: number,
  { values, lanes }: Memory,
  a: number,
  b: number,
): void {
  for (const end = p + lanes; p < end;) out[place[p++]] += values[a++] * values[b++];
}

/** Adds a slot's lanes to `out` at `place[p]`, `place[p + 1]` and so on. */
export function scatter(
  out: Float64Array,
  place: Int32Array,
  p: number,
  memory: Memory,
  slot: number,
): void {
  const { values } = memory;
  for (let a = slot * memory.width, end = p + memory.lanes; p < end;)
    out[place[p++]] += values[a++];
}

/** out[to + l] ← x[index[p + l]]. */
export function gather(
  out: Float64Array,
  to: number,
  x: Float64Array,
  index: Int32Array,
  p: number,
  length: number,
): void {
  for (const end = p + length; p < end;) out[to++] = x[index[p++]];
}

/** Unlike `set` with `subarray`, this allocates nothing. */
export function copy(
  out: Float64Array,
  to: number,
  from: Float64Array,
  p: number,
  length: number,
): void {
  for (const end = p + length; p < end;) out[to++] = from[p++];
}
