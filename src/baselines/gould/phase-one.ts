import { Float64Arithmetic } from "../../arithmetic/float64.ts";
import type { Functions } from "../../expression/functions.ts";
import { InputError } from "../../input-error.ts";
import { type Context, NumericalFailure, startStep, type Step } from "../../method/method.ts";
import { moveTo } from "../../one-phase/start-point.ts";
import type { Model } from "../../problem/model.ts";
import { StandardForm } from "../../problem/standard-form.ts";
import { float64Functions, withExtraVariables } from "../float64-functions.ts";
import {
  createState,
  evaluateInterior,
  type GouldOptions,
  type Loop,
  type LoopContext,
  primalMultipliers,
} from "./state.ts";

/** Once phase one's μ is this small, an interior would have shown. */
const leastMu = 1e-13;

/**
 * Finds a strictly interior point by running the method itself on
 *
 *     min t   with   c(x) + te ≥ 0,   t ≥ −1   and the bounds on x unrelaxed,
 *
 * until t < 0. (The lecture's min eᵀc can be unbounded with no interior point in sight.) A start is
 * a choice that needs no precision, so this runs in float64.
 *
 * It starts from the context's point, which is inside its bounds. It returns false when the
 * multipliers have become a certificate of infeasibility, and throws when t comes to rest at 0.
 */
export function* phaseOne<V>(
  context: Context<V, GouldOptions>,
  loop: Loop,
): Generator<Step, boolean, void> {
  const relaxed = relaxedContext(context);
  const t = (): number => relaxed.point.x[context.arithmetic.form.n];
  const counted = context.factorizations;
  show(context, relaxed);
  yield { ...startStep, note: "phase one" };
  try {
    for (const step of loop(createState(relaxed))) {
      context.factorizations = counted + relaxed.arithmetic.system().factorizations;
      show(context, relaxed);
      yield { ...step, note: step.note ? `phase one: ${step.note}` : "phase one" };
      if (t() < 0 && evaluateInterior(context, context.point)) return true;
      if (context.outcomes.certify("infeasible", context.point)) return false;
      if (relaxed.point.mu < leastMu) break;
    }
  } catch (error) {
    if (!(error instanceof NumericalFailure)) throw error;
  }
  if (t() > context.options.tolerance) {
    throw new NumericalFailure(`Phase one stalled with a violation of ${t().toPrecision(3)}.`);
  }
  throw noInterior(
    context,
    "phase one reached a point where the constraints hold, and none near it where they hold strictly",
  );
}

export function noInterior<V>({ options }: Context<V, GouldOptions>, because: string): InputError {
  return new InputError(
    `The method ${options.method} needs a strictly interior point, but ${because}. ` +
      "The methods one-phase and penalty-barrier need no interior.",
  );
}

/** Makes the phase-one iterate the context's. The two problems' rows are in the same order. */
function show<V>(context: Context<V, GouldOptions>, { point }: LoopContext<Float64Array>): void {
  const { arithmetic } = context;
  const { n, m } = arithmetic.form;
  moveTo(context, point.x.subarray(0, n));
  arithmetic.assign(context.point.s, point.s.subarray(0, m));
  arithmetic.assign(context.point.y, point.y.subarray(0, m));
  context.point.mu = point.mu;
}

/** The phase-one problem at its start, with the μ that makes Φ stationary in t. */
function relaxedContext<V>(context: Context<V, GouldOptions>): LoopContext<Float64Array> {
  const { options, checkpoint } = context;
  const model = relaxedModel(context);
  const arithmetic = new Float64Arithmetic(new StandardForm(model), { ...options, checkpoint });
  const point = arithmetic.point();
  const relaxed = {
    arithmetic,
    options,
    point,
    checkpoint,
    beginIteration: () => context.beginIteration(),
  };
  point.x.set(model.start);
  if (!evaluateInterior(relaxed, point) || !arithmetic.differentiate(point)) {
    throw new NumericalFailure(
      "Phase one cannot start: the bounds are too close or the violation too large.",
    );
  }
  const rows = point.s.subarray(0, arithmetic.form.firstBound);
  point.mu = 1 / rows.reduce((sum, c) => sum + 1 / c, 1 / point.s[point.s.length - 1]);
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
