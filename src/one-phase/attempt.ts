import { type Ending, NumericalFailure, type Step } from "../method/method.ts";
import { algorithm1 } from "./algorithm-1.ts";
import type { State } from "./state.ts";

/** Algorithm 1, with a numerical failure as one more way to end. */
export function* attempt<V>(state: State<V>): Generator<Step, Ending, void> {
  try {
    return yield* algorithm1(state);
  } catch (error) {
    if (!(error instanceof NumericalFailure)) throw error;
    return { status: "numerical-failure", reason: error.message };
  }
}
