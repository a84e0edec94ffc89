import { type Arithmetic, normInf, type Point } from "../arithmetic/arithmetic.ts";
import { sigma } from "../certificates/outcomes-optimal.ts";
import { divergenceRatio } from "../certificates/outcomes-unbounded.ts";
import { largestProduct } from "../linear/numeric.generated.ts";
import type { CommonOptions } from "../method/common-options.ts";
import type { Context, Ending } from "../method/method.ts";

/**
 * The three criteria of §2.3 at the current point, where ∇L is `gradientL`. (20) and (21) end the
 * solve only if the claim is also true of the user's problem: (20) alone can be met far from an
 * optimum, when the two multipliers of an equality are both huge.
 */
export function terminate<V>(context: Context<V, CommonOptions>, gradientL: V): Ending | undefined {
  const { arithmetic, options, outcomes, point, w } = context;
  const isOptimal = optimalityError(arithmetic, point, gradientL, w) <= options.tolerance;
  if (isOptimal && outcomes.certify("optimal", point)) return { status: "optimal" };
  const isInfeasible = gamma(arithmetic, point, gradientL, w) <= options.infeasibilityTolerance;
  if (isInfeasible && outcomes.certify("infeasible", point)) return { status: "infeasible" };
  return isDiverging(context) ? { status: "unbounded" } : undefined;
}

/** (23):  max{‖a(x)⁺‖∞, 1} / min{max{1, −f(x)}, ‖x‖∞} ≤ ε_unbd. */
export function isDiverging<V>({ arithmetic, options, point }: Context<V, CommonOptions>): boolean {
  const tolerance = options.unboundednessTolerance;
  return divergenceRatio(arithmetic, point, tolerance) <= tolerance;
}

/** The left sides of (20):  max{σ(y)‖∇L‖∞, σ(y)‖Sy‖∞, ‖a(x) + s‖∞}, where a(x) + s = μw. */
export function optimalityError<V>(
  arithmetic: Arithmetic<V>,
  point: Point<V>,
  gradientL: V,
  w: V,
): number {
  const y = arithmetic.numbers(point.y);
  const dual = Math.max(
    normInf(arithmetic.numbers(gradientL)),
    largestProduct(arithmetic.numbers(point.s), y),
  );
  return Math.max(sigma(normInf(y)) * dual, point.mu * normInf(arithmetic.numbers(w)));
}

/** (22):  Γ = max{‖Aᵀy‖∞, ‖Sy‖∞} / (‖Yw‖∞ min{1, μ}). */
export function gamma<V>(arithmetic: Arithmetic<V>, point: Point<V>, gradientL: V, w: V): number {
  const y = arithmetic.numbers(point.y);
  const stationarity = Math.max(
    largestDifference(arithmetic.numbers(gradientL), arithmetic.numbers(point.gradientF)),
    largestProduct(arithmetic.numbers(point.s), y),
  );
  return stationarity / (largestProduct(arithmetic.numbers(w), y) * Math.min(1, point.mu));
}

/** ‖u − v‖∞. */
export function largestDifference(u: Float64Array, v: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < u.length; i++) largest = Math.max(largest, Math.abs(u[i] - v[i]));
  return largest;
}
