import { normInf } from "../../arithmetic/arithmetic.ts";
import { InputError } from "../../input-error.ts";
import {
  type Context,
  type Ending,
  NumericalFailure,
  startStep,
  type Step,
} from "../../method/method.ts";
import { placeStart, show } from "./iterate.ts";
import {
  createState,
  type PenaltyBarrierOptions,
  residual,
  shiftedConstraints,
  type State,
} from "./state.ts";
import { trustRegionStep } from "./trust-region-step.ts";

/** After this many updates of λ in a stage, D = 0 and (MALM) is (4) itself. */
const mostUpdates = 3;
/** After this many steps in a row that lower neither ψ^I nor F^I, rounding has won. */
const mostIdleSteps = 3;

/** Neuenhofen's penalty-barrier method, until the project's rules allow a claim. */
export function* penaltyBarrier<V>(
  context: Context<V, PenaltyBarrierOptions>,
): Generator<Step, Ending, void> {
  if (context.options.digits > 0) {
    throw new InputError(
      "The method penalty-barrier runs in float64 only, so it cannot take the option digits.",
    );
  }
  const state = createState(context as Context<unknown, PenaltyBarrierOptions>);
  const holds = (status: "optimal" | "infeasible" | "unbounded"): boolean =>
    context.outcomes.certify(status, context.point) !== undefined;
  placeStart(state);
  show(state);
  yield startStep;
  for (; !holds("optimal"); nextStage(state)) {
    for (const step of stage(state)) {
      show(state);
      yield step;
      if (holds("optimal")) return { status: "optimal" };
      if (holds("unbounded")) return { status: "unbounded" };
    }
    if (holds("infeasible")) return { status: "infeasible" };
  }
  return { status: "optimal" };
}

/** §2.1.2: solves (4) for the current ω and τ, by the modified augmented Lagrangian method. */
function* stage(state: State): Generator<Step, void, void> {
  const { lambda, y, radius, context } = state;
  radius.x = Math.max(radius.x, 1e-3);
  for (let updates = 0; updates <= mostUpdates; updates++) {
    state.dHat =
      state.omega * (1 + (updates < mostUpdates ? context.options.penaltyRelaxation : 0));
    radius.y = Math.max(radius.y, 1, normInf(shiftedConstraints(state)) / state.dHat);
    yield* minimiseMerit(state);
    for (let k = 0; k < y.length; k++) lambda[k] += y[k]; // (7)
    y.fill(0);
    if (residual(state) <= state.tau) return; // (5)
  }
}

/** Solves (MALM) for the current λ, until (6) holds or no more progress can be made. */
function* minimiseMerit(state: State): Generator<Step, void, void> {
  let least = Infinity;
  for (let idle = 0; idle < mostIdleSteps;) {
    const { step, hasDescended } = trustRegionStep(state);
    yield step;
    const error = residual(state);
    if (error <= state.tau) return;
    idle = hasDescended || error < 0.9 * least ? 0 : idle + 1;
    least = Math.min(least, error);
  }
}

/**
 * §2.1.1: (ω, τ) falls towards (ω_E, τ_E). The minimiser of (NLP) is off by ρ_E·x in ∇L, by ω_E·λ in
 * c and by τ_E in complementarity. If that is too much to be called optimal, all three fall further.
 */
function nextStage(state: State): void {
  const { stageDecrease, omegaEnd, tauEnd, tolerance } = state.context.options;
  const isLast = state.tau <= 1.001 * tauEnd && state.omega <= 1.001 * omegaEnd;
  if (isLast && state.tau < 1e-6 * tolerance * Number.EPSILON ** 0.5) {
    throw new NumericalFailure(
      `τ has fallen to ${state.tau.toExponential(0)}, and the point is still not optimal.`,
    );
  }
  const lowered = (value: number, end: number): number =>
    Math.min(value, Math.max(stageDecrease * value, isLast ? 0 : end));
  state.tau = lowered(state.tau, tauEnd);
  state.omega = lowered(state.omega, omegaEnd);
  if (isLast) state.rhoE *= stageDecrease;
}
