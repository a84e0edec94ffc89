import { overshoot } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { claim } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";
import { kktError, stabilizations } from "../oracle/progress.ts";

/**
 * Compactness cannot be seen on a finite run, but membership can: while μ is fixed, the iterates
 * stay in the set ℚ of Definition 6 with C = φ + √𝕂 at the first of them.
 */
export default claim({
  name: "Stabilisation stays in a level set",
  source: "Hinder–Ye Lemma 7",
  needs: {
    "a line search on φ": ({ lineSearch }) => lineSearch === "filter" || lineSearch === "barrier",
    "the merit function (31)": ({ kktMerit }) => kktMerit === "paper",
  },
  instances: anyProblem,
  floor: 0.5,
  hypotheses: (problem, settings) => stabilizations(trace(problem, settings)),
  conclusion({ move, earlier }, that) {
    const [first] = earlier;
    const level = first.phi + Math.sqrt(kktError(first) + first.residualRounding);
    const allowance = earlier.reduce((t, point) => t + point.phiRounding, move.to.phiRounding);
    that.atMost("φ⁺ − C ≤ 0", move.to.phi - level, 0, allowance);
  },
  controls: {
    "no line search": (settings) =>
      stabilizations(trace(overshoot, { ...settings, lineSearch: "none" })),
  },
});
