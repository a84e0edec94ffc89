import { normInf } from "../../arithmetic/arithmetic.ts";
import { restartFilter } from "../filter.ts";
import { differentiate, measure } from "../measure.ts";
import type { State } from "../state.ts";

/**
 * Scales each constraint and the objective so that its own scale near x is between 1 and 100. One
 * shift can then serve every row, and σ(y) means the same for each. The factors are powers of two,
 * which cost no digits, and claims are still judged on the unscaled problem.
 */
export function scaleProblem<V>(state: State<V>, x: Float64Array): void {
  const { arithmetic, options, notes } = state;
  state.checkpoint();
  const { form, probe } = arithmetic;
  const scales = probe.scales(x);
  const factorFor = (scale: number): number => {
    if (!options.scaling || !(scale > 1e-100)) return 1;
    return 2 ** Math.round(Math.log2(Math.min(Math.max(scale, 1), 100) / scale));
  };
  for (let i = 0; i < form.firstBound; i++) {
    form.factor[i] = Math.sign(form.factor[i]) * factorFor(scales[form.source[i]]);
  }
  notes.hasConstantRow = probe.isLinear.some(
    (isLinear, k) => k < form.bodies && isLinear && scales[k] === 0,
  );
  notes.largestFactor = Math.max(1, normInf(form.factor));
  notes.objectiveScale = scales[form.bodies];
  form.objectiveFactor = Math.sign(form.objectiveFactor) * factorFor(notes.objectiveScale);
}

/** Multiplies f by a power of two, which is to divide μ by it with μw held. Returns the step's note. */
export function scaleObjective<V>(state: State<V>, factor: number): string {
  const { arithmetic, point } = state;
  arithmetic.form.objectiveFactor *= factor;
  arithmetic.evaluate(point);
  differentiate(state, point);
  measure(state, point);
  restartFilter(state);
  return `the objective is scaled ${factor < 1 ? "down" : "up"}`;
}
