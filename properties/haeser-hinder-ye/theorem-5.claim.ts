import { centredQ } from "../generators/degenerate.ts";
import { pinched } from "../generators/examples.ts";
import { claim } from "../harness/claim.ts";
import { assertComplementarity, pathSequence } from "./sequences.ts";

/** ℳ has entries of 1/μ³ = 10²⁴, which float64 cannot follow. */
const digits = 50;

/**
 * With an empty interior and a + s = μ²e, y is unbounded: for ŷ the indicator of two opposite rows,
 * yᵢ ≥ bμŷᵢ/ŷᵀ(a + s) = b/2μ.
 */
export default claim({
  name: "Too fast: multipliers diverge",
  source: "Haeser–Hinder–Ye Theorem 5",
  once: true,
  instances: centredQ,
  share: 0.1,
  floor: 0.9,
  hypotheses: (planted, settings) => pathSequence(planted, settings, 2, digits),
  conclusion(term, that) {
    assertComplementarity(term, that);
    const { y, mu } = term.point;
    for (const i of [0, 1]) that.atLeast(`y ≥ b/2μ in row ${i}`, y[i], term.b / (2 * mu));
  },
  controls: {
    "a + s = μw": (settings) =>
      pathSequence({ ...pinched, xStar: [0], yStar: [1, 1] }, settings, 1),
  },
});
