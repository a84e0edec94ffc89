import { type Blocks, blocks, normInf, type Point } from "../../arithmetic/arithmetic.ts";
import type { CommonOptions } from "../../method/common-options.ts";
import type { Context, Step } from "../../method/method.ts";
import type { BaselineParameters } from "../parameters.ts";

export type GouldOptions = CommonOptions & BaselineParameters;

/** What a loop needs of a context. Phase one supplies it for a problem of its own. */
export interface LoopContext<V> extends Pick<
  Context<V, GouldOptions>,
  "arithmetic" | "options" | "point" | "checkpoint" | "beginIteration"
> {
  /** A cap on the ‖g − Aᵀy‖∞ that the inner test accepts. */
  readonly loosest?: number;
  /** A part of ∇²f that the arithmetic's Newton system leaves out. */
  readonly diagonal?: V;
  /** For an f that depends on μ: brings the point and `diagonal` up to date after μ changes. */
  readonly followMu?: () => void;
}

/** The steps of a method from a strictly interior point. It goes on until its driver stops it. */
export type Loop = <V>(state: State<V>) => Generator<Step, never, void>;

/**
 * The lecture's c(x) is −a(x), and is kept in a point's `s`. Its correction (s, w) to (x, y) is
 * (d.x, d.y), and d.s is the first-order change in c.
 */
export interface State<V> {
  readonly context: LoopContext<V>;
  trial: Point<V>;
  readonly d: Blocks<V>;
  readonly b: Blocks<V>;
  /** The d and b of a second-order correction. Only `loss.s` is ever nonzero. */
  readonly bend: Blocks<V>;
  readonly loss: Blocks<V>;
  /** The multiple of I that the last Newton matrix needed to be positive definite. */
  delta: number;
  readonly zero: V;
  readonly scratch: Blocks<V>;
}

export function createState<V>(context: LoopContext<V>): State<V> {
  const { arithmetic } = context;
  return {
    context,
    trial: arithmetic.point(),
    d: blocks(arithmetic),
    b: blocks(arithmetic),
    bend: blocks(arithmetic),
    loss: blocks(arithmetic),
    delta: 0,
    zero: arithmetic.vector(arithmetic.form.n),
    scratch: blocks(arithmetic),
  };
}

/** Fills f, a and c at the point's x. True when they are finite and c(x) > 0. */
export function evaluateInterior<V>({ arithmetic }: LoopContext<V>, point: Point<V>): boolean {
  if (!arithmetic.evaluate(point)) return false;
  arithmetic.affine(point.s, -1, point.a, 0);
  return arithmetic.numbers(point.s).every((c) => c > 0);
}

/** y ← y(x) = μC⁻¹(x)e. */
export function primalMultipliers<V>({ arithmetic }: LoopContext<V>, point: Point<V>): void {
  arithmetic.affine(point.y, 0, point.s, point.mu);
  arithmetic.divide(point.y, point.y, point.s);
}

/** The residuals of the perturbed optimality conditions: out.x ← g − Aᵀy and out.y ← Cy − μe. */
export function residuals<V>(
  { arithmetic }: LoopContext<V>,
  out: Blocks<V>,
  point: Point<V>,
): void {
  arithmetic.transposeProduct(out.x, point, point.y);
  arithmetic.combine(out.x, 1, point.gradientF, 1, out.x);
  arithmetic.multiply(out.y, point.s, point.y);
  arithmetic.affine(out.y, 1, out.y, -point.mu);
}

/**
 * At most 1 when the inner minimisation may stop: ‖Cy − μe‖∞ ≤ μ and ‖g − Aᵀy‖∞ ≤ μ^1.00005.
 * Where y = y(x), the first is 0 and the second is ‖∇Φ‖∞.
 */
export function innerError<V>({ context, scratch }: State<V>, point: Point<V>): number {
  const { arithmetic, loosest = Infinity } = context;
  residuals(context, scratch, point);
  return Math.max(
    normInf(arithmetic.numbers(scratch.y)) / point.mu,
    normInf(arithmetic.numbers(scratch.x)) / Math.min(loosest, point.mu ** 1.00005),
  );
}

export function acceptTrial<V>(state: State<V>): void {
  [state.context.point, state.trial] = [state.trial, state.context.point];
}
