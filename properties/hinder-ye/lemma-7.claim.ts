import { claim } from "../harness/claim.ts";
import { kktError } from "../oracle/progress.ts";
import { everyStabilization } from "./stabilizations.ts";

/**
 * Compactness cannot be seen on a finite run, but membership can: while μ is fixed, the iterates
 * stay in the set ℚ of Definition 6 with C = φ + √𝕂 at the first of them.
 */
export default claim({
  name: "Stabilisation stays in a level set",
  source: "Hinder–Ye Lemma 7",
  ...everyStabilization,
  conclusion({ move, earlier }, that) {
    const [first] = earlier;
    const level = first.phi + Math.sqrt(kktError(first) + first.residualRounding);
    const allowance = earlier.reduce((t, point) => t + point.phiRounding, move.to.phiRounding);
    that.atMost("φ⁺ − C ≤ 0", move.to.phi - level, 0, allowance);
  },
});
