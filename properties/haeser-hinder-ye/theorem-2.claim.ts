import { familyN } from "../generators/degenerate.ts";
import { curve } from "../generators/examples.ts";
import { claim } from "../harness/claim.ts";
import { specimen } from "../oracle/specimen.ts";
import { boundedMultipliers } from "./conclusions.ts";
import { aggressiveSequence, exactTerm, lastMu, tight } from "./sequences.ts";

/** The same when L is only convex after adding θaᵀYa, which is the theorem's condition 7. */
export default claim({
  name: "Bounded multipliers, nonconvex",
  source: "Haeser–Hinder–Ye Theorem 2",
  options: tight,
  instances: familyN,
  share: 0.5,
  floor: 0.6,
  hypotheses: aggressiveSequence,
  conclusion: boundedMultipliers,
  controls: {
    "min −x² with x⁴ ≤ 0, which has a multiplier but not condition 7": (settings) => {
      const problem = specimen([{ start: 0 }], curve(-1, "square"), [
        { body: curve(1, "quartic"), upper: 0 },
      ]);
      const [x, mu] = [lastMu ** 0.25, lastMu];
      const y = 1 / (2 * x * x);
      const at = { x: [x], s: [mu / y], y: [y], mu };
      return [exactTerm({ ...problem, xStar: [0], yStar: [0] }, settings, at, 2)];
    },
  },
});
