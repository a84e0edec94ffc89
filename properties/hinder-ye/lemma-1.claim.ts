import { waechterBiegler } from "../generators/examples.ts";
import type { Planted } from "../generators/plant.ts";
import { convex, infeasible } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { assertInfeasible, toTheEnd } from "../harness/ending.ts";
import { type Trace, trace } from "../harness/trace.ts";
import { dot, minus, norm1, normInf, plus, type Vector } from "../oracle/dense.ts";
import type { Point } from "../oracle/point.ts";
import { farkasPoint } from "../oracle/reported.ts";

/** Example (3) is feasible at x = 1 but not convex, and the method stops short of that point. */
const nonconvexRun = (settings: Trace["settings"]) => toTheEnd(waechterBiegler, settings);

const measuredFrom = (points: readonly Point[], z: Vector) =>
  points.map((point) => ({ where: point.where, point, z }));

export default [
  /**
   * If a is convex and a(z) ≤ 0 with ‖x − z‖₁ ≤ R, no point with (7a) meets (38). The proof gives
   * Γ ≥ 1/(m + R), which is more than twice the threshold 1/(2m(R + 1)).
   */
  claim({
    name: "Feasible: (38) is never met",
    source: "Hinder–Ye Lemma 1",
    instances: convex,
    floor: 0.6,
    hypotheses: (planted: Planted, settings) =>
      measuredFrom(
        trace(planted, settings).points.filter(({ weightedDuals }) => weightedDuals > 0),
        planted.xStar,
      ),
    conclusion({ point, z }, that) {
      const { x, y, mu, size, weightedDuals } = point;
      const R = norm1(minus(x, z));
      const blur = rounding(dot(y, size.a) + R * normInf(size.pull));
      const allowance = blur / (weightedDuals * Math.min(1, mu));
      that.atLeast("Γ ≥ 1/(m + ‖x − x*‖₁)", point.gamma, 1 / (y.length + R), allowance);
    },
    controls: { "example (3)": (settings) => measuredFrom(nonconvexRun(settings).points, [1]) },
  }),

  /** The run ends with weights y ≥ 0 for which yᵀa > 0, at x and around the planted minimiser. */
  claim({
    name: "Infeasible: a Farkas certificate",
    source: "Hinder–Ye Lemma 1",
    instances: infeasible,
    floor: 0.9,
    hypotheses: (planted, settings) => [{ ...toTheEnd(planted, settings), z: planted.xStar }],
    conclusion(run, that) {
      const { result, z } = run;
      if (!assertInfeasible(run, that) || result.status !== "infeasible") return;
      const { weightedViolation, gradientNorm } = result.certificate;
      const point = farkasPoint(run, result.certificate);
      const { x, y, exact, size } = point;
      const [valueBlur, slopeBlur] = [dot(y, size.a), normInf(size.pull)].map(rounding);
      that.holds("yᵀa(x) > 0", weightedViolation > 0, weightedViolation);
      that.holds("y ≥ 0", Math.min(...y) >= 0, y);
      that.equal("yᵀa(x) = weightedViolation", dot(y, exact.a), weightedViolation, valueBlur);
      that.atMost("‖Aᵀy‖∞ ≤ gradientNorm", normInf(exact.pull), gradientNorm, slopeBlur);
      for (const far of [z, plus(z, 1, minus(z, x).map(Math.sign))]) {
        const R = norm1(minus(x, far));
        const bound = weightedViolation - gradientNorm * R;
        const allowance =
          valueBlur + slopeBlur * R + rounding(dot(y, point.with({ x: far }).size.a));
        that.atLeast(
          "yᵀa(z) ≥ yᵀa(x) − ‖Aᵀy‖∞‖z − x‖₁",
          point.weightedRowsAt(far),
          bound,
          allowance,
        );
        that.atLeast("yᵀa(z) ≥ yᵀa(x)/2 > 0", point.weightedRowsAt(far), weightedViolation / 2);
      }
    },
    controls: { "example (3)": (settings) => [{ ...nonconvexRun(settings), z: [1] }] },
  }),
];
