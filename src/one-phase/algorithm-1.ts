import type { Ending, Step } from "../method/method.ts";
import { aggressiveStep, isAggressive } from "./aggressive-step.ts";
import { increaseDelta, selectDelta } from "./delta.ts";
import { formSystem } from "./direction.ts";
import { adjust } from "./practical/adjust.ts";
import { stabilizationStep } from "./stabilization-step.ts";
import type { State } from "./state.ts";
import { stoppingTest } from "./stopping-test.ts";

/** Algorithm 1, from a point that meets (7). It yields every step that it tries. */
export function* algorithm1<V>(state: State<V>): Generator<Step, Ending, void> {
  for (;;) {
    const adjustment = adjust(state); // none in the paper
    if (adjustment) yield adjustment;

    state.context.beginIteration();
    formSystem(state, isAggressive(state) ? 1 : 0); // A.1, A.2
    selectDelta(state); // A.3

    // A.4
    for (let j = 1; j <= state.options.maxCorrections; j++) {
      const step = isAggressive(state) ? aggressiveStep(state, j) : stabilizationStep(state, j); // A.4.1
      yield step;

      if (step.accepted) {
        const ending = stoppingTest(state); // A.4.3
        if (ending) return ending;
        if (step.alphaP < state.options.shortestCorrection) break; // 0 in the paper
      } else if (j === 1) {
        increaseDelta(state); // A.6, and back to A.4
        j = 0;
      } else {
        break; // A.4.2, and back to A.1
      }
    }
  }
}
