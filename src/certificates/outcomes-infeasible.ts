import { type Arithmetic, normInf, type Point } from "../arithmetic/arithmetic.ts";
import type { RowOrigin, StandardForm } from "../problem/standard-form.ts";

/** One side of a constraint or of a variable's interval, with its weight in a certificate. */
export interface WeightedRow extends RowOrigin {
  readonly weight: number;
}

/**
 * A Farkas certificate: weights y ≥ 0 on rows aᵢ(x) ≤ 0, each written as lower − value or
 * value − upper, such that yᵀa is positive and stationary at x. If those rows are convex, yᵀa stays
 * positive, and so no point is feasible, within weightedViolation/gradientNorm of x in the 1-norm.
 * Otherwise the claim is local.
 */
export interface InfeasibilityCertificate {
  /** ε_inf. */
  readonly tolerance: number;
  /** The rows that carry the certificate, largest weight first. The weights add up to 1. */
  readonly rows: readonly WeightedRow[];
  /** yᵀa(x). */
  readonly weightedViolation: number;
  /** ‖∇a(x)ᵀy‖∞, which is within the tolerance times Σ yᵢ × the row's own scale. */
  readonly gradientNorm: number;
}

/** To first order, yᵀa must stay positive while each xⱼ moves by this many times max(1, |xⱼ|). */
export const leastReach = 1e3;

/** The certificate, if the point's multipliers give one. `gradient` is Aᵀy and `net` the net y. */
export function certifyInfeasible<V>(
  arithmetic: Arithmetic<V>,
  point: Point<V>,
  gradient: V,
  net: Float64Array,
  tolerance: number,
): InfeasibilityCertificate | undefined {
  const { form, probe, epsilon } = arithmetic;
  const { n, m, bodies, source, factor, bound } = form;
  const [a, x, g] = [point.a, point.x, gradient].map((v) => arithmetic.numbers(v));
  let violation = 0;
  let rounding = 0;
  for (let i = 0; i < m; i++) {
    const y = net[source[i]] / factor[i];
    if (y <= 0) continue;
    violation += y * a[i];
    rounding += Math.abs(net[source[i]] * bound[i]) + y * Math.abs(a[i]);
  }
  let change = 0;
  for (let j = 0; j < n; j++) change += Math.abs(g[j]) * Math.max(1, Math.abs(x[j]));
  if (!(violation > leastReach * Math.max(change, epsilon * rounding))) return undefined;

  const scales = probe.scales(x);
  let total = 0;
  let terms = 0;
  for (let k = 0; k < net.length; k++) {
    total += Math.abs(net[k]);
    terms += Math.abs(net[k]) * (k < bodies ? scales[k] : 1);
  }
  if (!(normInf(g) <= tolerance * terms)) return undefined;

  const rows: WeightedRow[] = [];
  for (let i = 0; i < m; i++) {
    const weight = (net[source[i]] * Math.sign(factor[i])) / total;
    if (weight > 0) rows.push({ ...form.origin(i), weight });
  }
  rows.sort((first, second) => second.weight - first.weight);
  return {
    tolerance,
    rows,
    weightedViolation: violation / total,
    gradientNorm: normInf(g) / total,
  };
}

/** The exact certificate of an interval whose lower bound is above its upper one, if there is one. */
export function certifyCrossedBounds(
  form: StandardForm,
  tolerance: number,
): InfeasibilityCertificate | undefined {
  const { m, source, bound } = form;
  for (let i = 1; i < m; i++) {
    if (source[i] !== source[i - 1] || bound[i - 1] <= bound[i]) continue;
    const rows = [i - 1, i].map((row) => ({ ...form.origin(row), weight: 0.5 }));
    return { tolerance, rows, weightedViolation: (bound[i - 1] - bound[i]) / 2, gradientNorm: 0 };
  }
  return undefined;
}
