import { hilltop } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";
import { abs, dot } from "../oracle/dense.ts";
import { denseDirection, firstDirections } from "../oracle/newton.ts";
import { pointOf } from "../oracle/point.ts";

/** With η = 0, j = 1 and ℳ + δI positive definite, d_x is a direction of descent for ψ_μ. */
export default claim({
  name: "Stabilisation directions descend",
  source: "Hinder–Ye, below (15)",
  instances: anyProblem,
  floor: 0.4,
  hypotheses: (problem, settings) =>
    firstDirections(trace(problem, settings).moves).filter(({ eta }) => eta === 0),
  conclusion({ point, d }, that) {
    const allowance = rounding(dot(point.size.gradientPsi, abs(d.x)));
    that.atMost("∇ψᵀd_x ≤ 0", dot(point.exact.gradientPsi, d.x), 0, allowance);
  },
  controls: {
    "δ = 0 where ℳ is negative": (settings) => {
      const at = { x: [0.5], s: [1.5, 1.5], y: [0.1, 0.1], mu: 0.15 };
      const point = pointOf(hilltop, settings, [0, 0], at);
      return [{ where: point.where, point, eta: 0, delta: 0, ...denseDirection(point, 0, 0) }];
    },
  },
});
