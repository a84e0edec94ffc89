// The least or the largest of something over the entries of vectors. These need no extra precision,
// so every arithmetic takes them on its `numbers`.
import type { Real, Reals } from "./arrays.ts";

/** minᵢ uᵢvᵢ, which is ∞ without entries and NaN if a product is. */
export function leastProduct(u: Reals, v: Reals): Real {
  let least: Real = Infinity;
  for (let i = 0, n = u.length; i < n; i++) {
    const product = u[i] * v[i];
    if (!(product >= least)) least = Math.min(least, product);
  }
  return least;
}

/** max{0, maxᵢ uᵢvᵢ}, which is NaN if a product is. */
export function largestProduct(u: Reals, v: Reals): Real {
  let largest: Real = 0;
  for (let i = 0, n = u.length; i < n; i++) {
    const product = u[i] * v[i];
    if (!(product <= largest)) largest = Math.max(largest, product);
  }
  return largest;
}

/** The largest α ≤ `most` with u + α·sign·v ≥ 0, for u ≥ 0: the ratio test. */
export function ratioTest(u: Reals, sign: Real, v: Reals, most: Real): Real {
  let alpha = most;
  for (let i = 0, n = u.length; i < n; i++) {
    const fall = -sign * v[i];
    if (alpha * fall > u[i]) alpha = u[i] / fall;
  }
  return alpha;
}

/** outᵢ ← fraction · min{uᵢ, cap} */
export function cappedShare(out: Reals, fraction: Real, u: Reals, cap: Real): void {
  // A choice between an entry and the argument itself would make V8 allocate a number an entry.
  const most = fraction * cap;
  for (let i = 0, n = out.length; i < n; i++) out[i] = u[i] < cap ? fraction * u[i] : most;
}

/** Whether u > 0 and u ≥ floor. */
export function isPositiveAbove(u: Reals, floor: Reals): boolean {
  for (let i = 0, n = u.length; i < n; i++) if (!(u[i] > 0 && u[i] >= floor[i])) return false;
  return true;
}

/** The least α ≥ 0 by which every product sᵢ(yᵢ + α·dyᵢ) that moves has entered [least, most]. */
export function lastEntry(s: Reals, y: Reals, dy: Reals, least: Real, most: Real): Real {
  let alpha: Real = 0;
  for (let i = 0, n = s.length; i < n; i++) {
    const product = s[i] * y[i];
    const slope = s[i] * dy[i];
    if (slope > 0 && product + alpha * slope < least) alpha = (least - product) / slope;
    else if (slope < 0 && product + alpha * slope > most) alpha = (most - product) / slope;
  }
  return alpha;
}

/** The largest α ≤ 1 before one of those products leaves that interval. */
export function firstExit(s: Reals, y: Reals, dy: Reals, least: Real, most: Real): Real {
  let alpha: Real = 1;
  for (let i = 0, n = s.length; i < n; i++) {
    const product = s[i] * y[i];
    const slope = s[i] * dy[i];
    if (slope > 0 && product + alpha * slope > most) alpha = (most - product) / slope;
    else if (slope < 0 && product + alpha * slope < least) alpha = (least - product) / slope;
  }
  return alpha;
}
