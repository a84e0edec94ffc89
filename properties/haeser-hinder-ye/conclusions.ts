// The finite inequalities behind Theorems 1 to 4. The convex and nonconvex ones differ only in `dip`.
import type { Assertions } from "../harness/assertions.ts";
import { dot, minus, norm1, norm2 } from "../oracle/dense.ts";
import {
  assertComplementarity,
  assertDualFeasibility,
  blur,
  constantD,
  E,
  type Term,
} from "./sequences.ts";

/**
 * Convexity gives aᵀy − μE ≤ f* − f ≤ aᵀy*, and so ℓ‖y‖₁ ≤ u‖y*‖₁ + c + E. Once x is so near x*
 * that (3d) puts E below ℓ‖y‖₁/2 + d, that is the printed bound, which does not grow as μ falls.
 * As in the remark that ends §2, rows with wᵢ = 0 are left out of ‖y‖₁.
 */
export function boundedMultipliers(term: Term, that: Assertions): void {
  assertComplementarity(term, that);
  assertDualFeasibility(term, that);
  const { point, xStar, yStar, l, u, c, dip } = term;
  const shifted = point.y.filter((_, i) => point.frame.w[i] > 0);
  const [size, d] = [norm1(shifted), constantD(term)];
  const fixed = u * norm1(yStar) + c + dip;
  that.atMost("ℓ‖y‖₁ ≤ u‖y*‖₁ + c + E", l * size, fixed + E(term), blur(term));
  const sharpest = dot(point.frame.w, yStar) + dot(point.s, point.y) / point.mu + dip + E(term);
  that.atMost("wᵀy ≤ wᵀy* + sᵀy/μ + E", dot(point.frame.w, point.y), sharpest, blur(term));
  const isNear = norm2(minus(point.x, xStar)) <= Math.min(1, l / (2 * d));
  if (!isNear || shifted.length < point.y.length) return;
  const printed = (2 * (fixed + d) + 4 * c * point.y.length) / l;
  that.atMost("‖y‖₁ ≤ (2u‖y*‖₁ + 4cm + 2(c + d))/ℓ", size, printed, (2 * blur(term)) / l);
}

/** The same two sides give sᵀỹ ≤ μ(u‖ỹ‖₁ + c + E), and sᵢyᵢ ≥ bμ then keeps yᵢ away from zero. */
export function maximalComplementarity(term: Term, that: Assertions): void {
  assertComplementarity(term, that);
  assertDualFeasibility(term, that);
  const { point, yStar, u, b, c, dip } = term;
  const rest = dip + E(term) + blur(term);
  const sharpest = dot(point.frame.w, yStar) + dot(point.s, point.y) / point.mu + rest;
  that.atMost("sᵀỹ/μ ≤ wᵀỹ + sᵀy/μ + E", dot(point.s, yStar) / point.mu, sharpest);
  yStar.forEach((tilde, i) => {
    const least = (b * tilde) / (c + u * norm1(yStar) + rest);
    if (tilde > 0) that.atLeast(`y ≥ bỹ/(c + u‖ỹ‖₁ + E) in row ${i}`, point.y[i], least);
  });
}
