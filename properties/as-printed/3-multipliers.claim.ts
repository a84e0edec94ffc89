// Remarks of Haeser, Hinder and Ye, and a slide of the talk, that are false as printed.
import { pathPoints } from "../../paper-examples/path-follower.ts";
import { pinched, twice } from "../generators/examples.ts";
import { counterexample } from "../harness/claim.ts";
import type { Specimen } from "../oracle/specimen.ts";

const endOfPath = ({ problem }: Specimen, power: number) =>
  pathPoints(problem, { power, muFactor: 0.1 }, { mu: 1, w: 1 }, 1e-8).at(-1)!;

export default [
  /** LP (6) with δ = μ² has a + s > 0 and ∇L = 0, and every row is in ỹ = (1, 1)'s support. */
  counterexample({
    name: "y is bounded",
    source: "Haeser–Hinder–Ye, after Theorem 6",
    holds(that) {
      const { y, w, mu } = endOfPath(pinched, 2);
      that.holds("0 < a + s ≤ μ", w[0] > 0 && w[0] <= 1, w[0]);
      that.equal("∇L = 0", y[0], y[1], 1e-9 * y[0]);
      that.equal("y = 1/μ", y[0] * mu, 1, 1e-6);
    },
    fails: (that) => that.atMost("y stays below 10⁶", endOfPath(pinched, 2).y[0], 1e6),
  }),

  /** Without Theorem 6's conditions: both rows are shifted by √μ, and y → (½, ½). */
  counterexample({
    name: "too slow is minimally complementary",
    source: "Haeser–Hinder–Ye, abstract",
    holds(that) {
      const { y, w } = endOfPath(twice, 0.5);
      that.atLeast("(a + s)/μ is large", Math.min(...w), 1e3);
      that.equal("y₁ + y₂ = 1", y[0] + y[1], 1, 1e-9);
    },
    fails: (that) =>
      that.atMost("one multiplier vanishes", Math.min(...endOfPath(twice, 0.5).y), 0.1),
  }),

  counterexample({
    name: "βμ ≤ sy − μ",
    source: "Talk, iterate update",
    holds(that) {
      const { s, y, mu } = endOfPath(twice, 1);
      that.equal("the central path meets (7b)", (s[0] * y[0]) / mu, 1, 1e-6);
    },
    fails(that) {
      const { s, y, mu } = endOfPath(twice, 1);
      that.atLeast("the central path meets the slide's rule", s[0] * y[0] - mu, 0.01 * mu);
    },
  }),
];
