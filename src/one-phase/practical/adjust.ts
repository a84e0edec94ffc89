import { NumericalFailure, startStep, type Step } from "../../method/method.ts";
import { isAggressive } from "../aggressive-step.ts";
import type { State } from "../state.ts";
import { curvatureStep } from "./negative-curvature.ts";
import { rebalance } from "./rebalance.ts";
import { beginSettling } from "./settle-certificate.ts";

/** Progress is slow after this many outer iterations in which μ has not fallen fivefold. */
const slow = 3;
/** After this many, another start is the better bet. */
const stalled = 200;

/** What the departures do between outer iterations. Returns the step, if one moved the iterate. */
export function adjust<V>(state: State<V>): Step | undefined {
  const { arithmetic, context, options, point, notes } = state;
  const { pace } = notes;
  const now = context.iterations;
  if (point.mu < pace.mu / 5) {
    pace.mu = point.mu;
    pace.since = pace.rebalanced = now;
  }
  if (notes.mayGiveUp && now - pace.since > stalled)
    throw new NumericalFailure("μ has stopped falling.");
  let note = options.settleCertificate ? beginSettling(state) : undefined;
  if (!note && options.rebalance && now - pace.rebalanced >= slow) {
    pace.rebalanced = now;
    note = rebalance(state);
  }
  let step: Step | undefined = note ? { ...startStep, note } : undefined;
  if (options.negativeCurvature) {
    const isDue = !step && state.delta > 0 && point.mu < notes.searchedAt / 10;
    if (isDue && isAggressive(state)) step = curvatureStep(state, 0, 4, point.mu / 10);
    notes.hessianMu = point.mu;
    (notes.hessianAt ??= notes.origin.slice()).set(arithmetic.numbers(state.point.x));
  }
  return step;
}
