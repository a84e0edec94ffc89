import { firstExit, lastEntry } from "../linear/numeric.generated.ts";
import { isInBand } from "./measure.ts";
import type { State } from "./state.ts";

export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** The interval is cut to a band this much narrower than (18a), so that rounding stays inside it. */
const inset = 1 + 1e-9;

/** (18): B, the α_D ∈ [0, 1] with S⁺(y + α_D d_y)/μ⁺ ∈ [β₁e, e/β₁]. Undefined when it is empty. */
export function dualInterval<V>(state: State<V>): Interval | undefined {
  const { arithmetic, options, point, trial, d } = state;
  const s = arithmetic.numbers(trial.s);
  const y = arithmetic.numbers(point.y);
  const dy = arithmetic.numbers(d.y);
  const least = trial.mu * options.beta1 * inset;
  const most = trial.mu / options.beta1 / inset;
  const low = lastEntry(s, y, dy, least, most);
  const high = firstExit(s, y, dy, least, most);
  return low <= high ? { low, high } : undefined;
}

/**
 * (19): the α_D ∈ B that minimises
 *
 *     ‖S⁺y − μ⁺e + α_D S⁺d_y‖² + ‖∇L + μ⁺∇r + α_P(H + δI)d_x + α_D Aᵀd_y‖².
 */
export function modelDualStep<V>(state: State<V>, alphaP: number, interval: Interval): number {
  const { arithmetic, system, point, trial, d, scratch } = state;
  const { n1: residual, n2: slope } = scratch;
  system.hessianProduct(residual, d.x);
  arithmetic.combine(residual, alphaP, residual, alphaP * state.delta, d.x);
  arithmetic.combine(residual, 1, residual, 1, point.gradientL);
  arithmetic.combine(residual, 1, residual, trial.mu, point.gradientR);
  arithmetic.transposeProduct(slope, point, d.y);
  return leastSquaresDualStep(state, residual, slope, interval);
}

/** The α_D in the interval that minimises ‖S⁺y − μ⁺e + α_D S⁺d_y‖² + ‖residual + α_D slope‖². */
export function leastSquaresDualStep<V>(
  { arithmetic, point, trial, d, scratch }: State<V>,
  residual: V,
  slope: V,
  { low, high }: Interval,
): number {
  const { m1: gap, m2: gapSlope } = scratch;
  arithmetic.multiply(gap, trial.s, point.y);
  arithmetic.affine(gap, 1, gap, -trial.mu);
  arithmetic.multiply(gapSlope, trial.s, d.y);
  const best =
    -(arithmetic.dot(gap, gapSlope) + arithmetic.dot(residual, slope)) /
    (arithmetic.dot(gapSlope, gapSlope) + arithmetic.dot(slope, slope));
  return best < high ? Math.max(low, best) : high;
}

/** y⁺ = y + α_D d_y. False if (18a) does not hold there after all. */
export function moveDuals<V>(state: State<V>, alphaD: number): boolean {
  const { arithmetic, options, point, trial, d } = state;
  arithmetic.combine(trial.y, 1, point.y, alphaD, d.y);
  return isInBand(state, trial, options.beta1);
}
