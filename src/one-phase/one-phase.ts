import { type Context, type Ending, startStep, type Step } from "../method/method.ts";
import { attempt } from "./attempt.ts";
import { chooseStart } from "./choose-start.ts";
import { confirmUnbounded } from "./confirm-unbounded.ts";
import { failsConstantRow } from "./constant-row.ts";
import { narrowShares } from "./practical/balanced-start.ts";
import { minimizeViolation, notLeast } from "./practical/least-violation.ts";
import { leaveSaddle } from "./practical/negative-curvature.ts";
import { Restarts, startAt } from "./practical/restarts.ts";
import { restorePoint } from "./practical/saved-point.ts";
import { createState, type OnePhaseOptions, type State } from "./state.ts";

/** The method: a start, Algorithm 1, and a second look at how it ended, which may send it on. */
export function* onePhase<V>(context: Context<V, OnePhaseOptions>): Generator<Step, Ending, void> {
  const state = createState(context);
  yield { ...startStep, note: chooseStart(state) };
  if (failsConstantRow(state)) {
    const fallsShort = context.options.leastViolation && minimizeViolation(state) !== "least";
    return fallsShort ? notLeast : { status: "infeasible" };
  }
  const x0 = state.notes.origin;
  const restarts = new Restarts(state);
  let isFeasible = false;
  for (;;) {
    let ending: Ending | undefined = yield* attempt(state);
    if (ending.status === "unbounded" && !isFeasible) {
      ending = yield* confirmUnbounded(state, x0);
      isFeasible = !ending;
      if (!ending) continue;
    }
    if (ending.status === "unbounded") return ending;
    if (ending.status !== "optimal" && state.notes.admissible) {
      restorePoint(state, state.notes.admissible);
      return { status: "optimal" };
    }
    const step = secondLook(state, ending, restarts);
    if (step) {
      yield step;
      continue;
    }
    ending = restarts.settle(ending);
    if (ending.status !== "infeasible" || !context.options.leastViolation) return ending;
    const found = minimizeViolation(state);
    if (found !== "feasible" || isFeasible) return found === "least" ? ending : notLeast;
    isFeasible = true;
    startAt(state, context.arithmetic.numbers(state.point.x).slice(), narrowShares);
    yield { ...startStep, note: "again, from a feasible point" };
  }
}

/** The step with which a departure takes up the solve again, if one does. */
function secondLook<V>(state: State<V>, ending: Ending, restarts: Restarts<V>): Step | undefined {
  const { options } = state;
  const { status } = ending;
  const isClaim = status === "optimal" || status === "infeasible";
  const escape = isClaim && options.negativeCurvature ? leaveSaddle(state, status) : undefined;
  if (escape || ending.status === "optimal") return escape;
  return restarts.after(ending);
}
