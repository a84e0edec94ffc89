import type { Arithmetic, Point } from "../arithmetic/arithmetic.ts";
import { relativeViolation, violationOf } from "../certificates/outcomes-optimal.ts";
import type { Solution } from "./result.ts";

/** The part of a result that describes a point. */
export type PointReport = Pick<
  Solution,
  "objective" | "x" | "duals" | "boundDuals" | "violation" | `${"x" | "dual" | "boundDual"}Digits`
>;

/** A copy of the iterate that a result would report. */
export class KeptPoint<V> {
  isEmpty = true;
  private readonly arithmetic: Arithmetic<V>;
  private readonly x: V;
  private readonly net: V;
  private objectiveFactor = 1;
  private objective = NaN;
  private violation = NaN;
  /** The relative violation, or the tolerance if that is larger. */
  private excess = Infinity;

  constructor(arithmetic: Arithmetic<V>) {
    const { n, bodies } = arithmetic.form;
    this.arithmetic = arithmetic;
    this.x = arithmetic.vector(n);
    this.net = arithmetic.vector(bodies + n);
  }

  keep(point: Point<V>): void {
    const { arithmetic } = this;
    arithmetic.copy(this.x, point.x);
    arithmetic.netMultipliers(this.net, point.y);
    this.isEmpty = false;
    this.objectiveFactor = arithmetic.form.objectiveFactor;
    this.objective = arithmetic.numbers(point.f)[0] / this.objectiveFactor;
    this.violation = violationOf(arithmetic.form, arithmetic.numbers(point.a));
  }

  /** Keeps the point if it is less violating, or as feasible and of no worse objective. */
  keepIfBetter(point: Point<V>, tolerance: number): void {
    const { arithmetic } = this;
    const { form } = arithmetic;
    const excess = Math.max(tolerance, relativeViolation(form, arithmetic.numbers(point.a)));
    const isWorse = arithmetic.numbers(point.f)[0] > this.objective * form.objectiveFactor;
    if (excess > this.excess || (excess === this.excess && isWorse)) return;
    this.excess = excess;
    this.keep(point);
  }

  /** In the user's variables and signs. */
  report(withDigits: boolean): PointReport {
    const { arithmetic, objective, violation } = this;
    const { form, probe } = arithmetic;
    const { n, bodies, free } = form;
    const inUserSigns = arithmetic.vector(bodies + n);
    arithmetic.affine(inUserSigns, 0, this.net, -this.objectiveFactor);
    arithmetic.divide(inUserSigns, this.net, inUserSigns);
    const net = arithmetic.numbers(inUserSigns);
    const x = toArray(form.expand(arithmetic.numbers(this.x)));
    const duals = toArray(net.subarray(0, bodies));
    // A fixed variable's dual is whatever is left of its entry of the gradient.
    const boundDuals = toArray(
      n < x.length ? probe.reducedGradient(arithmetic.numbers(this.x), duals) : new Float64Array(n),
    );
    for (let j = 0; j < n; j++) boundDuals[free[j]] = net[bodies + j];
    if (!withDigits) return { objective, x, duals, boundDuals, violation };

    const netDigits = arithmetic.strings(inUserSigns);
    const [xDigits, boundDualDigits] = [x.map(String), boundDuals.map(String)];
    arithmetic.strings(this.x).forEach((digits, j) => {
      xDigits[free[j]] = digits;
      boundDualDigits[free[j]] = netDigits[bodies + j];
    });
    const dualDigits = netDigits.slice(0, bodies);
    return { objective, x, duals, boundDuals, violation, xDigits, dualDigits, boundDualDigits };
  }
}

function toArray(values: Float64Array): number[] {
  const array = new Array<number>(values.length);
  for (let k = 0; k < values.length; k++) array[k] = values[k];
  return array;
}
