// What the WebAssembly module exports. ../simd-factors.ts is its other side.
import { Analysis } from "./analysis";
import { Reals } from "./arrays";
import { Multifrontal } from "./multifrontal";
import { Pacer } from "./pacer";

export { allocate } from "./arrays";
export * from "./kernels";

export function create(analysis: Analysis, realRoom: i32, rowRoom: i32): Multifrontal {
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
