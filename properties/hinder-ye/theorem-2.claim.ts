import fc from "fast-check";
import { naive } from "../../naive/naive.ts";
import type { Step } from "../../src/method/method.ts";
import type { AnyMethod } from "../../src/solver/engine.ts";
import type { Settings } from "../../src/solver/options.ts";
import { halfLine } from "../generators/examples.ts";
import {
  convexQuadratic,
  nonconvexQuadratic,
  smoothConvex,
  trigonometric,
} from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { type Move, type Trace, trace } from "../harness/trace.ts";
import { drive, meetsCriterion } from "../oracle/criteria.ts";
import { abs, apply, normInf, plusRows, zeros } from "../oracle/dense.ts";
import type { Point } from "../oracle/point.ts";
import type { Specimen } from "../oracle/specimen.ts";

/** Loose tolerances, since at the defaults the bounds are 10¹² and more. */
const common = {
  options: { method: "naive", tolerance: 0.1, infeasibilityTolerance: 0.1 },
  once: true,
  instances: fc.oneof(convexQuadratic, smoothConvex, nonconvexQuadratic, trigonometric),
  floor: 0.7,
} as const;

/** The oracle's Newton steps in one run. A start with μ⁰ = 10⁹ is allowed over 10¹² stages, and can take 10⁴. */
const maxIterations = 10_000;

const isStationary = ({ kind }: Step): boolean => kind === "stabilization";

/** The sequence (41). */
const centres = (moves: readonly Move[]): Point[] => moves.filter(isStationary).map(({ to }) => to);

/** Algorithm 4 with an oracle that leaves x where it is. */
function withIdleOracle(problem: Specimen, settings: Settings, stages: number): Trace {
  const method: AnyMethod = (context) => naive(context, () => {});
  let points = 0;
  return trace(problem, settings, {
    method,
    start: { x: [-0.4] },
    until: () => ++points > 2 * stages,
  });
}

/** The oracle stops within ε_opt min{1, μ}/2 of stationarity. */
const oracleTolerance = ({ mu, frame }: Point): number =>
  (frame.settings.tolerance * Math.min(1, mu)) / 2;

/** G, which must bound μ⁰ and ‖∇f + μ∇r‖∞. */
const constantG = (points: readonly Point[]): number =>
  Math.max(points[0].mu, ...points.map(drive));

/** Until (21) holds, ‖y‖∞ ≤ 2G/(ε_inf min{1, μ}). */
const dualBound = ({ mu, frame }: Point, G: number): number =>
  (2 * G) / (frame.settings.infeasibilityTolerance * Math.min(1, mu));

function stagesBeforeInfeasibility(run: Trace) {
  const points = centres(run.moves);
  if (points.length === 0) return []; // The oracle found no stationary point, which the theorem assumes.
  const G = constantG(points);
  return points
    .filter(({ gamma, y }) => y.length > 0 && gamma > run.settings.infeasibilityTolerance)
    .map((point) => ({ where: point.where, point, G }));
}

