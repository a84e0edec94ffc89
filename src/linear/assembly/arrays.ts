// ../numeric/arrays.ts for WebAssembly. An array is a bare address, with its length just before it.
import { allocate } from "./allocator";

export type Int = i32;
export type Real = f64;

@unmanaged
@final
export class List<T> {
  @inline
  get length(): i32 {
    return load<i32>(changetype<usize>(this) - 4);
  }

  @inline
  @operator("[]")
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + (usize(index) << alignof<T>()));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + (usize(index) << alignof<T>()), value);
  }

  /** A loop, since `memory.fill` leaves WebAssembly and costs more than a short array does. */
  fill(value: T, from: i32 = 0, to: i32 = this.length): void {
    for (let i = from; i < to; i++) this[i] = value;
  }
}

/** Its entries are read as `Int`s, so that arithmetic on them does not wrap at 256. */
@unmanaged
@final
export class Bytes {
  @inline
  @operator("[]")
  get(index: i32): i32 {
    return changetype<List<u8>>(this)[index];
  }

  @inline
  @operator("[]=")
  set(index: i32, value: i32): void {
    changetype<List<u8>>(this)[index] = u8(value);
  }

  fill(value: i32, from: i32, to: i32): void {
    changetype<List<u8>>(this).fill(u8(value), from, to);
  }
}

export type Ints = List<i32>;
export type Signs = List<i8>;
export type Reals = List<f64>;

/** Aligned to a line of the cache. A pair of reals that is loaded at the end reaches one further. */
function array(length: i32, shift: usize): usize {
  const start = (allocate((usize(length) << shift) + 72) + 64) & ~63;
  store<i32>(start - 4, length);
  return start;
}

export function ints(length: i32): Ints {
  return changetype<Ints>(array(length, 2));
}

export function reals(length: i32): Reals {
  return changetype<Reals>(array(length, 3));
}

export function clearInts(array: Ints, length: i32): void {
  memory.fill(changetype<usize>(array), 0, usize(length) << 2);
}

export function clearReals(array: Reals, length: i32): void {
  memory.fill(changetype<usize>(array), 0, usize(length) << 3);
}

export function toInt(a: f64): i32 {
  return i32(a);
}

/** One instruction, where a comparison would branch unpredictably. */
export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** The array or record with this address in ../heap.ts, whose slabs have 2²⁴ bytes. */
export function at<T>(address: i32): T {
  return changetype<T>(address & 0xffffff);
}
