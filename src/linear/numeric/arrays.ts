// Whatever uses these types is compiled twice: as it stands, and by AssemblyScript to WebAssembly,
// where a file of the same name in ../assembly takes the place of this one. So it keeps to what both
// languages share, which docs/webassembly.md lists.

export type Int = number;
export type Real = number;
export type Bytes = Uint8Array;
export type Ints = Int32Array;
/** Whole numbers that are only read. */
export type IntList = ArrayLike<number>;
export type Signs = Int8Array;
export type Reals = Float64Array;

/** A new array of zeros. */
export function bytes(length: Int): Bytes {
  return new Uint8Array(length);
}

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

/** The whole part of a real below 2³¹. */
export function toInt(a: Real): Int {
  return a | 0;
}

/** For arithmetic that could overflow an `Int`, or a division that must not truncate. */
export function toReal(a: Int): Real {
  return a;
}

/** The larger of two reals, or the first if either is NaN. */
export function larger(a: Real, b: Real): Real {
  return a < b ? b : a;
}
