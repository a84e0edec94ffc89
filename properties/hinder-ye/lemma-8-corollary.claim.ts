import { computeDirection } from "../../src/one-phase/direction.ts";
import { barrierChange, meritModel } from "../../src/one-phase/merit.ts";
import { primalStep } from "../../src/one-phase/primal-step.ts";
import { halfLine } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { stateAt, threeOf } from "../harness/single-step.ts";
import { copyOf, trace } from "../harness/trace.ts";
import { abs, dot, frobenius, norm2, normInf, plusRows, zeros } from "../oracle/dense.ts";
import { barrierCurvature, quietRadius } from "../oracle/large-delta.ts";
import { type Point, pointOf } from "../oracle/point.ts";

/** The solver's own ∇ψᵀd and ψ(x + d) − ψ(x), for a d of the given length. */
function probe(point: Point, length: number) {
  const state = stateAt(point, 0, 1 + 2 * frobenius(point.size.M(0)));
  computeDirection(state, 1);
  const { x: dx } = copyOf(state.arithmetic, state.d);
  const alpha = length / norm2(dx);
  const slope = alpha * meritModel(state).slope;
  if (!primalStep(state, alpha)) return [];
  const slopeSize = alpha * dot(point.size.gradientPsi, abs(dx));
  return [{ where: point.where, point, length, slope, slopeSize, change: barrierChange(state) }];
}

/** Far out, the rounding of a(x) can exceed a slack, and ψ need not be defined however short d is. */
function resolvesSlacks({ s, size }: Point): boolean {
  return s.every((s, i) => s > rounding(size.a[i]));
}

export default [
  /** |ψ(x + d) − ψ(x) − ∇ψᵀd| ≤ L‖d‖² for short d, with the solver's own ψ and its own slope. */
  claim({
    name: "ψ has a quadratic bound",
    source: "Hinder–Ye Corollary 8",
    instances: anyProblem,
    floor: 0.8,
    hypotheses: (problem, settings) =>
      threeOf(trace(problem, settings).points.filter(resolvesSlacks)).flatMap((point) =>
        probe(point, quietRadius(point, 1 / 4) / 1024),
      ),
    conclusion({ point, length, slope, slopeSize, change }, that) {
      const allowance = 2 * point.psiRounding + rounding(slopeSize);
      const bound = barrierCurvature(point) * length ** 2;
      that.atMost("|ψ(x + d) − ψ(x) − ∇ψᵀd| ≤ L‖d‖²", Math.abs(change - slope), bound, allowance);
    },
    controls: {
      "a step almost to the boundary": (settings) =>
        probe(pointOf(halfLine, settings, [0], { x: [1], s: [1], y: [1], mu: 1 }), 1 - 1e-12),
    },
  }),

  /** g_μ = ∇ψ + AᵀS⁻¹(Sy − μe), so if ∇ψ and Sy − μe were both below this 1/L, (24) would hold. */
  claim({
    name: "Stabilisation has something to gain",
    source: "Hinder–Ye Corollary 8",
    options: { settleCertificate: false, sizedSwitch: false },
    instances: anyProblem,
    floor: 0.5,
    hypotheses: (problem, settings) =>
      trace(problem, settings).moves.filter(({ kind }) => kind === "stabilization"),
    conclusion({ from }, that) {
      const { exact, size, x, s, mu, gap, frame } = from;
      const inverses = s.map((s) => 1 / s);
      const magnifier = normInf(plusRows(zeros(x.length), exact.A.map(abs), inverses));
      const { beta2, switchFactor } = frame.settings;
      const least = mu * Math.min(1 - beta2, Math.min(1, switchFactor) / (1 + magnifier));
      const allowance = from.residualRounding + rounding(normInf(size.gradientPsi));
      const gain = Math.max(normInf(exact.gradientPsi), gap);
      that.atLeast("max{‖∇ψ‖∞, ‖Sy − μe‖∞} ≥ 1/L", gain, least, allowance);
    },
    controls: {
      "the points of aggressive steps": (settings) =>
        trace(halfLine, { ...settings, method: "naive" }).moves.filter(
          ({ kind }) => kind === "aggressive",
        ),
    },
  }),
];
