import { halfLine } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { type Move, trace } from "../harness/trace.ts";
import { normInf } from "../oracle/dense.ts";
import { solveFor } from "../oracle/newton.ts";

const isTaken = ({ accepted, kind }: Move): boolean => accepted && kind !== "curvature";

/** An accepted step has s⁺ ≥ β₇ min{s, ‖d_x‖²}, and is no longer than (25) allows. */
export default claim({
  name: "Steps keep off the boundary",
  source: "Hinder–Ye (17), (25)",
  options: { boundaryRule: "paper", secondOrderCorrections: 0, etaRule: "affine" },
  instances: anyProblem,
  floor: 0.8,
  hypotheses: (problem, settings) => trace(problem, settings).moves.filter(isTaken),
  conclusion(move, that) {
    const { from, to, alphaP } = move;
    const { beta7, beta8, beta9 } = from.frame.settings;
    const { d } = solveFor(move)!;
    const size = normInf(d.x);
    from.s.forEach((s, i) => {
      const every = beta7 * Math.min(s, size ** 2);
      const first = beta8 * Math.min(s, Math.max(size ** 2, size ** beta9));
      that.atLeast(`(17) in row ${i}`, to.s[i], every, rounding(every));
      that.atLeast(`(25) in row ${i}`, s + alphaP * d.s[i], first, rounding(s));
    });
  },
  controls: {
    "steps that keep 5% of s": (settings) =>
      trace(halfLine, { ...settings, boundaryRule: "talk" }).moves.filter(isTaken),
  },
});
