import { NumericalFailure } from "../method/method.ts";
import { gradientDelta, rememberedDelta } from "./practical/delta-guesses.ts";
import type { State } from "./state.ts";

/** Algorithm 5: factorises 𝒦_δ with the first δ of its sequence that gives the correct inertia. */
export function selectDelta<V>(state: State<V>): void {
  const { deltaDecrease, deltaStart, rememberDelta } = state.options;
  const previous = state.delta;
  state.checkpoint();
  state.delta = 0;
  if (state.system.factor(0)) return;
  const fresh = Math.max(deltaStart * state.point.mu, rememberDelta ? rememberedDelta(state) : 0);
  factorFrom(state, previous > 0 ? Math.max(deltaMin(state), previous / deltaDecrease) : fresh);
  state.notes.lastDelta = state.delta;
}

/** A.6: after a failed step, δ ← max{δ_inc δ, δ_min}, and 𝒦_δ is factorised again. */
export function increaseDelta<V>(state: State<V>): void {
  const { deltaIncrease } = state.options;
  const least = state.options.gradientDelta ? gradientDelta(state) : 0;
  factorFrom(state, Math.max(deltaIncrease * state.delta, deltaMin(state), least));
}

/** δ_min is a curvature of f, so it follows f when that is scaled down. */
function deltaMin<V>({ arithmetic, options }: State<V>): number {
  return options.deltaMin * Math.min(1, Math.abs(arithmetic.form.objectiveFactor));
}

function factorFrom<V>(state: State<V>, first: number): void {
  const { deltaIncrease, deltaMax } = state.options;
  for (
    state.delta = first;
    state.delta > 0 && state.delta <= deltaMax;
    state.delta *= deltaIncrease
  ) {
    if (state.system.factor(state.delta)) return;
    state.context.checkpoint();
  }
  throw new NumericalFailure(`No step succeeds with δ up to ${deltaMax}.`);
}
