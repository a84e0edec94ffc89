import { norm } from "../measure.ts";
import type { State } from "../state.ts";

/**
 * μ for (24a), less in proportion as ‖x‖∞ passes 100. A residual g leaves about ‖g‖‖x‖ to be gained,
 * and if μ falls while that is far above it, the rest of the way is made along the boundary. It asks
 * for no residual far below the tolerance.
 */
export function sizedMu<V>(state: State<V>): number {
  const { arithmetic, options, point } = state;
  const needless = (options.tolerance / 100) * Math.abs(arithmetic.form.objectiveFactor);
  return Math.min(point.mu, Math.max(needless, (point.mu * 100) / norm(state, point.x)));
}
