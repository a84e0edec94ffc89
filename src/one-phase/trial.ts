import type { Step, StepKind } from "../method/method.ts";
import { keepsOffBoundary } from "./boundary.ts";
import { dualInterval, modelDualStep, moveDuals } from "./dual-step.ts";
import { differentiate, measure } from "./measure.ts";
import { departedDualStep, fullDualStep } from "./practical/dual-step-rules.ts";
import { correctedPrimalStep } from "./practical/second-order-correction.ts";
import { primalStep } from "./primal-step.ts";
import type { State } from "./state.ts";

/**
 * Builds the trial point for α_P and checks conditions (i) and (ii) of Algorithms 2 and 3.
 * Returns α_D, or undefined if a condition fails or a function is undefined there.
 */
export function tryStep<V>(state: State<V>, alphaP: number): number | undefined {
  const isCorrected = state.options.secondOrderCorrections > 0;
  if (!(isCorrected ? correctedPrimalStep(state, alphaP) : primalStep(state, alphaP)))
    return undefined;
  if (!keepsOffBoundary(state)) return undefined; // (i)
  const chosen =
    state.options.dualStep === "model" ? dualStep(state, alphaP) : departedDualStep(state, alphaP);
  const alphaD = chosen ?? fullDualStep(state, alphaP);
  if (alphaD !== undefined) measure(state, state.trial); // (ii)
  return alphaD;
}

function dualStep<V>(state: State<V>, alphaP: number): number | undefined {
  const interval = dualInterval(state);
  if (!interval) return undefined;
  const alphaD = modelDualStep(state, alphaP, interval);
  return moveDuals(state, alphaD) && differentiate(state, state.trial) ? alphaD : undefined;
}

/** The status SUCCESS, for the j-th step with this factorisation. */
export function success<V>(
  { delta, gamma }: State<V>,
  kind: StepKind,
  j: number,
  alphaP: number,
  alphaD: number,
): Step {
  return { kind, inner: j, accepted: true, delta, eta: 1 - gamma, alphaP, alphaD, note: undefined };
}

/** The status FAILURE, with its reason. */
export function failure<V>(
  { delta, gamma }: State<V>,
  kind: StepKind,
  j: number,
  note: string,
): Step {
  return { kind, inner: j, accepted: false, delta, eta: 1 - gamma, alphaP: 0, alphaD: 0, note };
}
