import type { Arithmetic, ArithmeticSettings } from "../arithmetic/arithmetic.ts";
import { Float64Arithmetic } from "../arithmetic/float64.ts";
import { InputError } from "../input-error.ts";
import type { Context, Ending, Start, Step } from "../method/method.ts";
import type { Model } from "../problem/model.ts";
import type { StandardForm } from "../problem/standard-form.ts";
import type { AnyMethod } from "../solver/engine.ts";
import type { Settings } from "../solver/options.ts";
import type { IterationRecord } from "../solver/record.ts";
import type { Result } from "../solver/result.ts";
import { Run } from "../solver/run.ts";
import { decimal } from "./decimal-arithmetic.ts";
import { type FirstChange, nextChange } from "./first-change.ts";
import { Recorder } from "./recorder.ts";
import { type IterateError, Replay, type TrueResiduals } from "./replay.ts";

/** One step of the float64 run, with what rounding did to it. */
export interface DriftRow extends IterationRecord, TrueResiduals {
  /** Counts every step that was tried, from 0 at the start. */
  readonly step: number;
  /** Against the same decisions in extended precision, from the float64 iterate before this step. */
  readonly local: IterateError;
  /** Against the same decisions in extended precision, from the start. */
  readonly accumulated: IterateError;
}

/** What `drift` returns. It is plain data, and `drift --json` prints it. */
export interface Drift {
  readonly formatVersion: 1;
  /** The digits of the extended runs. */
  readonly digits: number;
  readonly rows: readonly DriftRow[];
  /** Left out if rounding changed no decision. */
  readonly firstChange?: FirstChange;
  /** The float64 run's result. Its `seconds` include the extended runs. */
  readonly result: Result;
}

interface Extras {
  readonly start?: Start;
  /** Called every few milliseconds. It may call `interrupt`. */
  readonly poll?: () => void;
  /** The arithmetic to measure, if it is not the usual one. */
  readonly measured?: (
    form: StandardForm,
    settings: ArithmeticSettings,
  ) => Arithmetic<Float64Array>;
}

const [defaultDigits, leastDigits] = [40, 20];

/** A float64 solve, a step at a time, with its two replays and a free extended run beside it. */
export class DriftRun {
  readonly float64: Run;
  readonly rows: DriftRow[] = [];
  private readonly digits: number;
  /** Until it parts from the float64 run. */
  private extended: Run | undefined;
  private firstChange: FirstChange | undefined;
  private measures: Omit<DriftRow, keyof IterationRecord | "step"> | undefined;

  constructor(model: Model, settings: Settings, method: AnyMethod, extras: Extras = {}) {
    const digits = settings.digits || defaultDigits;
    if (digits < leastDigits) {
      throw new InputError(`Measuring drift takes at least ${leastDigits} digits, not ${digits}.`);
    }
    const { measured = (form, given) => new Float64Arithmetic(form, given) } = extras;
    this.digits = digits;
    this.extended = new Run(
      model,
      { ...settings, digits },
      { method, arithmetic: decimal },
      extras,
    );
    this.float64 = new Run(
      model,
      { ...settings, digits: 0 },
      {
        arithmetic: (form, given) => new Recorder(measured(form, given)),
        method: (context) => this.replaying(method, context as Context<Float64Array, Settings>),
      },
      extras,
    );
  }

  /** Tries one step, and adds its row. False once the solve has ended. */
  step(): boolean {
    const { float64, rows } = this;
    const step = rows.length;
    const record = float64.step() ? float64.record() : undefined;
    if (record && this.measures) rows.push({ step, ...record, ...this.measures });
    const change = this.extended && nextChange(record ?? float64.result().status, this.extended);
    if (change) this.firstChange = { step, iteration: rows.at(-1)?.iteration ?? 0, ...change };
    if (change || !record) this.extended = undefined;
    return record !== undefined;
  }

  interrupt(): void {
    this.float64.interrupt();
    this.extended?.interrupt();
  }

  result(): Drift {
    const { digits, rows, firstChange } = this;
    const result = this.float64.result();
    return { formatVersion: 1, digits, rows, ...(firstChange && { firstChange }), result };
  }

  /** The method, with each step replayed before it is passed on, so that limits apply to both. */
  private *replaying(
    method: AnyMethod,
    context: Context<Float64Array, Settings>,
  ): Generator<Step, Ending, void> {
    const recorder = context.arithmetic as Recorder;
    const settings = { ...context.options, digits: this.digits, checkpoint: context.checkpoint };
    const [local, accumulated] = [new Replay(recorder, settings), new Replay(recorder, settings)];
    const steps = method(context);
    for (let next = steps.next(); ; next = steps.next()) {
      if (next.done) return next.value;
      const instructions = recorder.take();
      this.measures = {
        local: local.followAndRejoin(instructions, context.point),
        accumulated: accumulated.follow(instructions, context.point),
        ...local.residualsAt(context.point, context.w),
      };
      yield next.value;
    }
  }
}
