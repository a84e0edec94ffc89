import { familyN } from "../generators/degenerate.ts";
import { curve } from "../generators/examples.ts";
import { claim } from "../harness/claim.ts";
import { specimen } from "../oracle/specimen.ts";
import { maximalComplementarity } from "./conclusions.ts";
import { aggressiveSequence, exactTerm, lastMu, tight } from "./sequences.ts";

/** The same without convexity, under second-order sufficiency. */
export default claim({
  name: "Maximal complementarity, nonconvex",
  source: "Haeser–Hinder–Ye Theorem 4",
  options: tight,
  instances: familyN,
  share: 0.5,
  floor: 0.6,
  hypotheses: aggressiveSequence,
  conclusion: maximalComplementarity,
  controls: {
    "min x⁴/2 with −x² ≤ 0, which lacks second-order sufficiency": (settings) => {
      const problem = specimen([{ start: 0 }], curve(0.5, "quartic"), [
        { body: curve(-1, "square"), upper: 0 },
      ]);
      const [y, mu] = [Math.sqrt(lastMu), lastMu];
      const at = { x: [Math.sqrt(y)], s: [mu + y], y: [y], mu };
      return [exactTerm({ ...problem, xStar: [0], yStar: [1] }, settings, at)];
    },
  },
});
