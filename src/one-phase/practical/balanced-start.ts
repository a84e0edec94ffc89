import type { StandardForm } from "../../problem/standard-form.ts";
import { enterPath } from "../start.ts";
import type { State } from "../state.ts";

/** The least shift μ⁰wᵢ of a row, as a share of θ = max{1, twice the worst violation}. */
export interface Shares {
  readonly nonlinear: number;
  /** A linear row needs no room to curve in. */
  readonly linear: number;
}

export const usualShares: Shares = { nonlinear: 0.1, linear: 0.01 };

/** The other row of an equality or range, or the row itself if it has none. */
export function otherSide({ source }: StandardForm, i: number): number {
  if (i > 0 && source[i - 1] === source[i]) return i - 1;
  return i + 1 < source.length && source[i + 1] === source[i] ? i + 1 : i;
}

/**
 * A start at the evaluated point with Sy = μe. The method is quickest when wᵢyᵢ is near 1 or below
 * at the solution, and the multipliers there are of about the gradient's size, so μ⁰ is θ times that
 * size. A linear inequality that holds with room to spare is not shifted, and so goes on holding.
 */
export function balancedStart<V>(state: State<V>, shares: Shares): void {
  const { arithmetic, options, point, notes } = state;
  const { form, probe } = arithmetic;
  const a = arithmetic.numbers(point.a);
  let theta = 1;
  for (let i = 0; i < form.firstBound; i++) theta = Math.max(theta, 2 * a[i]);
  const gradient = Math.max(1, notes.objectiveScale * Math.abs(form.objectiveFactor));
  // With no rows μ only decides when (24) holds, and no step should go without a line search.
  const mu =
    form.m > 0
      ? theta * gradient * 1
      : (options.tolerance / 1e3) * Math.min(1, Math.abs(form.objectiveFactor));

  const w = new Float64Array(form.m);
  for (let i = 0; i < form.firstBound; i++) {
    const isLinear = probe.isLinear[form.source[i]] === 1;
    const shift = Math.max(2 * a[i], theta * (isLinear ? shares.linear : shares.nonlinear));
    const holds = isLinear && a[i] < -shift && a[otherSide(form, i)] < 0;
    w[i] = holds ? 0 : shift / mu;
  }
  const y = w.map((w, i) => mu / (mu * w - a[i]));
  enterPath(state, mu, w, y, options.beta2);
}
