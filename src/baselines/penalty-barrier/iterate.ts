import { NumericalFailure } from "../../method/method.ts";
import {
  describeUndefined,
  givenStart,
  moveTo,
  pushIntoBounds,
} from "../../one-phase/start-point.ts";
import { boundPush } from "../parameters.ts";
import { multipliers, type State } from "./state.ts";

/** z₀ strictly inside its bounds, each slack as near its constraint's value as that allows, and λ₀. */
export function placeStart(state: State): void {
  const { context, form, at, lambda, tau } = state;
  const { standard, slack, lower, upper } = form;
  const x = givenStart(context);
  pushIntoBounds(standard, x, boundPush);
  at.z.set(x);
  if (!form.evaluate(at) || !form.differentiate(at)) {
    throw new NumericalFailure(describeUndefined(context, x));
  }
  slack.forEach((j, k) => j >= 0 && (at.z[j] = pushedInside(at.c[k], lower[j], upper[j])));
  form.evaluate(at);
  if (!at.z.every((z, j) => lower[j] < z && z < upper[j])) {
    throw new NumericalFailure("An interval is too narrow for a start strictly inside it.");
  }
  const { duals } = context.start;
  if (duals) lambda.set(Array.from(duals, (dual) => standard.objectiveFactor * dual));
  state.muL.set(at.z.map((z, j) => tau / (z - lower[j])));
  state.muR.set(at.z.map((z, j) => tau / (upper[j] - z)));
}

function pushedInside(value: number, lower: number, upper: number): number {
  const margin = (bound: number): number =>
    Number.isFinite(bound) ? boundPush * Math.min(Math.max(1, Math.abs(bound)), upper - lower) : 0;
  return Math.min(Math.max(value, lower + margin(lower)), upper - margin(upper));
}

/**
 * Makes the iterate the context's point, which records and claims read. Its μ is τ, its s is
 * max{0, −a(x)}, and each λ + y goes to the side of its constraint that its sign presses against.
 */
export function show(state: State): void {
  const { context, at, muL, muR } = state;
  const { arithmetic, point } = context;
  const { n, bodies, source, factor } = arithmetic.form;
  const lambda = multipliers(state);
  moveTo(context, at.z.subarray(0, n));
  const y = factor.map((side, i) => {
    const k = source[i];
    return k < bodies ? Math.max(0, -side * lambda[k]) : (side < 0 ? muL : muR)[k - bodies];
  });
  arithmetic.assign(point.y, y);
  arithmetic.assign(
    point.s,
    arithmetic.numbers(point.a).map((a) => Math.max(0, -a)),
  );
  point.mu = state.tau;
}
