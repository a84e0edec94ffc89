import { pathFollower } from "../../paper-examples/path-follower.ts";
import { halfLine } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";

/** Every iterate has Sy/μ ∈ [β₁e, e/β₁]. */
export default claim({
  name: "Complementarity stays in its band",
  source: "Hinder–Ye (7b)",
  instances: anyProblem,
  floor: 0.8,
  hypotheses: (problem, settings) => trace(problem, settings).points,
  conclusion({ products, mu, frame }, that) {
    const { beta1 } = frame.settings;
    products.forEach((product, i) => {
      that.atLeast(`sy/μ ≥ β₁ in row ${i}`, product / mu, beta1, rounding(beta1));
      that.atMost(`sy/μ ≤ 1/β₁ in row ${i}`, product / mu, 1 / beta1, rounding(1 / beta1));
    });
  },
  controls: {
    "a classical method, which cuts μ first and centres later": (settings) =>
      trace(halfLine, settings, { method: pathFollower({ power: 1, muFactor: 1e-5 }) }).points,
  },
});
