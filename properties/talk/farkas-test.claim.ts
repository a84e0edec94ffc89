import { halfLine, waechterBiegler } from "../generators/examples.ts";
import type { Planted } from "../generators/plant.ts";
import { convex, infeasible } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { assertInfeasible, toTheEnd } from "../harness/ending.ts";
import { type Trace, trace } from "../harness/trace.ts";
import { dot, minus, norm1, normInf, type Vector } from "../oracle/dense.ts";
import type { Point } from "../oracle/point.ts";

const options = { stoppingRule: "talk" } as const;

/** (μ + ‖Aᵀy‖)/yᵀ(a + s), and its rounding. */
function ratio({ exact, size, y, mu, frame }: Point): { value: number; blur: number } {
  const violation = mu * dot(y, frame.w);
  const blur = rounding(mu + normInf(size.gradientL)) / violation;
  return { value: (mu + normInf(exact.pull)) / violation, blur };
}

const shiftedPoints = ({ points }: Trace, z: Vector) =>
  points
    .filter(({ weightedDuals }) => weightedDuals > 0)
    .map((point) => ({ where: point.where, point, z }));

export default [
  /** A feasible z gives yᵀ(a + s) ≤ sᵀy + ‖Aᵀy‖∞‖x − z‖₁, so the ratio cannot be small. */
  claim({
    name: "Feasible: the Farkas test is not met",
    source: "Talk, termination",
    options,
    instances: convex,
    share: 0.5,
    floor: 0.5,
    hypotheses: (planted: Planted, settings) =>
      shiftedPoints(trace(planted, settings), planted.xStar),
    conclusion({ point, z }, that) {
      const { x, s, y, mu, size, frame } = point;
      const { value, blur } = ratio(point);
      const reach = Math.max(dot(s, y) / mu, norm1(minus(x, z)));
      const allowance = blur + rounding(dot(y, size.a)) / (reach * mu * dot(y, frame.w));
      that.atLeast("(μ + ‖Aᵀy‖)/yᵀ(a + s) ≥ 1/max{sᵀy/μ, ‖x − x*‖₁}", value, 1 / reach, allowance);
    },
    controls: { "example (3)": (settings) => shiftedPoints(trace(waechterBiegler, settings), [1]) },
  }),

  claim({
    name: "Infeasible: the Farkas test is met",
    source: "Talk, termination",
    options,
    instances: infeasible,
    share: 0.5,
    floor: 0.9,
    hypotheses: (planted, settings) => [toTheEnd(planted, settings)],
    conclusion(run, that) {
      const { result, points, settings } = run;
      if (!assertInfeasible(run, that)) return;
      if (result.iterations === 0) return; // A constant row is violated, which needs no test.
      const { value, blur } = ratio(points.at(-1)!);
      that.atMost("(μ + ‖Aᵀy‖)/yᵀ(a + s) < ε", value, settings.infeasibilityTolerance, blur);
    },
    controls: {
      "a feasible problem": (settings) => [toTheEnd(halfLine, settings)],
    },
  }),
];
