import { waechterBiegler } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { type Move, trace } from "../harness/trace.ts";
import { abs, apply, norm2, plus, plusRows, scaled, shifted } from "../oracle/dense.ts";
import { etaOf, solveFor } from "../oracle/newton.ts";
import type { Quantities } from "../oracle/point.ts";

const isFirst = ({ accepted, inner, kind }: Move): boolean =>
  accepted && inner === 1 && kind !== "curvature";

/** At j = 1, no α_D ∈ B of a grid makes (19) smaller than the one that was taken. */
export default claim({
  name: "The dual step is the best in B",
  source: "Hinder–Ye (18), (19)",
  options: { dualStep: "model", secondOrderCorrections: 0, etaRule: "affine" },
  instances: anyProblem,
  floor: 0.8,
  hypotheses: (problem, settings) => trace(problem, settings).moves.filter(isFirst),
  conclusion(move, that) {
    const { from, to, alphaP, alphaD, delta } = move;
    const { beta1 } = from.frame.settings;
    const { d } = solveFor(move)!;
    const products = (alpha: number) => to.s.map((s, i) => s * (from.y[i] + alpha * d.y[i]));
    const dualPart = (at: Quantities, dx: typeof d.x, dy: typeof d.y) => {
      const change = apply(shifted(at.H(etaOf(move)), delta), dx);
      return plusRows(plus(plus(at.gradientL, to.mu, at.gradientR), alphaP, change), at.A, dy);
    };
    const error = (alpha: number): number =>
      norm2([
        ...products(alpha).map((product) => product - to.mu),
        ...dualPart(from.exact, d.x, scaled(alpha, d.y)),
      ]);
    const sizes = to.s.map((s, i) => to.mu + s * (from.y[i] + Math.abs(d.y[i])));
    const allowance = rounding(norm2([...sizes, ...dualPart(from.size, abs(d.x), abs(d.y))]));
    // The solver keeps a hair inside the band, so the rivals keep a little further inside.
    const isInBand = (p: number): boolean => Math.min(p / to.mu, to.mu / p) > beta1 * (1 + 1e-6);
    for (const rival of [0, 0.25, 0.5, 0.75, 0.9, 1].filter((a) => products(a).every(isInBand))) {
      that.atMost(
        `(19) at α_D = ${alphaD} ≤ (19) at ${rival}`,
        error(alphaD),
        error(rival),
        allowance,
      );
    }
  },
  controls: {
    "α_D = α_P": (settings) =>
      trace(waechterBiegler, { ...settings, dualStep: "primal" }).moves.filter(isFirst),
  },
});
