import { curve } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { claim } from "../harness/claim.ts";
import { assertEnded, toTheEnd } from "../harness/ending.ts";
import { trace } from "../harness/trace.ts";

import { meetsCriterion } from "../oracle/criteria.ts";
import { specimen } from "../oracle/specimen.ts";

/**
 * Algorithm 1 reaches a point that meets (20), (21) or (23), or one with a certificate. ε_unbd is
 * loose because a step with δ = δ_min moves x by only about 1/δ_min.
 */
export default claim({
  name: "Algorithm 1 terminates",
  source: "Hinder–Ye Theorem 13",
  options: { unboundednessTolerance: 1e-7 },
  needs: {
    "β₂ ≥ 2β₁": ({ beta1, beta2 }) => beta2 >= 2 * beta1,
    "a line search on φ": ({ lineSearch }) => lineSearch === "filter" || lineSearch === "barrier",
    "the switch (24)": ({ switchRule }) => switchRule === "paper",
    "a dual step from B": ({ dualStep }) => dualStep !== "primal",
  },
  instances: anyProblem,
  share: 2,
  floor: 0.98,
  hypotheses: (problem, settings) => [toTheEnd(problem, settings, meetsCriterion)],
  conclusion(run, that) {
    assertEnded(run, that);
    that.measure("median iterations", run.result.iterations);
  },
  controls: {
    "min |x| + x/2, which is not smooth": (settings) => {
      const run = trace(specimen([{ start: 1 }], curve(1, "abs", 0.5), []), settings);
      return [{ ...run, hasEnded: run.points.some(meetsCriterion), neededDigits: false }];
    },
  },
});
