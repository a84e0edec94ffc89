import fc from "fast-check";
import type { Settings } from "../../src/solver/options.ts";
import { curve } from "../generators/examples.ts";
import { nonconvex, saddles } from "../generators/problems.ts";
import { claim } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";
import {
  apply,
  dot,
  leastEigenvalue,
  normInf,
  nullSpace,
  type Rows,
  scaled,
  type Vector,
} from "../oracle/dense.ts";
import { reportedPoint } from "../oracle/reported.ts";
import { type Specimen, specimen } from "../oracle/specimen.ts";

/**
 * The end of an optimal run, if the active rows leave a direction free and keep their rank nearby.
 * Where they lose rank, even a strict minimiser can have multipliers for which ∇²L is indefinite.
 */
function endOf(problem: Specimen, settings: Settings) {
  const run = trace(problem, settings);
  if (run.result.status !== "optimal") return [];
  const point = reportedPoint(run);
  // A row whose multiplier vanishes too is only approached to within about √ε.
  const near = 30 * Math.sqrt(settings.tolerance);
  const { a } = point.exact;
  const activeAt = (x: Vector): Rows => point.with({ x }).exact.A.filter((_, i) => a[i] >= -near);
  const here = activeAt(point.x);
  const nearby = activeAt(point.x.map((x, j) => x + Math.cos(j + 1) / 2));
  const n = point.x.length;
  const unit = here.map((row, i) =>
    scaled(1 / (Math.max(normInf(row), normInf(nearby[i])) || 1), row),
  );
  if (nullSpace(unit, n, near).length > nullSpace(nearby, n).length) return [];
  const basis = nullSpace(here, n);
  const slacks = a.map((a) => (a < -near ? -a : Infinity));
  return basis.length > 0 ? [{ where: run.where, point: point.with({ s: slacks }), basis }] : [];
}

/**
 * With the search along negative curvature, ∇²L is positive semidefinite at the end on the null space
 * of the active rows: to within √ε_opt/σ, and what the other rows' barriers still add.
 */
export default claim({
  name: "Second-order conditions at the end",
  source: "Talk, implementation",
  options: { negativeCurvature: true },
  instances: fc.oneof(saddles, nonconvex),
  floor: 0.25,
  hypotheses: endOf,
  conclusion({ point, basis }, that) {
    const M = point.exact.M(1);
    const least = leastEigenvalue(basis.map((u) => basis.map((v) => dot(u, apply(M, v)))));
    const allowed = Math.sqrt(point.frame.settings.tolerance) * Math.max(1, normInf(point.y) / 100);
    that.atMost("−λ_min(Zᵀ∇²LZ) ≤ √ε_opt/σ", -least, allowed);
  },
  controls: {
    "a symmetric start, without the search": (settings) => {
      const hill = specimen([{ start: 0, lower: -1, upper: 1 }], curve(-1, "square"), []);
      return endOf(hill, { ...settings, negativeCurvature: false });
    },
  },
});
