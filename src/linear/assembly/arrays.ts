// ../numeric/arrays.ts for WebAssembly. An array is a bare address, with its length just before it.
import { allocate } from "./allocator";

export type Int = i32;
export type Real = f64;

/** Entries stored as `T` and read as `Value`, so that arithmetic on bytes does not wrap at 256. */
@unmanaged
@final
class Block<T, Value> {
  @inline
  get length(): i32 {
    return load<i32>(changetype<usize>(this) - 4);
  }

  @inline
  @operator("[]")
  get(index: i32): Value {
    return load<T>(changetype<usize>(this) + (usize(index) << alignof<T>()));
  }

  @inline
  @operator("[]=")
  put(index: i32, value: Value): void {
    store<T>(changetype<usize>(this) + (usize(index) << alignof<T>()), <T>value);
  }

  // Loops, since `memory.fill` and `memory.copy` leave WebAssembly, which costs more on a short array.

  fill(value: Value, from: i32 = 0, to: i32 = this.length): Block<T, Value> {
    for (let i = from; i < to; i++) this[i] = value;
    return this;
  }

  set(source: Block<T, Value>, offset: i32 = 0): void {
    for (let i = 0, n = source.length; i < n; i++) this[offset + i] = source[i];
  }

  slice(from: i32 = 0, to: i32 = this.length): Block<T, Value> {
    const copy = block<T, Value>(to - from);
    for (let i = from; i < to; i++) copy[i - from] = this[i];
    return copy;
  }

  /** A copy, so neither it nor the original may be written while it is in use. */
  subarray(from: i32, to: i32): Block<T, Value> {
    return from === 0 && to === this.length ? this : this.slice(from, to);
  }
}

export type Bytes = Block<u8, i32>;
export type Ints = Block<i32, i32>;
export type IntList = Ints;
export type Signs = Block<i8, i32>;
export type Reals = Block<f64, f64>;

/** A long one is aligned to a line of the cache. */
function block<T, Value>(length: i32): Block<T, Value> {
  const alignment: usize = length < 256 ? 8 : 64;
  const bytes = (u64(u32(length)) << alignof<T>()) + alignment;
  const start = (allocate(bytes) + alignment) & ~(alignment - 1);
  store<i32>(start - 4, length);
  return changetype<Block<T, Value>>(start);
}

export function bytes(length: i32): Bytes {
  return block<u8, i32>(length);
}

export function ints(length: i32): Ints {
  return block<i32, i32>(length);
}

export function reals(length: i32): Reals {
  return block<f64, f64>(length);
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

export function toReal(a: i32): f64 {
  return f64(a);
}

/** One instruction, where a comparison would branch unpredictably. */
export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** The array or record with this address in ../heap.ts, whose slabs have 2²⁴ bytes. */
export function at<T>(address: i32): T {
  return changetype<T>(address & 0xffffff);
}
