import { NumericalFailure, type Step } from "../../method/method.ts";
import { newtonDirection } from "./direction.ts";
import { lineSearch } from "./line-search.ts";
import { acceptTrial, innerError, type State } from "./state.ts";

/** After this many steps in a row that lower neither Φ nor the residuals, rounding has won. */
const mostIdleSteps = 5;
/** Φ may have no minimiser for a large μ, so such a μ gets only this many steps. */
const mostSteps = 100;

/** Sets the trial point's y, and returns the step size that it took along w. */
export type MultiplierRule = <V>(state: State<V>) => number;

/** Newton's method on Φ(x, μ), until the inner test holds or no more progress can be made. */
export function* innerMinimisation<V>(
  state: State<V>,
  updateMultipliers: MultiplierRule,
): Generator<Step, "converged" | "stalled" | "abandoned", void> {
  const { context } = state;
  let error = innerError(state, context.point);
  let leastError = error;
  let leastDelta = 0;
  for (let steps = 0, idle = 0; !(error <= 1); steps++) {
    if (idle === mostIdleSteps) return "stalled";
    if (steps === mostSteps && context.point.mu > context.options.tolerance) return "abandoned";
    newtonDirection(state, leastDelta);
    const search = lineSearch(state);
    if (search) {
      const alphaD = updateMultipliers(state);
      acceptTrial(state);
      yield newtonStep(state, { alphaP: search.alpha, alphaD });
    } else {
      yield newtonStep(state, { accepted: false, note: "no step lowers Φ" });
    }
    error = innerError(state, context.point);
    idle = search?.hasDescended || error < 0.9 * leastError ? 0 : idle + 1;
    leastError = Math.min(leastError, error);
    leastDelta = search ? 0 : Math.max(1, 1e3 * state.delta);
  }
  return "converged";
}

export function newtonStep<V>({ delta }: State<V>, fields: Partial<Step>): Step {
  return {
    kind: "newton",
    inner: 1,
    accepted: true,
    delta,
    eta: 0,
    alphaP: 0,
    alphaD: 0,
    ...fields,
  };
}

/** Makes μ the point's barrier parameter, unless it is too small to mean anything. */
export function lowerMu<V>({ context }: State<V>, mu: number): void {
  const { arithmetic, options, point } = context;
  context.checkpoint();
  if (!(mu > Math.max(1e-300, 1e-3 * options.tolerance * arithmetic.epsilon))) {
    throw new NumericalFailure(
      `μ has fallen to ${point.mu.toExponential(0)}, and the point is still not optimal.`,
    );
  }
  point.mu = mu;
  context.followMu?.();
}
