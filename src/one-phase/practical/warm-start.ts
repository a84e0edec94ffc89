import { normInf } from "../../arithmetic/arithmetic.ts";
import { otherSide } from "../../arithmetic/numeric/row-measures.ts";
import { moveTo, pushIntoBounds } from "../start-point.ts";
import { enterPath, rowlessMu } from "../start.ts";
import type { State } from "../state.ts";

/**
 * A start near a point whose multipliers are nearly right, as after a small change in the problem.
 * μ⁰ is as large as the error that the change has made, each active row gets the slack μ⁰/yᵢ, and
 * each shift is about that slack. `net` holds one multiplier for each entry of (c, x), in the scaled
 * objective's units. False if a function is undefined at the start.
 */
export function warmStart<V>(state: State<V>, x: Float64Array, net: Float64Array): boolean {
  const { arithmetic, context, options, point } = state;
  const { form } = arithmetic;
  const { m, firstBound, bodies, source, factor, bound } = form;
  pushIntoBounds(form, x, 1e-12);
  if (!moveTo(context, x)) return false;
  const y = factor.map((factor, i) => Math.max(0, net[source[i]] / factor));
  const mu = startingError(state, y);

  const roomy = x.slice();
  pushIntoBounds(form, roomy, options.boundPush);
  for (let i = firstBound; i < m; i++) {
    const j = source[i] - bodies;
    const distance = Math.min(
      mu / Math.max(y[i], Math.sqrt(mu)),
      factor[i] * (bound[i] - roomy[j]),
    );
    if (factor[i] * (bound[i] - x[j]) < distance) x[j] = bound[i] - factor[i] * distance;
  }
  if (!moveTo(context, x)) return false;

  const a = arithmetic.numbers(point.a);
  const w = new Float64Array(m);
  for (let i = 0; i < firstBound; i++) {
    w[i] = Math.max((2 * a[i]) / mu, 1 / (1 + Math.max(y[i], y[otherSide(form.source, i)])));
  }
  enterPath(state, mu, w, splitMultipliers(state, mu, w, y), options.beta2);
  return true;
}

/** Multipliers for every row with these net ones: the slacker side of a pair gets μ/s, and both keep it. */
export function splitMultipliers<V>(
  { arithmetic, point }: State<V>,
  mu: number,
  w: Float64Array,
  net: Float64Array,
): Float64Array {
  const a = arithmetic.numbers(point.a);
  const slack = (i: number): number => mu * w[i] - a[i];
  return net.map((y, i) => {
    const other = otherSide(arithmetic.form.source, i);
    if (other !== i) return y + mu / Math.max(slack(i), slack(other));
    return y > 0 ? y : mu / slack(i);
  });
}

/** The largest of the dual residual and the products yᵢ|aᵢ|, kept a little above the tolerance. */
function startingError<V>(state: State<V>, y: Float64Array): number {
  const { arithmetic, options, point, scratch } = state;
  arithmetic.assign(point.y, y);
  arithmetic.transposeProduct(scratch.n1, point, point.y);
  arithmetic.combine(scratch.n1, 1, scratch.n1, 1, point.gradientF);
  const unit = Math.min(1, Math.abs(arithmetic.form.objectiveFactor));
  if (y.length === 0) return rowlessMu(state);
  let error = Math.max(
    10 * options.tolerance * unit,
    0.1 * normInf(arithmetic.numbers(scratch.n1)),
  );
  arithmetic.numbers(point.a).forEach((a, i) => {
    error = Math.max(error, 1 * (a > 0 ? a * Math.max(1, y[i]) : -a * y[i]));
  });
  return error;
}

/** The net multipliers that the caller's duals stand for. Missing bound duals take up what they can. */
export function givenMultipliers<V>(
  { arithmetic, context }: State<V>,
  x: Float64Array,
  duals: ArrayLike<number>,
): Float64Array {
  const { form, probe } = arithmetic;
  const { n, bodies, free, objectiveFactor } = form;
  const { lower, upper } = form.model.variables;
  const { boundDuals } = context.start;
  const reduced = boundDuals ?? probe.reducedGradient(x, duals);
  const net = new Float64Array(bodies + n);
  for (let k = 0; k < bodies; k++) net[k] = -objectiveFactor * duals[k];
  for (let j = 0; j < n; j++) {
    const multiplier = -objectiveFactor * reduced[free[j]];
    const distance = multiplier > 0 ? upper[free[j]] - x[j] : x[j] - lower[free[j]];
    if (Number.isFinite(multiplier) && (boundDuals || distance < Math.abs(multiplier)))
      net[bodies + j] = multiplier;
  }
  return net;
}
