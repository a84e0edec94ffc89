import { normInf } from "../arithmetic/arithmetic.ts";
import type { Context, Step } from "../method/method.ts";

/** One step that a method tried, and the iterate after it. */
export interface IterationRecord extends Step {
  /** The outer iteration; 0 at the start. */
  readonly iteration: number;
  /** The barrier parameter μ. */
  readonly mu: number;
  /** The objective, in the problem's own sense. */
  readonly objective: number;
  /** The largest violation of a constraint or a bound, in the problem's own units. */
  readonly violation: number;
  /** ‖∇L(x, y)‖∞. */
  readonly dualResidual: number;
  /** ‖y‖∞. */
  readonly dualNorm: number;
  /** The least sᵢyᵢ/μ, which (7b) keeps above β₁; 1 without rows. */
  readonly leastComplementarity: number;
  /** The greatest sᵢyᵢ/μ, which (7b) keeps below 1/β₁; 1 without rows. */
  readonly greatestComplementarity: number;
}

/** A copy of an iterate. `s`, `y` and `w` have one entry for each row of a(x), as in `Start`. */
export interface Iterate {
  /** Every variable, in the problem's order. */
  readonly x: Float64Array;
  /** The slacks, with a(x) + s = μw. */
  readonly s: Float64Array;
  /** The multipliers. */
  readonly y: Float64Array;
  /** The shift. */
  readonly w: Float64Array;
  /** The barrier parameter μ. */
  readonly mu: number;
}

/** `scratch` has n entries. */
export function recordOf<V>(context: Context<V, unknown>, step: Step, scratch: V): IterationRecord {
  const { arithmetic, point } = context;
  const { m, factor, objectiveFactor } = arithmetic.form;
  const [a, s, y] = [point.a, point.s, point.y].map((v) => arithmetic.numbers(v));
  let violation = 0;
  let least = m > 0 ? Infinity : 1;
  let greatest = m > 0 ? 0 : 1;
  for (let i = 0; i < m; i++) {
    violation = Math.max(violation, a[i] / Math.abs(factor[i]));
    least = Math.min(least, (s[i] * y[i]) / point.mu);
    greatest = Math.max(greatest, (s[i] * y[i]) / point.mu);
  }
  arithmetic.transposeProduct(scratch, point, point.y);
  arithmetic.combine(scratch, 1, scratch, 1, point.gradientF);
  return {
    iteration: context.iterations,
    ...step,
    mu: point.mu,
    objective: arithmetic.numbers(point.f)[0] / objectiveFactor,
    violation,
    dualResidual: normInf(arithmetic.numbers(scratch)),
    dualNorm: normInf(y),
    leastComplementarity: least,
    greatestComplementarity: greatest,
  };
}

/** The current iterate, for the rows and the objective as the user wrote them, without scaling. */
export function iterateOf<V>({ arithmetic, point, w }: Context<V, unknown>): Iterate {
  const { form } = arithmetic;
  const scale = Math.abs(form.objectiveFactor);
  const rowScale = (i: number): number => Math.abs(form.factor[i]);
  return {
    x: form.expand(arithmetic.numbers(point.x)),
    s: arithmetic.numbers(point.s).map((s, i) => s / rowScale(i)),
    y: arithmetic.numbers(point.y).map((y, i) => (y * rowScale(i)) / scale),
    w: arithmetic.numbers(w).map((w, i) => (w * scale) / rowScale(i)),
    mu: point.mu / scale,
  };
}
