// Measures of the rows of a `StandardForm`, from its arrays. They need no extra precision.
import type { Int, Ints, Real, Reals } from "../../linear/numeric/arrays.ts";

/** The largest violation in the user's own units. */
export function largestViolation(factor: Reals, a: Reals): Real {
  let violation: Real = 0;
  for (let i = 0, m = factor.length; i < m; i++) {
    if (a[i] > 0) violation = Math.max(violation, a[i] / Math.abs(factor[i]));
  }
  return violation;
}

/**
 * The largest violation, each divided by max{its row's own scale, |its bound|/100}. The first `scaled`
 * rows take that scale, up to 1, from the entry of `scales` for their source, and the rest have 1.
 */
export function largestRelativeViolation(
  source: Ints,
  factor: Reals,
  bound: Reals,
  a: Reals,
  scales: Reals,
  scaled: Int,
): Real {
  let violation: Real = 0;
  for (let i = 0, m = factor.length; i < m; i++) {
    if (a[i] <= 0) continue;
    const own: Real = i < scaled ? Math.min(scales[source[i]], 1) : 1;
    const unit = Math.abs(factor[i]) * Math.max(own, Math.abs(bound[i]) / 100);
    violation = Math.max(violation, a[i] / unit);
  }
  return violation;
}

/** The multiplier of row i, less that of the other row of its equality or range. */
export function netOfRow(source: Ints, y: Reals, i: Int): Real {
  const other = otherSide(source, i);
  return other === i ? y[i] : y[i] - y[other];
}

/** The largest `netOfRow`, or 0. */
export function largestNet(source: Ints, y: Reals): Real {
  let largest: Real = 0;
  for (let i = 0, m = source.length; i < m; i++) {
    const net = netOfRow(source, y, i);
    if (net > largest) largest = net;
  }
  return largest;
}

/** The other row of an equality or range, or the row itself if it has none. */
export function otherSide(source: Ints, i: Int): Int {
  if (i > 0 && source[i - 1] === source[i]) return i - 1;
  return i + 1 < source.length && source[i + 1] === source[i] ? i + 1 : i;
}

/**
 * How far the first `rows` slacks miss their prediction s + α·ds, in units of what can pass: a slack
 * down to its floor, or up fourfold.
 */
export function worstSlackMiss(
  actual: Reals,
  s: Reals,
  alpha: Real,
  ds: Reals,
  floor: Reals,
  rows: Int,
): Real {
  let error: Real = 0;
  for (let i = 0; i < rows; i++) {
    const predicted = s[i] + alpha * ds[i];
    const miss = actual[i] - predicted;
    const allowed = miss > 0 ? 4 * Math.max(predicted, s[i]) : predicted - floor[i];
    if (allowed <= 0) error = Math.max(error, 1 + (floor[i] - actual[i]) / s[i]);
    else if (Math.abs(miss) > error * allowed) error = Math.abs(miss) / allowed;
  }
  return error;
}
