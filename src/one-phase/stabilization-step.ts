import type { Step } from "../method/method.ts";
import { largestPrimalStep } from "./boundary.ts";
import { computeDirection } from "./direction.ts";
import { addToFilter, passesFilter } from "./filter.ts";
import { barrierChange, meritChange, type MeritModel, meritModel, modelChange } from "./merit.ts";
import { isAdrift } from "./practical/flat-guard.ts";
import { acceptTrial, type State } from "./state.ts";
import { failure, success, tryStep } from "./trial.ts";

/** Algorithm 3: a Newton step on ψ_μ, which leaves μ and the infeasibility as they are. */
export function stabilizationStep<V>(state: State<V>, j = 1): Step {
  const { beta3, beta6 } = state.options;
  const fail = (note: string): Step => failure(state, "stabilization", j, note);
  // A.1, A.2
  if (!computeDirection(state, 1) || isAdrift(state)) return fail("no sound direction");
  // A.3
  const model = meritModel(state);
  if (!(modelChange(state, model, 1) < 0)) return fail("(34) does not hold");
  // A.4, A.5
  for (let alphaP = largestPrimalStep(state); alphaP > beta3; alphaP *= beta6) {
    const alphaD = tryStep(state, alphaP);
    if (alphaD === undefined) continue;
    const change = meritChange(state);
    if (!makesProgress(state, model, alphaP, change)) continue;
    acceptTrial(state);
    addToFilter(state, change);
    return success(state, "stabilization", j, alphaP, alphaD);
  }
  return fail("the step size fell to (33)");
}

/** Condition (iii), by the chosen line search. `change` is φ⁺ − φ. */
function makesProgress<V>(
  state: State<V>,
  model: MeritModel,
  alphaP: number,
  change: number,
): boolean {
  const { lineSearch, beta5 } = state.options;
  if (lineSearch === "none") return true;
  if (lineSearch === "armijo") return barrierChange(state) <= beta5 * alphaP * model.slope;
  if (change <= beta5 * modelChange(state, model, alphaP)) return true; // (30)
  return lineSearch === "filter" && passesFilter(state, alphaP, change); // (32)
}