export default [
  claim({
    ...common,
    name: "Algorithm 4: slacks at most halve",
    source: "Hinder–Ye (40), (43)",
    hypotheses: (problem, settings) =>
      trace(problem, settings).moves.filter(({ kind }) => kind === "aggressive"),
    conclusion({ from, to }, that) {
      const cut = Math.min(from.mu, ...from.s) / 2;
      that.equal("μ⁺ = μ − min{μ, minᵢ sᵢ}/2", to.mu, from.mu - cut, rounding(from.mu));
      from.s.forEach((s, i) => {
        that.atLeast(`s̄ ≥ s/2 in row ${i}`, to.s[i], s / 2, rounding(from.mu + s));
      });
    },
    controls: {
      "Algorithm 1's aggressive steps": (settings) =>
        trace(halfLine, { ...settings, method: "one-phase" }).moves.filter(
          (move) => !isStationary(move),
        ),
    },
  }),

  claim({
    ...common,
    name: "Algorithm 4: a central sequence",
    source: "Hinder–Ye (44)",
    hypotheses: (problem, settings) => centres(trace(problem, settings).moves),
    conclusion(point, that) {
      const { exact, size, x, s, y, mu } = point;
      s.forEach((s, i) => {
        that.equal(`(44a) in row ${i}`, exact.a[i] + s, mu, rounding(size.a[i] + mu));
        that.equal(`(44c) in row ${i}`, s * y[i], mu, rounding(mu));
        that.holds(`(44d) in row ${i}`, s > 0 && y[i] > 0, [s, y[i]]);
      });
      // y = μ/s inherits the rounding of a(x), and x itself can only be placed to within an ulp.
      const blurredY = y.map((y, i) => (y * (size.a[i] + mu)) / s[i]);
      const noise =
        normInf(plusRows(zeros(x.length), size.A, blurredY)) + normInf(apply(size.M(0), abs(x)));
      const allowance = point.residualRounding + rounding(noise);
      that.atMost(
        "(44b), ‖∇L + μ∇r‖∞ ≤ the oracle's tolerance",
        point.residual,
        oracleTolerance(point),
        allowance,
      );
    },
    controls: {
      "an idle oracle": (settings) => centres(withIdleOracle(halfLine, settings, 3).moves),
    },
  }),

  claim({
    ...common,
    name: "Algorithm 4: bounded multipliers",
    source: "Hinder–Ye Theorem 2",
    hypotheses: (problem, settings) => stagesBeforeInfeasibility(trace(problem, settings)),
    conclusion({ point, G }, that) {
      that.atMost("‖y‖∞ ≤ 2G/(ε_inf min{1, μ})", normInf(point.y), dualBound(point, G));
    },
    controls: {
      "an idle oracle": (settings) =>
        stagesBeforeInfeasibility(withIdleOracle(halfLine, settings, 20)),
    },
  }),

  /** (20) holds once μ ≤ ε = ε_opt/(1 + ‖∇r‖∞), which takes at most 1 + 4G log(μ⁰/ε)/(ε ε_inf) stages. */
  claim({
    ...common,
    name: "Algorithm 4: bounded iterations",
    source: "Hinder–Ye Theorem 2",
    hypotheses(problem, settings) {
      const until = (point: Point, step: Step): boolean =>
        isStationary(step) && meetsCriterion(point);
      const { where, moves, result } = trace(problem, { ...settings, maxIterations }, { until });
      const [points, isCut] = [centres(moves), result.status === "iteration-limit"];
      return points.length > 0 ? [{ where, points, isCut }] : [];
    },
    conclusion({ points, isCut }, that) {
      const [{ mu, frame }] = points;
      const { tolerance, infeasibilityTolerance } = frame.settings;
      const G = constantG(points);
      points.slice(1).forEach((next, k) => {
        const cut = 1 / (2 * Math.max(1, dualBound(points[k], G)));
        that.atLeast("1 − μ⁺/μ ≥ ε_inf min{1, μ}/4G", 1 - next.mu / points[k].mu, cut, rounding(1));
      });
      const least =
        tolerance / (1 + Math.max(...points.map(({ exact }) => normInf(exact.gradientR))));
      const most = 1 + ((4 * G) / (least * infeasibilityTolerance)) * Math.log(mu / least);
      that.atMost("stages ≤ 1 + 4G log(μ⁰/ε)/(ε ε_inf)", points.length, most);
      if (isCut) return that.tally("cut short of the bound");
      that.holds("the last stage meets a criterion", meetsCriterion(points.at(-1)!), "none met");
    },
    controls: {
      "an idle oracle": (settings) => [
        {
          where: "20 stages",
          points: centres(withIdleOracle(halfLine, settings, 20).moves),
          isCut: false,
        },
      ],
    },
  }),
];
