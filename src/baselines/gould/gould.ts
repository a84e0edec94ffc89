import {
  type Context,
  type Ending,
  NumericalFailure,
  startStep,
  type Step,
} from "../../method/method.ts";
import {
  describeUndefined,
  givenStart,
  moveTo,
  pushIntoBounds,
} from "../../one-phase/start-point.ts";
import { constraintName } from "../../problem/model.ts";
import { boundPush } from "../parameters.ts";
import { basicBarrier } from "./barrier.ts";
import { noInterior, phaseOne } from "./phase-one.ts";
import { practicalPrimalDual } from "./primal-dual.ts";
import {
  createState,
  evaluateInterior,
  type GouldOptions,
  type Loop,
  primalMultipliers,
} from "./state.ts";

/** The basic barrier method of Gould's lecture on interior-point methods. */
export function barrier<V>(context: Context<V, GouldOptions>): Generator<Step, Ending, void> {
  return twoPhases(context, basicBarrier);
}

/** The practical primal-dual method of the same lecture. */
export function primalDual<V>(context: Context<V, GouldOptions>): Generator<Step, Ending, void> {
  return twoPhases(context, practicalPrimalDual);
}

/** Finds an interior point, and runs the loop from it until the project's rules allow a claim. */
function* twoPhases<V>(
  context: Context<V, GouldOptions>,
  loop: Loop,
): Generator<Step, Ending, void> {
  const { arithmetic, options, start, outcomes } = context;
  refuseEqualities(context);
  if (!placeStart(context) && !(yield* phaseOne(context, loop))) return { status: "infeasible" };

  context.point.mu = start.mu ?? options.barrierStart;
  if (start.y) arithmetic.assign(context.point.y, Float64Array.from(start.y));
  else primalMultipliers(context, context.point);
  yield startStep;

  const steps = loop(createState(context));
  for (;;) {
    if (outcomes.certify("optimal", context.point)) return { status: "optimal" };
    if (outcomes.certify("unbounded", context.point)) return { status: "unbounded" };
    yield steps.next().value;
  }
}

function refuseEqualities<V>(context: Context<V, GouldOptions>): void {
  const { model } = context.arithmetic.form;
  const { lower, upper } = model.constraints;
  const k = lower.findIndex((value, i) => value === upper[i]);
  if (k < 0) return;
  throw noInterior(
    context,
    `the constraint ${constraintName(model, k)} is an equality, so the problem has no interior`,
  );
}

/** Keeps a start that is strictly interior, and moves any other into its bounds. True if c(x) > 0. */
function placeStart<V>(context: Context<V, GouldOptions>): boolean {
  const x = givenStart(context);
  if (moveTo(context, x) && evaluateInterior(context, context.point)) return true;
  pushIntoBounds(context.arithmetic.form, x, boundPush);
  if (!moveTo(context, x)) throw new NumericalFailure(describeUndefined(context, x));
  return evaluateInterior(context, context.point);
}
