import { otherSide } from "../../arithmetic/numeric/row-measures.ts";
import type { StandardForm } from "../../problem/standard-form.ts";
import { moveTo } from "../start-point.ts";
import { enterPath, rowlessMu } from "../start.ts";
import type { State } from "../state.ts";

/** The least shift μ⁰wᵢ of a row, as a share of θ = max{1, twice the worst scaled violation}. */
export interface Shares {
  readonly nonlinear: number;
  /** A linear row needs no room to curve in. */
  readonly linear: number;
}

export const usualShares: Shares = { nonlinear: 0.1, linear: 0.01 };
/** Narrow shifts keep what a good start knows, and make the steps nearly Newton's on the equalities. */
export const narrowShares: Shares = { nonlinear: 1e-4, linear: 1e-5 };
export const wideShares: Shares = { nonlinear: 10, linear: 1 };

/** Narrow for what is nearly a square system of equations, where there is no way along the strips. */
export function firstShares(form: StandardForm): Shares {
  return form.countEqualities() >= 0.9 * form.n ? narrowShares : usualShares;
}

/** The largest scaled violation at the current point. */
export function worstViolation<V>({ arithmetic, point }: State<V>): number {
  const a = arithmetic.numbers(point.a);
  let worst = 0;
  for (let i = 0; i < a.length; i++) worst = Math.max(worst, a[i]);
  return worst;
}

/**
 * A start at the evaluated point. The method is quickest when wᵢyᵢ is near 1 or below at the
 * solution, and the multipliers there are of about the gradient's size, so μ⁰ is θ times that size.
 * A linear inequality that holds with room to spare is not shifted, and so goes on holding.
 */
export function balancedStart<V>(state: State<V>, shares: Shares): void {
  const { arithmetic, options, point, notes } = state;
  const { form, probe } = arithmetic;
  const a = arithmetic.numbers(point.a);
  const theta = Math.max(1, 2 * worstViolation(state));
  const gradient = Math.max(1, notes.objectiveScale * Math.abs(form.objectiveFactor));
  const mu = form.m > 0 ? theta * gradient * 1 : rowlessMu(state);

  const w = new Float64Array(form.m);
  for (let i = 0; i < form.firstBound; i++) {
    const isLinear = probe.isLinear[form.source[i]] === 1;
    const shift = Math.max(2 * a[i], theta * (isLinear ? shares.linear : shares.nonlinear));
    const holds = isLinear && a[i] < -shift && a[otherSide(form.source, i)] < 0;
    w[i] = holds ? 0 : shift / mu;
  }
  const y = new Float64Array(form.m);
  for (let i = 0; i < form.m; i++) y[i] = Math.min(gradient, mu / (mu * w[i] - a[i]));
  enterPath(state, mu, w, y, Math.max(options.beta2, 0.03));
}

/**
 * A linear program's start says little, and a slack at most doubles in a step. So, as in Mehrotra's
 * start, the evaluated point is moved well inside its bounds.
 */
export function spreadLinearStart<V>(state: State<V>): void {
  const { arithmetic, context, point } = state;
  const { free, model } = arithmetic.form;
  if (arithmetic.probe.isLinear.includes(0)) return;
  const reach = Math.max(1, 2 * worstViolation(state)) / 10;
  const spread = arithmetic.numbers(point.x).map((x, j) => {
    const [lower, upper] = [model.variables.lower[free[j]], model.variables.upper[free[j]]];
    // A box of 10⁸ or more is a stand-in for no bound, and no guide to the variable's size.
    const distance =
      upper - lower < 1e8 ? (upper - lower) / 10 : Math.min(reach, (upper - lower) / 4);
    return Math.min(Math.max(x, lower + distance), upper - distance);
  });
  moveTo(context, spread);
}
