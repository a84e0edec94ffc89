import { cappedShare, combine, isPositiveAbove, ratioTest } from "../linear/numeric.generated.ts";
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
  const room = slackFloor; // until the floor is written there
  cappedShare(room, first.fraction, s, first.cap);
  combine(room, 1, s, -1, room);
  const alphaP = ratioTest(room, 1, arithmetic.numbers(state.d.s), 1);
  cappedShare(slackFloor, every.fraction, s, every.cap);
  return alphaP;
}

/** Whether s⁺ is positive and meets (17). */
export function keepsOffBoundary<V>({ arithmetic, trial, slackFloor }: State<V>): boolean {
  return isPositiveAbove(arithmetic.numbers(trial.s), slackFloor);
}
