import { dualInterval, leastSquaresDualStep, moveDuals } from "../dual-step.ts";
import { differentiate } from "../measure.ts";
import type { State } from "../state.ts";
import { keepsTalkFraction } from "./talk-rules.ts";

/** The other choices of `dualStep`. Sets y⁺, differentiates the trial point and returns α_D. */
export function departedDualStep<V>(state: State<V>, alphaP: number): number | undefined {
  if (state.options.dualStep === "new-point") return newPointDualStep(state, alphaP);
  const isKept = moveDuals(state, alphaP) && keepsTalkFraction(state);
  return isKept && differentiate(state, state.trial) ? alphaP : undefined;
}

/** (19) with the true dual residual at x⁺ in place of its model, and at least α_P where B allows. */
function newPointDualStep<V>(state: State<V>, alphaP: number): number | undefined {
  const { arithmetic, point, trial, d, scratch } = state;
  const interval = dualInterval(state);
  if (!interval || !differentiate(state, trial)) return undefined;
  const { high } = interval;
  const low = Math.max(interval.low, Math.min(alphaP, high));
  let alphaD = high;
  if (low < high) {
    const { n1: residual, n2: slope } = scratch;
    arithmetic.transposeProduct(residual, trial, point.y);
    arithmetic.combine(residual, 1, residual, 1, trial.gradientF);
    arithmetic.combine(residual, 1, residual, trial.mu, trial.gradientR);
    arithmetic.transposeProduct(slope, trial, d.y);
    alphaD = leastSquaresDualStep(state, residual, slope, { low, high });
  }
  return moveDuals(state, alphaD) ? alphaD : undefined;
}
