// ../numeric/arrays.ts for WebAssembly. An array is a bare address, and nothing is ever freed.

export type Int = i32;
export type Real = f64;

@unmanaged
@final
class Block<T> {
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
}

export type Ints = Block<i32>;
export type Signs = Block<i8>;
export type Reals = Block<f64>;

/** The first page is for the packed rows of the kernels, and for objects. */
let free: usize = 65536;

/** The address of `bytes` fresh bytes. The memory never grows: its owner makes it large enough. */
export function allocate(bytes: usize): usize {
  const start = free;
  // A pair of reals that is loaded at the end of an array reaches one further.
  free += (bytes + 8 + 63) & ~63;
  if (free > usize(memory.size()) << 16) unreachable();
  return start;
}

export function ints(length: i32): Ints {
  return changetype<Ints>(allocate(usize(length) << 2));
}

export function reals(length: i32): Reals {
  return changetype<Reals>(allocate(usize(length) << 3));
}

export function clearInts(array: Ints, length: i32): void {
  memory.fill(changetype<usize>(array), 0, usize(length) << 2);
}

export function clearReals(array: Reals, length: i32): void {
  memory.fill(changetype<usize>(array), 0, usize(length) << 3);
}

/** One instruction, where a comparison would branch unpredictably. */
export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}
