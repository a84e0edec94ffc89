import { ratioTest } from "../../linear/numeric.generated.ts";
import { dualInterval, type Interval, leastSquaresDualStep, moveDuals } from "../dual-step.ts";
import { differentiate } from "../measure.ts";
import type { State } from "../state.ts";
import { keepsTalkFraction } from "./talk-rules.ts";

/** The other choices of `dualStep`. Sets y⁺, differentiates the trial point and returns α_D. */
export function departedDualStep<V>(state: State<V>, alphaP: number): number | undefined {
  const { options, trial, gamma } = state;
  if (options.dualStep === "primal") {
    const isKept = moveDuals(state, alphaP) && keepsTalkFraction(state);
    return isKept && differentiate(state, trial) ? alphaP : undefined;
  }
  const isFree = options.clipDuals && gamma === 1;
  const interval = isFree ? { low: 0, high: largestDualStep(state) } : dualInterval(state);
  if (!interval || !differentiate(state, trial)) return undefined;
  const alphaD = newPointDualStep(state, alphaP, interval);
  if (!moveDuals(state, alphaD) && !isFree) return undefined;
  if (options.clipDuals) clipDuals(state);
  return alphaD;
}

/**
 * The rule `largest-step` chose γ so that α_D = 1 keeps (7b). B, which is found in float64, can
 * still come out empty when γ is below the rounding of 1.
 */
export function fullDualStep<V>(state: State<V>, alphaP: number): number | undefined {
  const isMeant = state.options.etaRule === "largest-step" && alphaP === 1 && state.gamma < 1e-12;
  return isMeant && moveDuals(state, 1) && differentiate(state, state.trial) ? 1 : undefined;
}

/** (19) with the true dual residual at x⁺ in place of its model, and at least α_P where B allows. */
function newPointDualStep<V>(state: State<V>, alphaP: number, { low, high }: Interval): number {
  if (alphaP >= high) return high;
  const { arithmetic, point, trial, d, scratch } = state;
  const { n1: residual, n2: slope } = scratch;
  arithmetic.transposeProduct(residual, trial, point.y);
  arithmetic.combine(residual, 1, residual, 1, trial.gradientF);
  arithmetic.combine(residual, 1, residual, trial.mu, trial.gradientR);
  arithmetic.transposeProduct(slope, trial, d.y);
  return leastSquaresDualStep(state, residual, slope, { low: Math.max(low, alphaP), high });
}

/** The largest α_D ∈ [0, 1] with y + α_D d_y ≥ 0. */
export function largestDualStep<V>({ arithmetic, point, d }: State<V>): number {
  return ratioTest(arithmetic.numbers(point.y), 1, arithmetic.numbers(d.y), 1);
}

/**
 * Moves each y⁺ᵢ well inside the band. One stray multiplier then neither shortens a stabilisation
 * step for all the rest, nor keeps (24c) from holding.
 */
function clipDuals<V>({ arithmetic, options, trial }: State<V>): void {
  const beta = Math.max(options.beta2, 0.05) * (1 + 1e-9);
  arithmetic.clipProduct(trial.y, trial.s, trial.mu * beta, trial.mu / beta);
}
