import { normInf } from "../arithmetic/arithmetic.ts";
import { sigma } from "../certificates/outcomes-optimal.ts";
import { largestProduct, leastProduct } from "../linear/numeric.generated.ts";
import { largestNetMultiplier } from "./practical/net-multipliers.ts";
import { regularizerGradient } from "./regularizer.ts";
import type { MeasuredPoint, State } from "./state.ts";

/** Fills in the derivatives at an evaluated point, ∇r among them. False if one is not finite. */
export function differentiate<V>(state: State<V>, point: MeasuredPoint<V>): boolean {
  state.checkpoint();
  if (!state.arithmetic.differentiate(point)) return false;
  regularizerGradient(state, point.gradientR, point);
  return true;
}

/** Fills in what depends on y at a differentiated point: ∇L, ‖g_μ‖∞ and σ(y). */
export function measure<V>(state: State<V>, point: MeasuredPoint<V>): void {
  const { arithmetic, options, scratch } = state;
  arithmetic.transposeProduct(point.gradientL, point, point.y);
  arithmetic.combine(point.gradientL, 1, point.gradientF, 1, point.gradientL);
  arithmetic.combine(scratch.n1, 1, point.gradientL, point.mu, point.gradientR);
  point.residual = norm(state, scratch.n1);
  point.sigma = sigma(
    options.netMultipliers ? largestNetMultiplier(state, point) : norm(state, point.y),
  );
}

/** ‖v‖∞. */
export function norm<V>({ arithmetic }: State<V>, v: V): number {
  return normInf(arithmetic.numbers(v));
}

/** Whether Sy/μ ∈ [βe, e/β], the form of (7b), (18a) and (24c). */
export function isInBand<V>(
  { arithmetic }: State<V>,
  point: MeasuredPoint<V>,
  beta: number,
): boolean {
  const s = arithmetic.numbers(point.s);
  const y = arithmetic.numbers(point.y);
  return leastProduct(s, y) >= beta * point.mu && largestProduct(s, y) <= point.mu / beta;
}

/** ‖Sy − μe‖∞. */
export function complementarityError<V>({ arithmetic }: State<V>, point: MeasuredPoint<V>): number {
  const s = arithmetic.numbers(point.s);
  const y = arithmetic.numbers(point.y);
  return Math.max(0, largestProduct(s, y) - point.mu, point.mu - leastProduct(s, y));
}
