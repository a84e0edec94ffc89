import { norm } from "./measure.ts";
import { departedMargins } from "./practical/boundary-rules.ts";
import type { State } from "./state.ts";

/** The rule sᵢ⁺ ≥ fraction · min{sᵢ, cap}. */
export interface Margin {
  readonly fraction: number;
  readonly cap: number;
}

/** The rule that every trial point must meet, and the stricter one that sizes the first trial. */
export interface Margins {
  readonly every: Margin;
  readonly first: Margin;
}

/**
 * (17):  s⁺ ≥ β₇ min{s, ‖d_x‖²}
 * (25):  s + α_P d_s ≥ β₈ min{s, max{‖d_x‖², ‖d_x‖^β₉}}
 */
function margins<V>(state: State<V>): Margins {
  const { boundaryRule, beta7, beta8, beta9 } = state.options;
  if (boundaryRule !== "paper") return departedMargins(state);
  const size = norm(state, state.d.x);
  return {
    every: { fraction: beta7, cap: size ** 2 },
    first: { fraction: beta8, cap: Math.max(size ** 2, size ** beta9) },
  };
}

/** α_P^max, the largest step size in [0, 1] that meets (25). It also fixes (17) for this direction. */
export function largestPrimalStep<V>(state: State<V>): number {
  const { arithmetic, slackFloor } = state;
  const { every, first } = margins(state);
  const s = arithmetic.numbers(state.point.s);
  const ds = arithmetic.numbers(state.d.s);
  let alphaP = 1;
  for (let i = 0; i < s.length; i++) {
    slackFloor[i] = every.fraction * (s[i] < every.cap ? s[i] : every.cap);
    const room = s[i] - first.fraction * (s[i] < first.cap ? s[i] : first.cap);
    if (-alphaP * ds[i] > room) alphaP = room / -ds[i];
  }
  return alphaP;
}

/** Whether s⁺ is positive and meets (17). */
export function keepsOffBoundary<V>({ arithmetic, trial, slackFloor }: State<V>): boolean {
  const s = arithmetic.numbers(trial.s);
  for (let i = 0; i < s.length; i++) {
    if (!(s[i] > 0 && s[i] >= slackFloor[i])) return false;
  }
  return true;
}
