import { overshoot } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { claim } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";
import { normInf } from "../oracle/dense.ts";
import type { Point } from "../oracle/point.ts";
import { missesFilter, missesModel, stabilizations } from "../oracle/progress.ts";

const weight = ({ y }: Point): number => 1 / (normInf(y) || 1);

/** A stabilisation step lowers φ, or lowers ‖∇L‖/‖y‖ below every earlier value, which rules out cycles. */
export default claim({
  name: "The merit function ‖∇L‖/‖y‖",
  source: "Talk, scaled KKT merit",
  options: { kktMerit: "talk", lineSearch: "filter" },
  instances: anyProblem,
  floor: 0.5,
  hypotheses: (problem, settings) => stabilizations(trace(problem, settings)),
  conclusion(step, that) {
    const model = missesModel(step.move);
    const filter =
      model <= 0 ? 0 : missesFilter(step, (point) => weight(point) * point.residual, weight);
    that.holds("(30), or (32) with ‖∇L‖/‖y‖", filter <= 0, `misses of ${model} and ${filter}`);
  },
  controls: {
    "no line search": (settings) =>
      stabilizations(trace(overshoot, { ...settings, lineSearch: "none" })),
  },
});
