import type { Point } from "../../arithmetic/arithmetic.ts";
import { largestNet } from "../../arithmetic/numeric.generated.ts";
import type { State } from "../state.ts";

/**
 * ‖y‖∞ with the two rows of each equality or range taken as their difference. Both multipliers can
 * be huge while the net one is not, and σ(y) would then let (24a) hold far from the barrier's minimum.
 */
export function largestNetMultiplier<V>({ arithmetic }: State<V>, point: Point<V>): number {
  return largestNet(arithmetic.form.source, arithmetic.numbers(point.y));
}
