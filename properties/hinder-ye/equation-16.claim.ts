import { pathFollower } from "../../paper-examples/path-follower.ts";
import { halfLine } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";
import { plus } from "../oracle/dense.ts";
import { denseDirection } from "../oracle/newton.ts";
import { pointOf } from "../oracle/point.ts";

export default [
  /** μ⁺ = (1 − ηα_P)μ with η and α_P in [0, 1], and only an aggressive step has η > 0. */
  claim({
    name: "μ never rises",
    source: "Hinder–Ye (16a)",
    instances: anyProblem,
    floor: 0.9,
    hypotheses: (problem, settings) =>
      trace(problem, settings).moves.filter(({ accepted }) => accepted),
    conclusion({ kind, from, to, eta, alphaP }, that) {
      that.holds("μ⁺ ≤ μ", to.mu <= from.mu, `${to.mu} after ${from.mu}`);
      if (kind !== "aggressive") return that.holds("μ⁺ = μ", to.mu === from.mu, to.mu / from.mu);
      that.equal("μ⁺/μ = 1 − ηα_P", to.mu / from.mu, 1 - eta * alphaP, rounding(1));
    },
    controls: {
      "a run read backwards": (settings) =>
        trace(halfLine, settings).moves.map((move) => ({ ...move, from: move.to, to: move.from })),
      "a classical method, which lowers μ apart from its steps": (settings) =>
        trace(halfLine, settings, { method: pathFollower({ power: 1 }) }).moves,
    },
  }),

  claim({
    name: "s, y and μ stay positive",
    source: "Hinder–Ye (7), (16)",
    instances: anyProblem,
    floor: 0.9,
    hypotheses: (problem, settings) => trace(problem, settings).points,
    conclusion({ s, y, mu }, that) {
      const isPositive = (value: number): boolean => value > 0 && value < Infinity;
      that.holds("μ > 0", isPositive(mu), mu);
      that.holds("s > 0", s.every(isPositive), s);
      that.holds("y > 0", y.every(isPositive), y);
    },
    controls: {
      "a full Newton step, with no rule for the boundary": (settings) => {
        const point = pointOf(halfLine, settings, [0], { x: [1], s: [1], y: [0.5], mu: 0.5 });
        const { d } = denseDirection(point, 1, 0);
        return [point.with({ x: plus(point.x, 1, d.x), s: plus(point.s, 1, d.s) })];
      },
    },
  }),
];
