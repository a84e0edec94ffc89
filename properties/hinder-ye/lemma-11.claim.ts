import { flatWall } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { claim } from "../harness/claim.ts";
import { attempt, attemptsWithLargeDelta } from "../oracle/large-delta.ts";
import { pointOf } from "../oracle/point.ts";

/** At a point where (24) fails, Algorithm 3 succeeds for every δ ≥ δ̄. */
export default claim({
  name: "Algorithm 3 succeeds for large δ",
  source: "Hinder–Ye Lemma 11",
  instances: anyProblem,
  floor: 0.4,
  hypotheses: attemptsWithLargeDelta,
  conclusion({ outcome }, that) {
    that.holds("status = SUCCESS", outcome.accepted, outcome.note);
  },
  controls: {
    "a tiny δ before a flat wall": (settings) => [
      attempt(pointOf(flatWall, settings, [0], { x: [0], s: [1], y: [0.1], mu: 0.1 }), 1e-8, 1),
    ],
  },
});
