// What the WebAssembly module exports for ../simd-factors.ts. The build adds the functions that each
// numeric/index.ts lists.
import { Analysis } from "../symbolic/analysis";
import { Reals } from "./arrays";
import { Multifrontal } from "../numeric/multifrontal";
import { Pacer } from "./pacer";
import { allocateFrom } from "./allocator";

export { allocated, allocateFrom } from "./allocator";
export * from "./kernels";

/** The factors, with their arrays in the `bytes` from `start` on. */
export function create(
  analysis: Analysis,
  realRoom: i32,
  rowRoom: i32,
  start: usize,
  bytes: usize,
): Multifrontal {
  allocateFrom(start, bytes);
  return new Multifrontal(analysis, realRoom, rowRoom, new Pacer());
}

export function factor(factors: Multifrontal, value: Reals, threshold: f64, complete: bool): i32 {
  return factors.factor(value, threshold, complete);
}

export function negative(factors: Multifrontal): i32 {
  return factors.negative;
}

export function zero(factors: Multifrontal): i32 {
  return factors.zero;
}

export function solve(factors: Multifrontal, x: Reals): void {
  factors.solve(x);
}
