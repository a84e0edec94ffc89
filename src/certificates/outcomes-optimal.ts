import { type Arithmetic, normInf, type Point } from "../arithmetic/arithmetic.ts";
import { largestRelativeViolation, largestViolation } from "../arithmetic/numeric.generated.ts";
import { irregular } from "../arithmetic/probe.ts";
import type { StandardForm } from "../problem/standard-form.ts";

/**
 * The first-order conditions (20) at x, on the problem as the user wrote it and with the duals that
 * the result reports. Here σ = 100/max(100, the largest dual or bound dual), with each dual
 * taken times min(1, its row's own scale), so that a tiny row's huge dual excuses nothing.
 */
export interface OptimalityCertificate {
  /** ε_opt, which each of the next three is within. */
  readonly tolerance: number;
  /** σ‖∇L‖∞. */
  readonly dualResidual: number;
  /** σ times the largest product of a dual and the distance to its bound, less 16 roundings of the bound. */
  readonly complementarity: number;
  /** The largest violation, each divided by max(min(1, its row's own scale), |its bound|/100). */
  readonly relativeViolation: number;
  /** The sum of those products, over 1 + |objective|. It is within ten times the tolerance. */
  readonly gap: number;
  /**
   * Σ |dual| × violation, over 1 + |objective|: to first order, how much the objective gains from
   * the violation that is left. It is within ten times the tolerance too, unless the message says
   * otherwise, as it may where no multipliers exist.
   */
  readonly sensitivity: number;
}

/** σ(y) of §2.3, from the largest multiplier. */
export function sigma(largestMultiplier: number): number {
  return 100 / Math.max(100, largestMultiplier);
}

/**
 * The certificate, if the point is optimal. `gradientL` is ∇L there and `net` its net multipliers.
 * The cheap tests come first.
 */
export function certifyOptimal<V>(
  arithmetic: Arithmetic<V>,
  point: Point<V>,
  gradientL: V,
  net: Float64Array,
  tolerance: number,
): OptimalityCertificate | undefined {
  const { form, probe } = arithmetic;
  const unit = Math.abs(form.objectiveFactor);
  const residual = normInf(arithmetic.numbers(gradientL)) / unit;
  const leastSigma = sigma(normInf(net) / unit);
  if (!(leastSigma * residual <= tolerance)) return undefined;

  const a = arithmetic.numbers(point.a);
  let largest = 0;
  let slack = 0;
  let excess = 0;
  for (let i = 0; i < form.m; i++) {
    // Positive only on the side that the net multiplier presses against.
    const y = net[form.source[i]] / form.factor[i];
    if (y <= 0) continue;
    const spacing = 16 * arithmetic.epsilon * Math.abs(form.factor[i] * form.bound[i]);
    largest = Math.max(largest, -y * (a[i] + spacing));
    if (a[i] < 0) slack -= y * a[i];
    else excess += y * a[i];
  }
  const size = unit + Math.abs(arithmetic.numbers(point.f)[0]);
  const gap = slack / size;
  if (!((leastSigma * largest) / unit <= tolerance && gap <= 10 * tolerance)) return undefined;
  if (!(relativeViolation(form, a) <= tolerance)) return undefined;

  const scales = probe.scales(arithmetic.numbers(point.x));
  const scale = sigma(largestWeighted(net, scales) / unit);
  const dualResidual = scale * residual;
  const complementarity = (scale * largest) / unit;
  const violation = relativeViolation(form, a, scales);
  if (!(Math.max(dualResidual, complementarity, violation) <= tolerance)) return undefined;
  if (isLostInRounding(arithmetic, point, scales)) return undefined;
  return {
    tolerance,
    dualResidual,
    complementarity,
    relativeViolation: violation,
    gap,
    sensitivity: excess / size,
  };
}

/** The largest net multiplier, a constraint's taken times min(1, its own scale). */
function largestWeighted(net: Float64Array, scales: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < net.length; k++) {
    const weight = k < scales.length - 1 ? Math.min(1, scales[k]) : 1;
    largest = Math.max(largest, weight * Math.abs(net[k]));
  }
  return largest;
}

/**
 * Whether each entry of ∇L is within the tolerance of its own terms. σ lets the huge multipliers of
 * opposite rows excuse a variable that is in neither row, and along which f may fall for ever.
 */
export function isEachStationary<V>(
  arithmetic: Arithmetic<V>,
  point: Point<V>,
  gradientL: V,
  tolerance: number,
): boolean {
  const { n, m, objectiveFactor } = arithmetic.form;
  const [y, pull] = [arithmetic.vector(m), arithmetic.vector(n)];
  arithmetic.assign(
    y,
    arithmetic.numbers(point.y).map((y, i) => y * irregular(i)),
  );
  arithmetic.transposeProduct(pull, point, y);
  const terms = arithmetic.numbers(pull);
  const unit = Math.abs(objectiveFactor);
  return arithmetic
    .numbers(gradientL)
    .every((entry, j) => Math.abs(entry) <= tolerance * Math.max(100 * unit, Math.abs(terms[j])));
}

/** Whether x is so large that rounding could hide a row's violation, as x − y ≥ 1 has at x = y = 10¹⁷. */
export function isLostInRounding<V>(
  arithmetic: Arithmetic<V>,
  point: Point<V>,
  scales: Float64Array,
): boolean {
  const { form, epsilon } = arithmetic;
  const coarsest = 1e-5;
  if (epsilon * normInf(arithmetic.numbers(point.x)) <= coarsest) return false;
  const a = arithmetic.numbers(point.a);
  return termSizes(arithmetic, point).some((terms, i) => {
    if (i >= form.firstBound) return false;
    const unit =
      Math.abs(form.factor[i]) * Math.max(scales[form.source[i]], Math.abs(form.bound[i]) / 100);
    return a[i] + epsilon * terms > coarsest * unit;
  });
}

/** For each row, |Σ ±Aᵢⱼxⱼ| with irregular weights below 1, which is at most Σ |Aᵢⱼxⱼ|. */
export function termSizes<V>(arithmetic: Arithmetic<V>, point: Point<V>): Float64Array {
  const [u, product] = [arithmetic.vector(arithmetic.form.n), arithmetic.vector(arithmetic.form.m)];
  arithmetic.assign(
    u,
    arithmetic.numbers(point.x).map((x, j) => x * irregular(j)),
  );
  arithmetic.jacobianProduct(product, point, u);
  return arithmetic.numbers(product).map(Math.abs);
}

/** Whether the objective is as accurate as the first-order conditions are. */
export function isSharp({ sensitivity, tolerance }: OptimalityCertificate): boolean {
  return sensitivity <= 10 * tolerance;
}

/** The largest violation in the user's own units. */
export function violationOf({ factor }: StandardForm, a: Float64Array): number {
  return largestViolation(factor, a);
}

/** See `OptimalityCertificate`. Without `scales`, every row's own scale is taken as 1. */
export function relativeViolation(
  { firstBound, source, factor, bound }: StandardForm,
  a: Float64Array,
  scales?: Float64Array,
): number {
  return largestRelativeViolation(source, factor, bound, a, scales ?? a, scales ? firstBound : 0);
}
