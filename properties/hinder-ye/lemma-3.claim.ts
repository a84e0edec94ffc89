import { halfLine, pinched } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";
import { drive, leastAggressiveStep } from "../oracle/criteria.ts";
import { pointOf } from "../oracle/point.ts";

/** The ε_inf of the statement, which holds for any. The default would leave the bound far from tight. */
const looseTolerance = 0.1;
const needs = {
  "the switch (24)": ({ switchRule }: { switchRule: string }) => switchRule === "paper",
};

export default [
  /** Where (24) holds and (21) does not, ‖Yw‖∞ ≤ 3G/(ε_inf min{1, μ}), for G ≥ ‖∇f + μ∇r‖∞, μ/β₂. */
  claim({
    name: "Multipliers are bounded until (21)",
    source: "Hinder–Ye Lemma 3",
    needs,
    instances: anyProblem,
    floor: 0.6,
    hypotheses: (problem, settings) =>
      trace(problem, settings)
        .moves.filter(({ kind }) => kind === "aggressive")
        .map(({ from }) => from)
        .filter(({ gamma }) => gamma > looseTolerance),
    conclusion(point, that) {
      const { mu, weightedDuals, frame } = point;
      const G = Math.max(drive(point), mu / frame.settings.beta2);
      const unit = looseTolerance * Math.min(1, mu);
      const allowance = (2 * point.residualRounding) / unit;
      that.atMost("‖Yw‖∞ ≤ 3G/(ε_inf min{1, μ})", weightedDuals, (3 * G) / unit, allowance);
    },
    controls: {
      "a point that fails (24b)": (settings) => {
        const at = { x: [1 - 1e-6], s: [1e-6, 2], y: [1e6, 0.5], mu: 1 };
        return [pointOf(pinched, settings, [1, 1], at)];
      },
    },
  }),

  /** An accepted aggressive step has α_P above (26), and so above β₆/4 · min{1, β₂/‖Yw‖∞}. */
  claim({
    name: "Aggressive steps are not short",
    source: "Hinder–Ye Lemma 3, (26)",
    needs,
    instances: anyProblem,
    floor: 0.6,
    hypotheses: (problem, settings) =>
      trace(problem, settings).moves.filter(
        ({ kind, accepted }) => accepted && kind === "aggressive",
      ),
    conclusion({ from, alphaP }, that) {
      const { beta2, beta6 } = from.frame.settings;
      const least = leastAggressiveStep(from);
      const bound = (beta6 / 4) * Math.min(1, beta2 / from.weightedDuals);
      that.atLeast("α_P ≥ (26)", alphaP, least, rounding(least));
      that.atLeast("(26) ≥ β₆/4 · min{1, β₂/‖Yw‖∞}", least, bound, rounding(bound));
    },
    controls: {
      "a line search that goes on below (26)": (settings) =>
        trace(halfLine, settings).moves.map((move) => ({ ...move, alphaP: move.alphaP / 64 })),
    },
  }),
];
