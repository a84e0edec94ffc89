import { type Arithmetic, normInf, type Point } from "../arithmetic/arithmetic.ts";
import { violationOf } from "./outcomes-optimal.ts";

/**
 * Evidence of divergence, (23): the objective and x are both huge beside the violation. No finite
 * run can prove that an objective has no bound.
 */
export interface UnboundednessCertificate {
  /** ε_unbd. */
  readonly tolerance: number;
  /** max(violation, 1)/min(max(1, −f), ‖x‖∞), f being the objective to minimise. */
  readonly ratio: number;
  /** ‖x‖∞. */
  readonly size: number;
}

/** The certificate, if (23) holds on the problem as the user wrote it. */
export function certifyUnbounded<V>(
  arithmetic: Arithmetic<V>,
  point: Point<V>,
  tolerance: number,
): UnboundednessCertificate | undefined {
  const { form } = arithmetic;
  const descent = Math.max(1, -arithmetic.numbers(point.f)[0] / Math.abs(form.objectiveFactor));
  if (!(descent * tolerance >= 1)) return undefined;
  const size = normInf(arithmetic.numbers(point.x));
  const violation = violationOf(form, arithmetic.numbers(point.a));
  const ratio = Math.max(violation, 1) / Math.min(descent, size);
  return ratio <= tolerance ? { tolerance, ratio, size } : undefined;
}
