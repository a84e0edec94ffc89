import { convex } from "../generators/problems.ts";
import { claim } from "../harness/claim.ts";
import { dot } from "../oracle/dense.ts";
import { controls, everyIterate, excess } from "./lemmas.ts";
import { E } from "./sequences.ts";

/** For convex f and a and y ≥ 0, f(x) − f* ≤ −aᵀy + μE. Algorithm 1 has −aᵀy ≤ cμ, so x* is optimal. */
export default claim({
  name: "Limits are optimal, by aᵀy",
  source: "Haeser–Hinder–Ye Lemma 1",
  instances: convex,
  floor: 0.9,
  hypotheses: everyIterate,
  conclusion(term, that) {
    const { exact, y, mu } = term.point;
    const { value, allowance } = excess(term);
    that.atMost("f(x) − f* ≤ −aᵀy + μE", value, mu * E(term) - dot(exact.a, y), allowance);
    that.atMost("−aᵀy ≤ cμ", -dot(exact.a, y), term.c * mu, allowance);
  },
  controls,
});
