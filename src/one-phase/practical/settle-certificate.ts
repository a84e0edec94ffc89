import { norm } from "../measure.ts";
import type { State } from "../state.ts";
import { scaleObjective } from "./scaling.ts";

// On an infeasible problem μ stalls above zero and y grows without limit. Waiting for y to outgrow ∇f
// a millionfold takes many steps, each more spoilt by rounding. It is quicker to scale f away, and
// then minimise the barrier, whose stationary point has Aᵀy = 0.

/** sᵀy ≤ μwᵀy/10: the rows that carry the multipliers use up their shift, so μ can hardly fall. */
export function hasNoSlackLeft<V>({ arithmetic, point, w }: State<V>): boolean {
  return arithmetic.dot(point.s, point.y) < 0.1 * point.mu * arithmetic.dot(w, point.y);
}

/** Between outer iterations: starts a spell of settling if one is due. Returns any rescaling's name. */
export function beginSettling<V>(state: State<V>): string | undefined {
  const { context, options, point, notes } = state;
  if (context.iterations <= notes.settlesUntil || !hasNoSlackLeft(state)) return undefined;
  notes.settlesUntil = context.iterations + 10;
  const negligible = (options.infeasibilityTolerance * 10) / point.sigma;
  const excess = Math.min(norm(state, point.gradientF) / negligible, 1e3);
  return excess > 1 ? scaleObjective(state, 2 ** -Math.ceil(Math.log2(excess))) : undefined;
}

/** Whether aggressive steps should wait for a smaller residual. */
export function isSettling<V>(state: State<V>): boolean {
  const { context, options, point, notes } = state;
  if (context.iterations > notes.settlesUntil) return false;
  return point.sigma * point.residual > options.infeasibilityTolerance && hasNoSlackLeft(state);
}
