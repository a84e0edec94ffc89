import { InputError } from "../../input-error.ts";
import { type Context, NumericalFailure, startStep, type Step } from "../../method/method.ts";
import { moveTo } from "../../one-phase/start-point.ts";
import { relaxedContext } from "./relaxed-problem.ts";
import {
  createState,
  evaluateInterior,
  type GouldOptions,
  type Loop,
  type LoopContext,
} from "./state.ts";

/** Once phase one's μ is this small, an interior would have shown. */
const leastMu = 1e-13;

/**
 * Finds a strictly interior point by running the method itself on
 *
 *     min t + μr(x)   with   c(x) + te ≥ 0,   t ≥ −1   and the bounds on x unrelaxed,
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
      const exceedsGap = t() > 2 * relaxed.arithmetic.dot(relaxed.point.s, relaxed.point.y);
      if (exceedsGap && context.outcomes.certify("infeasible", context.point)) return false;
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
