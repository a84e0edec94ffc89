import {
  type Context,
  type Ending,
  NumericalFailure,
  startStep,
  type Step,
} from "../method/method.ts";
import { algorithm1 } from "./algorithm-1.ts";
import { describeUndefined, givenStart, moveTo, pushIntoBounds } from "./start-point.ts";
import { paperStart } from "./start.ts";
import { createState, type OnePhaseOptions } from "./state.ts";

/** The method: a start, and then Algorithm 1. */
export function* onePhase<V>(context: Context<V, OnePhaseOptions>): Generator<Step, Ending, void> {
  const state = createState(context);
  const x = givenStart(context);
  pushIntoBounds(context.arithmetic.form, x, context.options.boundPush);
  if (!moveTo(context, x)) throw new NumericalFailure(describeUndefined(context, x));
  paperStart(state);
  yield startStep;
  return yield* algorithm1(state);
}
