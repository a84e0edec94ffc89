import { waechterBiegler } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { norm2 } from "../oracle/dense.ts";
import { attemptsWithLargeDelta, attemptsWithoutDelta, gapBound } from "../oracle/large-delta.ts";

/** For δ so large that no slack moves by θ of itself, ‖S⁺y⁺ − μe‖∞ ≤ 3√m θμ/β₁: ζ⁺ is as small as asked. */
export default claim({
  name: "For large δ, a full step centres",
  source: "Hinder–Ye Lemma 10",
  instances: anyProblem,
  floor: 0.4,
  hypotheses: (problem, settings) =>
    attemptsWithLargeDelta(problem, settings).filter(({ from }) => from.s.length > 0),
  conclusion({ from, to, theta }, that) {
    from.s.forEach((s, i) => {
      that.atMost(`|s⁺ − s| ≤ θs in row ${i}`, Math.abs(to.s[i] - s), theta * s);
    });
    // (19) weighs the gap against the dual residual, and so against that residual's rounding.
    const allowance = rounding(norm2(from.size.g) + from.mu);
    that.atMost("‖S⁺y⁺ − μe‖∞ ≤ 3√m θμ/β₁", to.gap, gapBound(from, theta), allowance);
  },
  controls: { "δ = 0": (settings) => attemptsWithoutDelta(waechterBiegler, settings) },
});
