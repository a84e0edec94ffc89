import { type Arithmetic, normInf, type Point } from "../arithmetic/arithmetic.ts";
import { termSizes, violationOf } from "./outcomes-optimal.ts";

/**
 * Evidence of divergence, (23): the objective and x are both huge beside the violation. Each row's
 * violation is also within ε_opt times the size of its own terms, or of 1. No finite run can prove
 * that an objective has no bound.
 */
export interface UnboundednessCertificate {
  /** ε_unbd. */
  readonly tolerance: number;
  /** max(violation, 1)/min(max(1, −f), ‖x‖∞), f being the objective to minimise. */
  readonly ratio: number;
  /** ‖x‖∞. */
  readonly size: number;
}

/** The left side of (23), or ∞ where the objective alone puts it above the tolerance. */
export function divergenceRatio<V>(
  arithmetic: Arithmetic<V>,
  point: Point<V>,
  tolerance: number,
): number {
  const { form } = arithmetic;
  const descent = Math.max(1, -arithmetic.numbers(point.f)[0] / Math.abs(form.objectiveFactor));
  if (!(descent * tolerance >= 1)) return Infinity;
  const violation = violationOf(form, arithmetic.numbers(point.a));
  return Math.max(violation, 1) / Math.min(descent, normInf(arithmetic.numbers(point.x)));
}

/** The certificate, if (23) holds on the problem as the user wrote it, at a nearly feasible point. */
export function certifyUnbounded<V>(
  arithmetic: Arithmetic<V>,
  point: Point<V>,
  tolerance: number,
  feasibilityTolerance: number,
): UnboundednessCertificate | undefined {
  const ratio = divergenceRatio(arithmetic, point, tolerance);
  if (!(ratio <= tolerance)) return undefined;
  const { factor } = arithmetic.form;
  const terms = termSizes(arithmetic, point);
  const isMet = (a: number, i: number): boolean =>
    a <= feasibilityTolerance * Math.max(Math.abs(factor[i]), terms[i]);
  if (!arithmetic.numbers(point.a).every(isMet)) return undefined;
  return { tolerance, ratio, size: normInf(arithmetic.numbers(point.x)) };
}
