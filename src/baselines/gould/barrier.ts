import type { Step } from "../../method/method.ts";
import { innerMinimisation, lowerMu } from "./inner-minimisation.ts";
import { primalMultipliers, type State } from "./state.ts";

/** The basic barrier function algorithm: minimise Φ(x, μ) approximately, lower μ, and repeat. */
export function* basicBarrier<V>(state: State<V>): Generator<Step, never, void> {
  const { context } = state;
  for (;;) {
    primalMultipliers(context, context.point);
    yield* innerMinimisation(state, followX);
    lowerMu(state, context.options.barrierDecrease * context.point.mu);
  }
}

/** A primal method has no y of its own, only y(x). */
function followX<V>({ context, trial }: State<V>): number {
  primalMultipliers(context, trial);
  return 0;
}
