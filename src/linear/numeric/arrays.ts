// The files of every numeric/ folder are compiled twice: as they stand, and by AssemblyScript to
// WebAssembly. There a file of the same name in ../assembly takes the place of this one. So they keep
// to what both languages share: `Int` and `Real` for numbers, no closures, and of arrays only
// indexing, `length` and `fill`.

export type Int = number;
export type Real = number;
export type List<T> = readonly T[];
export type Bytes = Uint8Array;
export type Ints = Int32Array;
export type Signs = Int8Array;
export type Reals = Float64Array;

/** A new array of zeros. */
export function ints(length: Int): Ints {
  return new Int32Array(length);
}

/** A new array of zeros. */
export function reals(length: Int): Reals {
  return new Float64Array(length);
}

/** Sets the first `length` entries to zero. */
export function clearInts(array: Ints, length: Int): void {
  array.fill(0, 0, length);
}

/** Sets the first `length` entries to zero. */
export function clearReals(array: Reals, length: Int): void {
  array.fill(0, 0, length);
}

/** A whole number of at most 31 bits, as an `Int`. */
export function toInt(a: Real): Int {
  return a | 0;
}

/** The larger of two reals, or the first if either is NaN. */
export function larger(a: Real, b: Real): Real {
  return a < b ? b : a;
}
