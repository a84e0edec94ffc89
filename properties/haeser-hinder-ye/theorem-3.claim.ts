import { familyQ } from "../generators/degenerate.ts";
import { pinched } from "../generators/examples.ts";
import { claim } from "../harness/claim.ts";
import { maximalComplementarity } from "./conclusions.ts";
import { aggressiveSequence, pathSequence, tight } from "./sequences.ts";

/** On a convex problem, a row that has a positive multiplier keeps a positive one in Algorithm 1. */
export default claim({
  name: "Maximal complementarity, convex",
  source: "Haeser–Hinder–Ye Theorem 3",
  options: tight,
  instances: familyQ,
  share: 0.5,
  floor: 0.6,
  hypotheses: aggressiveSequence,
  conclusion: maximalComplementarity,
  controls: {
    "LP (6) with δ = √μ": (settings) =>
      pathSequence({ ...pinched, xStar: [0], yStar: [1, 1] }, settings, 0.5),
  },
});
