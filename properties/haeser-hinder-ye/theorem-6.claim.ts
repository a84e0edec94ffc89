import { centredQ } from "../generators/degenerate.ts";
import { twice } from "../generators/examples.ts";
import type { Planted } from "../generators/plant.ts";
import { claim } from "../harness/claim.ts";
import { norm1, sum } from "../oracle/dense.ts";
import { assertComplementarity, blur, E, pathSequence } from "./sequences.ts";

/** A multiplier of smaller support: the planted one, less what the two opposite rows share. */
function thinned(planted: Planted): Planted {
  const shared = Math.min(planted.yStar[0], planted.yStar[1]);
  return { ...planted, yStar: planted.yStar.map((y, i) => (i < 2 ? y - shared : y)) };
}

/**
 * If the rows off ỹ's support are shifted by √μ and the rest by μ, their multipliers vanish:
 * Σ √μ yᵢ ≤ μ(c + u‖ỹ‖₁ + E) over those rows.
 */
export default claim({
  name: "Too slow: minimal complementarity",
  source: "Haeser–Hinder–Ye Theorem 6",
  once: true,
  instances: centredQ.map(thinned),
  share: 0.5,
  floor: 0.9,
  hypotheses: (planted, settings) =>
    pathSequence(
      planted,
      settings,
      planted.yStar.map((y) => (y > 0 ? 1 : 0.5)),
    ),
  conclusion(term, that) {
    assertComplementarity(term, that);
    const { point, yStar, u, c } = term;
    const outside = sum(point.y.filter((_, i) => yStar[i] === 0));
    const bound = Math.sqrt(point.mu) * (c + u * norm1(yStar) + E(term) + blur(term));
    that.atMost("Σ yᵢ off ỹ's support ≤ √μ(c + u‖ỹ‖₁ + E)", outside, bound);
  },
  controls: {
    "x ≤ 0 twice, both shifted by μ": (settings) =>
      pathSequence({ ...twice, xStar: [0], yStar: [1, 0] }, settings, 1),
  },
});
