import type { Point } from "../../arithmetic/arithmetic.ts";
import { Float64Arithmetic } from "../../arithmetic/float64.ts";
import type { Functions } from "../../expression/functions.ts";
import { type Context, NumericalFailure } from "../../method/method.ts";
import type { Model } from "../../problem/model.ts";
import { StandardForm } from "../../problem/standard-form.ts";
import { float64Functions, withExtraVariables } from "../float64-functions.ts";
import {
  evaluateInterior,
  type GouldOptions,
  type LoopContext,
  primalMultipliers,
} from "./state.ts";

/**
 * Adds μr(x) to the objective, where r = ½ Σ (xⱼ − x⁰ⱼ)²/max(1, |x⁰ⱼ|)². Without it the logarithms
 * drive x to infinity along any direction that loosens a row, to where f is of no use.
 */
class AnchoredArithmetic extends Float64Arithmetic {
  private readonly anchor = this.form.model.start;
  /** The diagonal of ∇²r. The last variable is t. */
  readonly weight = this.anchor.map((x, j) =>
    j < this.form.n - 1 ? Math.max(1, Math.abs(x)) ** -2 : 0,
  );

  override evaluate(point: Point<Float64Array>): boolean {
    const { x, f, mu } = point;
    if (!super.evaluate(point)) return false;
    this.weight.forEach((w, j) => (f[0] += (mu * w * (x[j] - this.anchor[j]) ** 2) / 2));
    return true;
  }

  override differentiate(point: Point<Float64Array>): boolean {
    const { x, gradientF, mu } = point;
    if (!super.differentiate(point)) return false;
    this.weight.forEach((w, j) => (gradientF[j] += mu * w * (x[j] - this.anchor[j])));
    return true;
  }
}

/** The phase-one problem at its start, with the μ that makes Φ stationary in t. */
export function relaxedContext<V>(context: Context<V, GouldOptions>): LoopContext<Float64Array> {
  const { options, checkpoint } = context;
  const model = relaxedModel(context);
  const arithmetic = new AnchoredArithmetic(new StandardForm(model), { ...options, checkpoint });
  const point = arithmetic.point();
  const diagonal = arithmetic.weight.slice();
  const relaxed = {
    arithmetic,
    options,
    point,
    checkpoint,
    beginIteration: () => context.beginIteration(),
    // The gradient of t is 1, so with a larger residual any point would pass for a minimiser of Φ.
    loosest: 0.1,
    diagonal,
    followMu(): void {
      arithmetic.affine(diagonal, relaxed.point.mu, arithmetic.weight, 0);
      arithmetic.evaluate(relaxed.point);
      arithmetic.differentiate(relaxed.point);
    },
  };
  point.x.set(model.start);
  if (!evaluateInterior(relaxed, point) || !arithmetic.differentiate(point)) {
    throw new NumericalFailure(
      "Phase one cannot start: the bounds are too close or the violation too large.",
    );
  }
  const rows = point.s.subarray(0, arithmetic.form.firstBound);
  point.mu = 1 / rows.reduce((sum, c) => sum + 1 / c, 1 / point.s[point.s.length - 1]);
  relaxed.followMu();
  primalMultipliers(relaxed, point);
  return relaxed;
}

/** The variables are (x, t), and each side of a constraint is a constraint of its own. */
function relaxedModel<V>({ arithmetic, point, checkpoint }: Context<V, GouldOptions>): Model {
  const { form } = arithmetic;
  const { n, firstBound, factor, bound } = form;
  const { lower, upper } = form.model.variables;
  const append = (x: Float64Array, t: number): Float64Array => Float64Array.from([...x, t]);
  const sign = factor.slice(0, firstBound).map((side) => -side);
  const violation = arithmetic.numbers(point.a).reduce((most, a) => Math.max(most, a), 0);
  const functions = withExtraVariables(float64Functions(form, checkpoint), n + 1, {
    source: form.source.subarray(0, firstBound),
    extra: new Int32Array(firstBound).fill(n),
    sign,
  });
  return {
    sense: "minimize",
    variables: {
      lower: append(form.restrict(lower), -1),
      upper: append(form.restrict(upper), Infinity),
    },
    constraints: {
      lower: sign.map((side, i) => (side > 0 ? bound[i] : -Infinity)),
      upper: sign.map((side, i) => (side < 0 ? bound[i] : Infinity)),
    },
    start: append(arithmetic.numbers(point.x), 2 * violation + 1),
    body: { kind: "callbacks", functions: minimisingT(functions, n) },
  };
}

/** Makes x[t] the objective. It stays undefined wherever f or ∇f is, so that x stays usable. */
function minimisingT(functions: Functions, t: number): Functions {
  return {
    ...functions,
    values: (x, c) => x[t] + 0 * functions.values(x, c),
    gradients(x, gradient, jacobian) {
      functions.gradients(x, gradient, jacobian);
      for (let j = 0; j < t; j++) gradient[j] *= 0;
      gradient[t] = 1;
    },
    hessian: (x, _weight, y, hessian) => functions.hessian(x, 0, y, hessian),
  };
}
