import { aggressiveStep } from "../../src/one-phase/aggressive-step.ts";
import { flatWall } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { claim } from "../harness/claim.ts";
import { stateAt, threeOf } from "../harness/single-step.ts";
import { trace } from "../harness/trace.ts";
import { frobenius, norm2 } from "../oracle/dense.ts";
import { quietRadius, slacksArePlain } from "../oracle/large-delta.ts";
import { reducedRightSide } from "../oracle/newton.ts";
import { type Point, pointOf } from "../oracle/point.ts";

/** δ̄, above which d_x moves no aᵢ by more than sᵢ/8, for any η. */
function threshold(point: Point): number {
  const push = Math.max(...[0, 1].map((eta) => norm2(reducedRightSide(point, eta))));
  return 1 + frobenius(point.size.M(1)) + push / quietRadius(point, 1 / 8);
}

function withDelta(point: Point, delta: number) {
  return { where: `δ = ${delta}, from the point after ${point.where}`, point, delta };
}

/** At a point that meets (24), Algorithm 2 succeeds for every δ above δ̄. */
export default claim({
  name: "Algorithm 2 succeeds for large δ",
  source: "Hinder–Ye Lemma 4",
  needs: {
    "β₂ ≥ 2β₁": ({ beta1, beta2 }) => beta2 >= 2 * beta1,
    "β₈ ≤ ½": ({ beta8 }) => beta8 <= 0.5,
    "the switch (24)": ({ switchRule }) => switchRule === "paper",
    "a dual step from B": ({ dualStep }) => dualStep !== "primal",
  },
  instances: anyProblem,
  floor: 0.6,
  hypotheses(problem, settings) {
    const moves = trace(problem, settings).moves.filter(({ kind }) => kind === "aggressive");
    const points = moves.map(({ from }) => from).filter((point) => slacksArePlain(point, 1 / 8));
    return threeOf(points).flatMap((point) =>
      [1, 1e4].map((factor) => withDelta(point, factor * threshold(point))),
    );
  },
  conclusion({ point, delta }, that) {
    const { accepted, note } = aggressiveStep(stateAt(point, 1, delta));
    that.holds("status = SUCCESS", accepted, note);
  },
  controls: {
    "a tiny δ before a flat wall": (settings) => [
      withDelta(pointOf(flatWall, settings, [0], { x: [0], s: [1], y: [1], mu: 1 }), 1e-8),
    ],
  },
});
