import { NumericalFailure } from "../method/method.ts";
import { regularizedHessian } from "./regularizer.ts";
import type { State } from "./state.ts";

/** A.1 and A.2: evaluates the Hessian and forms 𝒦₀ of (13), with ∇²L + (1 − η)μ∇²r in its corner. */
export function formSystem<V>(state: State<V>, eta: number): void {
  const { point, system } = state;
  const { z, diagonal } = regularizedHessian(state, point, (1 - eta) * point.mu);
  if (system.form(point, z, diagonal)) return;
  // Where a second derivative does not exist, as for |x|^1.5 at 0, δI stands in for the Hessian.
  if (!system.form(point, undefined, diagonal)) throw new NumericalFailure("ℳ is not finite.");
}

/** Sets b to (12) for η = 1 − γ:  b = (∇L + γμ∇r,  (1 − γ)μw,  Ys − γμe). */
export function setRightSide<V>(state: State<V>, gamma: number): void {
  const { arithmetic, point, b, w } = state;
  const target = gamma * point.mu;
  state.checkpoint();
  state.gamma = gamma;
  state.notes.bentAt = 0;
  arithmetic.combine(b.x, 1, point.gradientL, target, point.gradientR);
  arithmetic.combine(b.s, point.mu, w, -target, w);
  arithmetic.multiply(b.y, point.y, point.s);
  arithmetic.affine(b.y, 1, b.y, -target);
}

/** Solves (10), 𝒦_δd = −b, for η = 1 − γ. False when that gives no finite direction. */
export function computeDirection<V>(state: State<V>, gamma: number): boolean {
  setRightSide(state, gamma);
  return state.system.solve(state.d, state.b);
}
