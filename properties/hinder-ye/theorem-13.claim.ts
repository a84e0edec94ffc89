import { curve } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { claim } from "../harness/claim.ts";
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
  options: { unboundednessTolerance: 1e-7, maxIterations: 3000, timeLimit: Infinity },
  needs: {
    "β₂ ≥ 2β₁": ({ beta1, beta2 }) => beta2 >= 2 * beta1,
    "a line search on φ": ({ lineSearch }) => lineSearch === "filter" || lineSearch === "barrier",
    "the switch (24)": ({ switchRule }) => switchRule === "paper",
    "a dual step from B": ({ dualStep }) => dualStep !== "primal",
  },
  instances: anyProblem,
  share: 2,
  floor: 1,
  hypotheses: (problem, settings) => [trace(problem, settings, { until: meetsCriterion })],
  conclusion({ result, points }, that) {
    const hasEnded = "certificate" in result || meetsCriterion(points.at(-1)!);
    that.holds("(20), (21) or (23) is met", hasEnded, result.message);
    that.measure("median iterations", result.iterations);
  },
  controls: {
    "min |x| + x/2, which is not smooth": (settings) => [
      trace(specimen([{ start: 1 }], curve(1, "abs", 0.5), []), settings),
    ],
  },
});
