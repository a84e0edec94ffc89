import { restartFilter } from "../filter.ts";
import { differentiate, measure, norm } from "../measure.ts";
import { enterPath } from "../start.ts";
import type { State } from "../state.ts";
import { otherSide } from "./balanced-start.ts";
import { splitMultipliers } from "./warm-start.ts";

/**
 * w was chosen before the multipliers were known, and μ falls slowly when wᵢyᵢ is far from 1. Each
 * remedy here keeps x and (7), and is a new start. Returns the name of the one that was used.
 */
export function rebalance<V>(state: State<V>): string | undefined {
  const { arithmetic, point } = state;
  const { form } = arithmetic;
  const w = arithmetic.numbers(state.w);
  const y = arithmetic.numbers(point.y);
  let pressure = 0;
  let thinnest = Infinity;
  for (let i = 0; i < form.firstBound; i++) {
    if (w[i] === 0) continue;
    const other = otherSide(form, i);
    pressure = Math.max(pressure, w[i] * (other === i ? y[i] : y[i] - y[other]));
    thinnest = Math.min(thinnest, point.mu * w[i]);
  }
  const pull = norm(state, point.gradientF) * Math.max(1, norm(state, point.x));
  if (pressure > 30 && pull > 1e-3 * point.mu) return lightenObjective(state);
  if (pressure < 0.25 && thinnest < 1e-6) return widenShift(state, Math.min(1e3, 1 / pressure));
  return undefined;
}

/**
 * With wᵢyᵢ ≫ 1 the iterates hug the shifted constraints, and trace the optimum of every shifted
 * problem on the way. Scaling f down is the same as raising μ with μw held, and centres them again.
 */
function lightenObjective<V>(state: State<V>): string {
  const { arithmetic, point } = state;
  arithmetic.form.objectiveFactor /= 16;
  arithmetic.evaluate(point);
  differentiate(state, point);
  measure(state, point);
  restartFilter(state);
  return "the objective is scaled down";
}

/** With wᵢyᵢ ≪ 1 the strip of an equality nears the rounding of a(x) long before μ is small enough. */
function widenShift<V>(state: State<V>, factor: number): string {
  const { arithmetic, options, point } = state;
  const w = arithmetic.numbers(state.w).map((w) => factor * w);
  const net = arithmetic.numbers(point.y).map((y, i, all) => {
    const other = otherSide(arithmetic.form, i);
    return other === i ? y : Math.max(0, y - all[other]);
  });
  enterPath(state, point.mu, w, splitMultipliers(state, point.mu, w, net), options.beta2);
  return "the shift is widened";
}
