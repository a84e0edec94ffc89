import { kktError } from "./merit.ts";
import type { State } from "./state.ts";

// (32) compares the trial point with every earlier iterate that has the same μ. Only the least of
// each right side matters, so the filter is two numbers.

/**
 * (32a):  𝕂⁺ ≤ (1 − β₄α_P)𝕂̂
 * (32b):  φ⁺ ≤ φ̂ + √𝕂̂
 */
export function passesFilter<V>(state: State<V>, alphaP: number, meritChange: number): boolean {
  const { options, filter, trial } = state;
  return (
    kktError(state, trial) <= (1 - options.beta4 * alphaP) * filter.leastError &&
    meritChange <= filter.headroom
  );
}

/** Adds the current point, which changed φ by this much. */
export function addToFilter<V>(state: State<V>, meritChange: number): void {
  const { filter } = state;
  const error = kktError(state, state.point);
  filter.leastError = Math.min(filter.leastError, error);
  filter.headroom = Math.min(filter.headroom - meritChange, Math.sqrt(error));
}

/** Leaves only the current point, whose μ is new. */
export function restartFilter<V>(state: State<V>): void {
  state.filter.leastError = state.filter.headroom = Infinity;
  addToFilter(state, 0);
}
