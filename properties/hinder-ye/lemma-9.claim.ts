import { overshoot } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { claim } from "../harness/claim.ts";
import { apply, dot } from "../oracle/dense.ts";
import { attemptsWithLargeDelta, attemptsWithoutDelta, leastGain } from "../oracle/large-delta.ts";

/** For δ ≥ δ̄:  ψ(x + d_x) ≤ ψ(x) + β₅Δ̃ψ(d_x) − c₁‖∇ψ‖², where c₁ = (1 − β₅)/2δ. */
export default claim({
  name: "For large δ, a full step lowers ψ",
  source: "Hinder–Ye Lemma 9",
  instances: anyProblem,
  floor: 0.4,
  hypotheses: attemptsWithLargeDelta,
  conclusion({ from, to, delta, outcome, d }, that) {
    that.holds("α_P = 1", outcome.alphaP === 1, outcome.note ?? outcome.alphaP);
    const { beta5 } = from.frame.settings;
    const { gradientPsi } = from.exact;
    const model = dot(gradientPsi, d.x) + dot(d.x, apply(from.exact.M(0), d.x)) / 2;
    const bound = beta5 * model - leastGain(from, delta);
    that.atMost(
      "ψ⁺ − ψ ≤ β₅Δ̃ψ − c₁‖∇ψ‖²",
      to.psi - from.psi,
      bound,
      from.psiRounding + to.psiRounding,
    );
  },
  controls: { "δ = 0": (settings) => attemptsWithoutDelta(overshoot, settings) },
});
