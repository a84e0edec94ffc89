import { familyQ } from "../generators/degenerate.ts";
import { pinched } from "../generators/examples.ts";
import { claim } from "../harness/claim.ts";
import { boundedMultipliers } from "./conclusions.ts";
import { aggressiveSequence, pathSequence, tight } from "./sequences.ts";

/** On a convex problem with a multiplier, Algorithm 1's stay bounded, with no interior at all. */
export default claim({
  name: "Bounded multipliers, convex",
  source: "Haeser–Hinder–Ye Theorem 1",
  options: tight,
  instances: familyQ,
  share: 0.5,
  floor: 0.6,
  hypotheses: aggressiveSequence,
  conclusion: boundedMultipliers,
  controls: {
    "a + s = μ²w": (settings) =>
      pathSequence({ ...pinched, xStar: [0], yStar: [1, 1] }, settings, 2),
  },
});
