import { norm } from "../measure.ts";
import type { MeasuredPoint, State } from "../state.ts";
import { largestDifference } from "../termination.ts";
import { talkFraction } from "./boundary-rules.ts";

// The simple rules of Hinder and Ye's 2016 talk. The talk has no regulariser; here g_μ stands for
// its ∇L wherever a minimiser of ψ_μ has to pass the test.

/** Step aggressively when ‖∇L‖ < μ. */
export function talkSwitch<V>({ point }: State<V>): boolean {
  return point.residual < point.mu;
}

/** The merit function ‖∇L‖/‖y‖, which is ‖∇L‖ when there are no rows. */
export function talkError<V>(state: State<V>, point: MeasuredPoint<V>): number {
  return point.residual / (norm(state, point.y) || 1);
}

/** Under the talk's fraction-to-boundary rule, y⁺ ≥ 0.05y. */
export function keepsTalkFraction<V>({ arithmetic, options, point, trial }: State<V>): boolean {
  if (options.boundaryRule !== "talk") return true;
  const y = arithmetic.numbers(point.y);
  return arithmetic.numbers(trial.y).every((next, i) => next >= talkFraction * y[i]);
}

/** ‖∇L‖ + ‖a(x) + s‖ + μ < ε. */
export function talkOptimal<V>(state: State<V>): boolean {
  const { options, point, w } = state;
  return norm(state, point.gradientL) + point.mu * (norm(state, w) + 1) < options.tolerance;
}

/** The Farkas test (μ + ‖Aᵀy‖)/yᵀ(a(x) + s) < ε. */
export function talkInfeasible<V>({ arithmetic, options, point, w }: State<V>): boolean {
  const gradient = largestDifference(
    arithmetic.numbers(point.gradientL),
    arithmetic.numbers(point.gradientF),
  );
  return (
    point.mu + gradient < options.infeasibilityTolerance * point.mu * arithmetic.dot(point.y, w)
  );
}
