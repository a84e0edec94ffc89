import { irregular } from "../../arithmetic/probe.ts";
import { moveTo, pushIntoBounds } from "../start-point.ts";
import type { State } from "../state.ts";
import { enterDomain } from "./enter-domain.ts";

/** x plus `size` times max(1, |xⱼ|) along a direction, kept inside the bounds. */
export function displaced<V>(
  { arithmetic, options }: State<V>,
  x: Float64Array,
  size: number,
  direction: (j: number) => number,
): Float64Array {
  const moved = x.map((x, j) => x + size * Math.max(1, Math.abs(x)) * direction(j));
  pushIntoBounds(arithmetic.form, moved, options.boundPush);
  return moved;
}

/** Fixed directions that share no symmetry with a problem: all up, mixed, and their opposites. */
export const directions: readonly ((j: number) => number)[] = [
  (j) => Math.abs(irregular(j)),
  irregular,
  (j) => -Math.abs(irregular(j)),
  (j) => -irregular(j),
];

/**
 * A point near x where every function and gradient is finite, if one can be found: by a small move,
 * which leaves a pole or a corner; by solving for the formulas' domains; or by ever larger moves.
 */
export function findDefinedPoint<V>(state: State<V>, x: Float64Array): Float64Array | undefined {
  const around = (centre: Float64Array, size: number): Float64Array | undefined =>
    directions.map((u) => displaced(state, centre, size, u)).find((x) => moveTo(state.context, x));
  const near = around(x, 0.1);
  if (near) return near;
  const inside = enterDomain(state.context, x);
  let found = inside && (moveTo(state.context, inside) ? inside : around(inside, 1e-3));
  for (let size = 1; !found && size <= 1e6; size *= 4) found = around(x, size);
  return found;
}

/**
 * Whether the current point has a violated nonlinear row with no gradient. It is then stationary for
 * that row's violation, which is as likely to be at its greatest there as at its least.
 */
export function hasFlatViolatedRow<V>({ arithmetic, point, scratch }: State<V>): boolean {
  const { form, probe } = arithmetic;
  if (form.firstBound === 0) return false;
  arithmetic.assign(
    scratch.n1,
    arithmetic.numbers(point.x).map((_, j) => irregular(j)),
  );
  arithmetic.jacobianProduct(scratch.m1, point, scratch.n1);
  const a = arithmetic.numbers(point.a);
  const slope = arithmetic.numbers(scratch.m1);
  for (let i = 0; i < form.firstBound; i++) {
    if (slope[i] === 0 && a[i] > 0 && !probe.isLinear[form.source[i]]) return true;
  }
  return false;
}
