import { convex } from "../generators/problems.ts";
import { claim } from "../harness/claim.ts";
import { dot } from "../oracle/dense.ts";
import { controls, everyIterate, excess } from "./lemmas.ts";
import { E } from "./sequences.ts";

/** With s ≥ 0 and a + s ≥ 0 too, f(x) − f* ≤ sᵀy + μE ≤ μ(c + E). */
export default claim({
  name: "Limits are optimal, by sᵀy",
  source: "Haeser–Hinder–Ye Lemma 2",
  instances: convex,
  floor: 0.9,
  hypotheses: everyIterate,
  conclusion(term, that) {
    const { s, y, mu } = term.point;
    const { value, allowance } = excess(term);
    that.atMost("f(x) − f* ≤ sᵀy + μE", value, dot(s, y) + mu * E(term), allowance);
    that.atMost("f(x) − f* ≤ μ(c + E)", value, mu * (term.c + E(term)), allowance);
  },
  controls,
});
