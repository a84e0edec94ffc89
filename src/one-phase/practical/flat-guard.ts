import { norm } from "../measure.ts";
import type { State } from "../state.ts";

/**
 * Whether the direction is far longer than x, yet changes neither the slacks nor f to match. Then ℳ is
 * singular, rounding has passed δ = 0, and the length is noise along a line on which nothing varies.
 */
export function isAdrift<V>(state: State<V>): boolean {
  const { arithmetic, options, point, d } = state;
  if (!options.flatGuard) return false;
  const length = norm(state, d.x);
  if (length <= 100 * Math.max(1, norm(state, point.x))) return false;
  const gain = Math.abs(arithmetic.dot(point.gradientF, d.x));
  return norm(state, d.s) < length / 100 && gain < arithmetic.form.m * point.mu;
}
