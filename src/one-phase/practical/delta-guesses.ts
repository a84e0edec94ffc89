import { normInf } from "../../arithmetic/arithmetic.ts";
import type { State } from "../state.ts";

/**
 * ‖g_μ‖/‖d_x‖, the curvature that the failed direction assumed. A δ far below it leaves the
 * direction as it was, so climbing to it from δ_min would only waste factorisations.
 */
export function gradientDelta<V>({ arithmetic, point, d }: State<V>): number {
  const delta = point.residual / normInf(arithmetic.numbers(d.x));
  return Number.isFinite(delta) ? delta : 0;
}

/** Near the last δ that the inertia needed. δ_start·μ shrinks with μ, and the curvature does not. */
export function rememberedDelta<V>({ arithmetic, notes }: State<V>): number {
  return (notes.lastDelta || 1e-3 * Math.min(1, Math.abs(arithmetic.form.objectiveFactor))) / 100;
}
