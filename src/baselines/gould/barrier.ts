import type { Step } from "../../method/method.ts";
import { newtonDirection } from "./direction.ts";
import { innerMinimisation, lowerMu, newtonStep } from "./inner-minimisation.ts";
import { innerError, primalMultipliers, type State } from "./state.ts";

/** The basic barrier function algorithm: minimise Φ(x, μ) approximately, lower μ, and repeat. */
export function* basicBarrier<V>(state: State<V>): Generator<Step, never, void> {
  const { context } = state;
  for (;;) {
    primalMultipliers(context, context.point);
    if (innerError(state, context.point) <= 1) {
      yield newtonStep(state, { note: "x already minimises Φ" });
    } else if ((yield* innerMinimisation(state, followX)) === "stalled") {
      yield correctMultipliers(state);
    }
    lowerMu(state, context.options.barrierDecrease * context.point.mu);
  }
}

/** A primal method has no y of its own, only y(x). */
function followX<V>({ context, trial }: State<V>): number {
  primalMultipliers(context, trial);
  return 0;
}

/**
 * An active cᵢ(x) is of the size of μ, so rounding takes most of the digits of μ/cᵢ(x) and ∇Φ cannot
 * be made small. The Newton system is still solved accurately, and y(x) + w has the digits back.
 */
function correctMultipliers<V>(state: State<V>): Step {
  const { arithmetic, point } = state.context;
  newtonDirection(state, 0);
  arithmetic.combine(point.y, 1, point.y, 1, state.d.y);
  arithmetic.clipProduct(point.y, point.s, point.mu / 2, 2 * point.mu);
  return newtonStep(state, { alphaD: 1, note: "multipliers from the Newton system" });
}
