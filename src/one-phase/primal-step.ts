import type { State } from "./state.ts";

/**
 * (16):  μ⁺ = (1 − ηα_P)μ,   x⁺ = x + α_P d_x,   s⁺ = μ⁺w − a(x⁺).
 *
 * The slack update is nonlinear, so that (7a) holds at the new point. False if μ⁺ = 0, which (18a)
 * would divide by, or if a function is undefined at x⁺.
 */
export function primalStep<V>(state: State<V>, alphaP: number): boolean {
  const { arithmetic, point, trial, d, w, gamma } = state;
  state.checkpoint();
  trial.mu = gamma === 1 ? point.mu : (1 - alphaP + gamma * alphaP) * point.mu;
  arithmetic.combine(trial.x, 1, point.x, alphaP, d.x);
  if (!(trial.mu > 0) || !arithmetic.evaluate(trial)) return false;
  arithmetic.combine(trial.s, trial.mu, w, -1, trial.a);
  return true;
}
