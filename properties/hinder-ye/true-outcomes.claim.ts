import fc from "fast-check";
import { waechterBiegler } from "../generators/examples.ts";
import type { Planted } from "../generators/plant.ts";
import { anyProblem, infeasibleAndFalling } from "../generators/problems.ts";
import { type Assertions, rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";
import { abs, dot, minus, norm1, normInf } from "../oracle/dense.ts";
import type { Point } from "../oracle/point.ts";
import { reportedPoint } from "../oracle/reported.ts";

/** A certificate names the planted answer if the problem is convex, and `optimal` is a KKT point. */
export default claim({
  name: "Outcomes are true",
  source: "Hinder–Ye §2.3",
  instances: fc.oneof(
    { arbitrary: anyProblem, weight: 9 },
    { arbitrary: infeasibleAndFalling, weight: 1 },
  ),
  share: 2,
  floor: 0.8,
  hypotheses(planted: Planted, settings) {
    const run = trace(planted, settings);
    return "certificate" in run.result ? [{ ...run, planted }] : [];
  },
  conclusion(run, that) {
    const { planted, result, settings } = run;
    const { status } = result;
    if (planted.isConvex)
      that.holds(`the status is ${planted.answer}`, status === planted.answer, status);
    else that.holds("a boxed problem is not unbounded", status !== "unbounded", status);
    if (status !== "optimal") return;
    const point = reportedPoint(run);
    const largest = Math.max(100, normInf(point.y));
    const tolerance = (settings.tolerance * largest) / 100;
    isKkt(point, tolerance, that);
    if (!planted.isConvex) return;
    const best = point.with({ x: planted.xStar }).exact.f;
    const bound = tolerance * (point.y.length + norm1(minus(point.x, planted.xStar)));
    const allowance = rounding(point.size.f + dot(point.y, point.size.a));
    that.atMost("f(x) − f* ≤ ε(m + ‖x − x*‖₁)/σ", result.objective - best, bound, allowance);
  },
  controls: {
    "example (3), as if it were convex": (settings) => {
      const answer = { answer: "optimal", isConvex: true, xStar: [1], yStar: [0.5, 0] } as const;
      return [{ ...trace(waechterBiegler, settings), planted: { ...waechterBiegler, ...answer } }];
    },
  },
});

function isKkt({ exact, size, y, frame }: Point, tolerance: number, that: Assertions): void {
  const blur = rounding(normInf(size.gradientL));
  that.atMost("σ‖∇L‖∞ ≤ ε", normInf(exact.gradientL), tolerance, blur);
  const bounds = abs(frame.specimen.rows.map(({ bound }) => bound));
  exact.a.forEach((a, i) => {
    const unit = Math.max(1, bounds[i] / 100);
    that.atMost(`a(x) ≤ ε in row ${i}`, a, frame.settings.tolerance * unit, rounding(size.a[i]));
    that.atMost(`−σya(x) ≤ ε in row ${i}`, -y[i] * a, tolerance, rounding(y[i] * size.a[i]));
  });
}
