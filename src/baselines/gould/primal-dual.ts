import type { Step } from "../../method/method.ts";
import { newtonDirection } from "./direction.ts";
import { innerMinimisation, lowerMu, newtonStep } from "./inner-minimisation.ts";
import { acceptTrial, evaluateInterior, type State } from "./state.ts";

/** The practical primal-dual method. */
export function* practicalPrimalDual<V>(state: State<V>): Generator<Step, never, void> {
  for (;;) {
    yield* innerMinimisation(state, dualStep);
    const { mu } = state.context.point;
    lowerMu(state, nextMu(state));
    yield { ...startingStep(state), eta: 1 - state.context.point.mu / mu };
  }
}

/** μ⁺ = min{0.1μ, μ^1.9999}, but the power does not leap past what the tolerance needs. */
function nextMu<V>({ context: { options, point } }: State<V>): number {
  const superlinear = Math.max(point.mu ** 1.9999, options.tolerance / 100);
  return Math.min(options.barrierDecrease * point.mu, superlinear);
}

/** The next (xˢ, yˢ): a whole Newton step for the new μ, or no step if that is infeasible. */
function startingStep<V>(state: State<V>): Step {
  const { context, trial, d } = state;
  const { arithmetic, point } = context;
  newtonDirection(state, 0);
  trial.mu = point.mu;
  arithmetic.combine(trial.x, 1, point.x, 1, d.x);
  arithmetic.combine(trial.y, 1, point.y, 1, d.y);
  const isFeasible =
    arithmetic.numbers(trial.y).every((y) => y > 0) &&
    evaluateInterior(context, trial) &&
    arithmetic.differentiate(trial);
  if (!isFeasible) return newtonStep(state, { accepted: false, note: "infeasible starting step" });
  acceptTrial(state);
  return newtonStep(state, { alphaP: 1, alphaD: 1 });
}

/** y ← max{y + w, ε}, where εᵢ = min{μ^1.5, yᵢ(x)/10} is small beside μ and beside y(x). */
function dualStep<V>({ context, trial, d }: State<V>): number {
  const { arithmetic, point } = context;
  arithmetic.combine(trial.y, 1, point.y, 1, d.y);
  arithmetic.clipProduct(trial.y, trial.s, Math.min(point.mu ** 1.5, point.mu / 10), 1e300);
  return 1;
}
