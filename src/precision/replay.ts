import type { Decimal } from "decimal.js";
import type { Blocks, Point } from "../arithmetic/arithmetic.ts";
import { StandardForm } from "../problem/standard-form.ts";
import { DecimalArithmetic, type DecimalSettings } from "./decimal-arithmetic.ts";
import type { DecimalVector } from "./decimal-vectors.ts";
import { rounded } from "./decimals.ts";
import type { Instruction, Recorder } from "./recorder.ts";

/** How far a float64 iterate is from the extended one, x̂, ŝ and ŷ. NaN where the replay failed. */
export interface IterateError {
  /** ‖x − x̂‖∞/max(1, ‖x‖∞). */
  readonly x: number;
  /** The largest |sᵢ − ŝᵢ|/sᵢ. */
  readonly s: number;
  /** The largest |yᵢ − ŷᵢ|/yᵢ. */
  readonly y: number;
}

/** What (7a) and (7b) are at a float64 iterate when a(x) is evaluated in extended precision. */
export interface TrueResiduals {
  /** ‖a(x) + s − μw‖∞, in the problem's own units. */
  readonly shiftResidual: number;
  /** The largest |aᵢ(x) + sᵢ − μwᵢ|/sᵢ. From 1 on, a slack may be rounding error alone. */
  readonly relativeShiftResidual: number;
  /** The least (μwᵢ − aᵢ(x))yᵢ/μ; 1 without rows. */
  readonly trueLeastComplementarity: number;
  /** The greatest (μwᵢ − aᵢ(x))yᵢ/μ; 1 without rows. */
  readonly trueGreatestComplementarity: number;
}

const unknown: IterateError = { x: NaN, s: NaN, y: NaN };

/** Takes a scalar at its exact binary value, so that no error is made in copying one. */
class ExactScalars extends DecimalArithmetic {
  override scalar(value: number): Decimal {
    if (Number.isSafeInteger(value)) return super.scalar(value);
    return rounded(this.D, value.toPrecision(Math.min(100, this.digits + 2)));
  }
}

/** Repeats a recorder's instructions in decimal. */
export class Replay {
  private readonly recorder: Recorder;
  private readonly arithmetic: DecimalArithmetic;
  private readonly twins = new WeakMap<Float64Array, DecimalVector>();
  private isLost = false;

  constructor(recorder: Recorder, settings: DecimalSettings) {
    this.recorder = recorder;
    this.arithmetic = new ExactScalars(new StandardForm(recorder.form.model), settings);
  }

  /** The accumulated error: takes the step from wherever the replay has got to. */
  follow(step: readonly Instruction[], point: Point<Float64Array>): IterateError {
    this.isLost ||= !this.run(step);
    return this.isLost ? unknown : this.errorAt(point);
  }

  /**
   * The local error: takes the step, and then moves to the float64 iterate for the next one. To
   * move, it repeats the end of the step with float64's x, s and y in place of its own, so that all
   * that the method derives from them is exact.
   */
  followAndRejoin(step: readonly Instruction[], point: Point<Float64Array>): IterateError {
    const lastWrites = [point.x, point.s, point.y]
      .map((v) => ({ v, at: step.findLastIndex(({ writes }) => writes.includes(v)) }))
      .filter(({ at }) => at >= 0);
    const split = Math.min(step.length, ...lastWrites.map(({ at }) => at));
    const end = step.slice(split);
    const began = this.run(step.slice(0, split));
    const written = end.flatMap(({ writes }) => writes.map(this.twin));
    const saved = written.map(({ entries }) => entries);
    const error = this.run(end) && began ? this.errorAt(point) : unknown;

    written.forEach((v, k) => (v.entries = saved[k]));
    end.forEach((instruction, k) => {
      this.run([instruction]);
      for (const { v, at } of lastWrites) {
        if (at === split + k) this.arithmetic.assign(this.twin(v), v);
      }
    });
    return error;
  }

  residualsAt(point: Point<Float64Array>, w: Float64Array): TrueResiduals {
    const { arithmetic } = this;
    const { m, factor } = arithmetic.form;
    const exact = { ...arithmetic.point(), x: this.twin(point.x) };
    arithmetic.evaluate(exact);
    arithmetic.assign(exact.s, w);
    arithmetic.combine(exact.s, point.mu, exact.s, -1, exact.a);
    const residuals = this.differences(point.s, exact.s);
    const products = exact.s.numbers.map((s, i) => (s * point.y[i]) / point.mu);
    return {
      shiftResidual: most(residuals.map((r, i) => r / Math.abs(factor[i]))),
      relativeShiftResidual: mostRelative(residuals, point.s),
      trueLeastComplementarity: m > 0 ? products.reduce((p, q) => Math.min(p, q)) : 1,
      trueGreatestComplementarity: m > 0 ? products.reduce((p, q) => Math.max(p, q)) : 1,
    };
  }

  /** False if an instruction that float64 could do fails here. */
  private run(instructions: readonly Instruction[]): boolean {
    const { arithmetic } = this;
    let succeeded = true;
    for (const { run, scaling, writes } of instructions) {
      arithmetic.form.factor.set(scaling.factor);
      arithmetic.form.objectiveFactor = scaling.objectiveFactor;
      arithmetic.tick(3 * (writes[0]?.length ?? 0));
      if (run(arithmetic, this.twin) === false) succeeded = false;
    }
    return succeeded;
  }

  private errorAt({ x, s, y }: Blocks<Float64Array>): IterateError {
    const error = (v: Float64Array): Float64Array => this.differences(v, this.twin(v));
    return {
      x: most(error(x)) / Math.max(1, most(x.map(Math.abs))),
      s: mostRelative(error(s), s),
      y: mostRelative(error(y), y),
    };
  }

  private differences(v: Float64Array, { entries }: DecimalVector): Float64Array {
    return v.map((value, i) =>
      Math.abs(entries[i].minus(this.arithmetic.scalar(value)).toNumber()),
    );
  }

  private readonly twin = (v: Float64Array): DecimalVector => {
    const { arithmetic, recorder, twins } = this;
    let twin = twins.get(v);
    if (!twin) {
      twin = recorder.jacobians.has(v) ? arithmetic.point().jacobian : arithmetic.vector(v.length);
      twins.set(v, twin);
    }
    return twin;
  };
}

function most(values: Float64Array): number {
  return values.reduce((largest, next) => Math.max(largest, next), 0);
}

function mostRelative(errors: Float64Array, values: Float64Array): number {
  return most(errors.map((error, i) => (error === 0 ? 0 : error / Math.abs(values[i]))));
}
