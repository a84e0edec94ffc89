import { netOfRow } from "../../arithmetic/numeric/row-measures.ts";
import { norm } from "../measure.ts";
import { enterPath } from "../start.ts";
import type { State } from "../state.ts";
import { scaleObjective } from "./scaling.ts";
import { hasNoSlackLeft } from "./settle-certificate.ts";
import { splitMultipliers } from "./warm-start.ts";

/**
 * w and μ⁰ were chosen before the multipliers were known, and μ falls slowly when they turn out not to
 * suit. Each remedy here keeps x and (7), and is a new start. Returns the name of the one used.
 */
export function rebalance<V>(state: State<V>): string | undefined {
  const { arithmetic, options, point, notes } = state;
  const { form } = arithmetic;
  const unit = Math.abs(form.objectiveFactor);
  const last = notes.lastRebalancing;
  const objective = arithmetic.numbers(point.f)[0] / unit;
  notes.lastRebalancing = { mu: point.mu, objective };
  const { pressure, thinnest } = surveyShifts(state);
  const pull = norm(state, point.gradientF) * Math.max(1, norm(state, point.x));

  if (point.mu === last.mu) {
    // Only stabilisation steps, and f hardly moves: they are off to a far centre that f does not need.
    const isIdle = unit * Math.abs(objective - last.objective) < 0.01 * form.m * point.mu;
    const isEarly = point.mu > 100 * options.tolerance * unit && form.firstBound > 0;
    if (isIdle && isEarly && pull > 0 && !hasNoSlackLeft(state)) return scaleObjective(state, 64);
  } else if (
    pressure > 30 &&
    pull > 1e-3 * point.mu &&
    Math.abs(pressure / notes.lightenedAt - 1) > 0.2
  ) {
    // The iterates hug the shifted rows, and trace the optimum of every shifted problem on the way.
    // If the last such step left the pressure as it was, f is not its cause.
    notes.lightenedAt = pressure;
    return scaleObjective(state, 1 / 16);
  }
  // μ stands still while iterates diverge, and a wider shift would leave them too infeasible to certify.
  const mayDiverge = state.context.outcomes.doubtsOptimal;
  if (mayDiverge || !(pressure < 0.25 && thinnest < 1e-6)) return undefined;
  return widenShift(state, Math.min(1e3, 1 / pressure));
}

/** Over the shifted rows: the largest wᵢ times net multiplier, and the least shift μwᵢ. */
function surveyShifts<V>({ arithmetic, point, w }: State<V>): {
  pressure: number;
  thinnest: number;
} {
  const { form } = arithmetic;
  const [shift, y] = [arithmetic.numbers(w), arithmetic.numbers(point.y)];
  let pressure = 0;
  let thinnest = Infinity;
  for (let i = 0; i < form.firstBound; i++) {
    if (shift[i] === 0) continue;
    pressure = Math.max(pressure, shift[i] * netOfRow(form.source, y, i));
    thinnest = Math.min(thinnest, point.mu * shift[i]);
  }
  return { pressure, thinnest };
}

/** With wᵢyᵢ ≪ 1 the strip of an equality nears the rounding of a(x) long before μ is small enough. */
function widenShift<V>(state: State<V>, factor: number): string {
  const { arithmetic, options, point } = state;
  const w = arithmetic.numbers(state.w).map((w) => factor * w);
  const net = arithmetic
    .numbers(point.y)
    .map((_, i, y) => Math.max(0, netOfRow(arithmetic.form.source, y, i)));
  const { pace } = state.notes;
  enterPath(state, point.mu, w, splitMultipliers(state, point.mu, w, net), options.beta2);
  state.notes.pace = pace;
  return "the shift is widened";
}
