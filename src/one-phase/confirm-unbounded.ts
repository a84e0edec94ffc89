import { normInf } from "../arithmetic/arithmetic.ts";
import { isLostInRounding, relativeViolation } from "../certificates/outcomes-optimal.ts";
import { type Ending, startStep, type Step } from "../method/method.ts";
import { attempt } from "./attempt.ts";
import { balancedStart, type Shares, usualShares } from "./practical/balanced-start.ts";
import { startAt } from "./practical/restarts.ts";
import { restorePoint, savePoint } from "./practical/saved-point.ts";
import { scaleProblem } from "./practical/scaling.ts";
import { moveTo } from "./start-point.ts";
import type { State } from "./state.ts";

const undecided: Ending = {
  status: "numerical-failure",
  reason: "The iterates diverge, but no feasible point was found.",
};
const hairline: Shares = { nonlinear: 1e-7, linear: 1e-7 };

/**
 * (23) speaks of the shifted problem, which can be unbounded when the user's is infeasible, or has an
 * optimum. So unless the diverging point is plainly feasible, this first looks for a feasible one from x⁰,
 * with the objective switched off. Returns the ending, or undefined when the solve should go on from
 * that feasible point with almost no shift.
 */
export function* confirmUnbounded<V>(
  state: State<V>,
  x0: Float64Array,
): Generator<Step, Ending | undefined, void> {
  const { arithmetic, context } = state;
  if (isPlainlyFeasible(state)) return { status: "unbounded" };
  const isCertified = context.outcomes.certify("unbounded", state.point) !== undefined;
  const diverged = savePoint(state);

  scaleProblem(state, x0);
  arithmetic.form.objectiveFactor *= 2 ** -300;
  moveTo(context, x0);
  balancedStart(state, usualShares);
  yield { ...startStep, note: "again, for a feasible point" };
  for (const steps = attempt(state); !isFeasible(state);) {
    const next = steps.next();
    if (next.done) return next.value.status === "unbounded" ? undecided : next.value;
    yield next.value;
  }
  if (isCertified) {
    restorePoint(state, diverged);
    return { status: "unbounded" };
  }
  context.outcomes.doubtsOptimal = true;
  startAt(state, arithmetic.numbers(state.point.x).slice(), hairline);
  yield { ...startStep, note: "again, from a feasible point" };
  return undefined;
}

/** Every constraint holds by more than the rounding at so large an x could account for. */
function isPlainlyFeasible<V>({ arithmetic, point }: State<V>): boolean {
  const { form, probe, epsilon } = arithmetic;
  const x = arithmetic.numbers(point.x);
  const scales = probe.scales(x);
  const rounding = 100 * epsilon * normInf(x);
  const a = arithmetic.numbers(point.a).subarray(0, form.firstBound);
  return a.every((a, i) => a <= -rounding * scales[form.source[i]] * Math.abs(form.factor[i]));
}

function isFeasible<V>({ arithmetic, options, point }: State<V>): boolean {
  const { form, probe } = arithmetic;
  const a = arithmetic.numbers(point.a);
  if (relativeViolation(form, a) > options.tolerance) return false;
  const scales = probe.scales(arithmetic.numbers(point.x));
  return (
    relativeViolation(form, a, scales) <= options.tolerance &&
    !isLostInRounding(arithmetic, point, scales)
  );
}
