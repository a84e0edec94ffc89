import type { Point } from "../../arithmetic/arithmetic.ts";
import type { State } from "../state.ts";

/**
 * ‖y‖∞ with the two rows of each equality or range taken as their difference. Both multipliers can
 * be huge while the net one is not, and σ(y) would then let (24a) hold far from the barrier's minimum.
 */
export function largestNetMultiplier<V>({ arithmetic }: State<V>, point: Point<V>): number {
  const { m, source } = arithmetic.form;
  const y = arithmetic.numbers(point.y);
  let largest = 0;
  for (let i = 0; i < m; i++) {
    const net = i + 1 < m && source[i + 1] === source[i] ? Math.abs(y[i] - y[++i]) : y[i];
    if (net > largest) largest = net;
  }
  return largest;
}
