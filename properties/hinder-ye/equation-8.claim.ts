import { overshoot } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { claim } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";
import { normInf } from "../oracle/dense.ts";

/** Where an aggressive step is tried, ‖g_μ‖∞ ≤ μ(‖y‖∞ + 1), times the option switchFactor. */
export default claim({
  name: "Aggressive steps leave central points",
  source: "Hinder–Ye (8)",
  instances: anyProblem,
  floor: 0.6,
  hypotheses: (problem, settings) =>
    trace(problem, settings).moves.filter(({ kind }) => kind === "aggressive"),
  conclusion({ from }, that) {
    const bound = Math.max(1, from.frame.settings.switchFactor) * from.mu * (normInf(from.y) + 1);
    that.atMost("‖∇L + μ∇r‖∞ ≤ μ(‖y‖∞ + 1)", from.residual, bound, from.residualRounding);
  },
  controls: { "the points of stabilisation steps": (settings) => trace(overshoot, settings).moves },
});
