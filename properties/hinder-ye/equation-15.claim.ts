import { hilltop } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";
import { abs, dot } from "../oracle/dense.ts";
import { denseDirection, firstDirections, reducedAllowances } from "../oracle/newton.ts";
import { pointOf } from "../oracle/point.ts";

/** With η = 0, j = 1 and ℳ + δI positive definite, d_x is a direction of descent for ψ_μ. */
export default claim({
  name: "Stabilisation directions descend",
  source: "Hinder–Ye, below (15)",
  instances: anyProblem,
  floor: 0.4,
  hypotheses: (problem, settings) =>
    firstDirections(trace(problem, settings).moves).filter(({ eta }) => eta === 0),
  conclusion(direction, that) {
    const { point, d } = direction;
    const slope = dot(point.exact.gradientPsi, d.x);
    const ofProduct = rounding(dot(point.size.gradientPsi, abs(d.x)));
    // With a residual r in (14), ∇ψᵀd_x = −d_xᵀ(ℳ + δI)d_x + rᵀd_x.
    const isBlurred = slope > ofProduct;
    const ofSolve = isBlurred ? dot(reducedAllowances(direction), abs(d.x)) : 0;
    that.atMost("∇ψᵀd_x ≤ 0", slope, 0, ofProduct + ofSolve);
    if (isBlurred) that.tally("within the solve's error");
  },
  controls: {
    "δ = 0 where ℳ is negative": (settings) => {
      const at = { x: [0.5], s: [1.5, 1.5], y: [0.1, 0.1], mu: 0.15 };
      const point = pointOf(hilltop, settings, [0, 0], at);
      return [{ where: point.where, point, eta: 0, delta: 0, ...denseDirection(point, 0, 0) }];
    },
  },
});
