import { certifyCrossedBounds } from "../certificates/outcomes-infeasible.ts";
import { Outcomes } from "../certificates/outcomes.ts";
import { prepareHeap } from "../linear/heap.ts";
import {
  type Context,
  type Ending,
  NumericalFailure,
  type Start,
  startStep,
  type Step,
} from "../method/method.ts";
import { type Model, sizeOf } from "../problem/model.ts";
import { StandardForm } from "../problem/standard-form.ts";
import { checkStart } from "./check-start.ts";
import type { Engine } from "./engine.ts";
import { KeptPoint, type PointReport } from "./kept-point.ts";
import { messageOf } from "./messages.ts";
import type { Settings } from "./options.ts";
import { type Iterate, iterateOf, type IterationRecord, recordOf } from "./record.ts";
import { type Outcome, type Result, withNames } from "./result.ts";

interface Extras {
  readonly start?: Start;
  /** Called every few milliseconds, from inside long work too. It may call `interrupt`. */
  readonly poll?: () => void;
}

/** Unwinds a method at a limit. It is no Error, as a stack trace would be wasted. */
class Stop {
  constructor(readonly status: "iteration-limit" | "time-limit" | "interrupted") {}
}

/** One solve, a step at a time: the limits, the check of every claim, and the result. */
export class Run {
  private readonly began = performance.now();
  private readonly form: StandardForm;
  private readonly settings: Settings;
  private readonly engine: Engine;
  private readonly extras: Extras;
  /** The problem's own context, and then those of any auxiliary problems. */
  private readonly contexts: (Context<unknown, Settings> & { iterations: number })[] = [];
  private iterations = 0;
  private steps: Generator<Step, Ending, void> | undefined;
  private kept: KeptPoint<unknown> | undefined;
  private scratch: unknown;
  private lastStep = startStep;
  private isInterrupted = false;
  private ending: { outcome: Outcome; message: string } | undefined;

  constructor(model: Model, settings: Settings, engine: Engine, extras: Extras = {}) {
    prepareHeap(model.start.length + model.constraints.lower.length, sizeOf(model));
    this.form = new StandardForm(model);
    this.settings = settings;
    this.engine = engine;
    this.extras = extras;
    if (extras.start !== undefined) checkStart(extras.start, this.form);
    const certificate = certifyCrossedBounds(this.form, settings.infeasibilityTolerance);
    if (certificate) {
      const { name } = certificate.rows[0];
      const message = `No point is feasible: the lower bound of ${name} is above its upper bound.`;
      this.end({ status: "infeasible", certificate }, message);
    }
  }

  /** Takes the start, or tries one step. False once the solve has ended. */
  step(): boolean {
    if (this.ending) return false;
    try {
      this.checkpoint();
      const next = (this.steps ??= this.setUp()).next();
      if (next.done) this.conclude(next.value);
      else this.note(next.value);
    } catch (error) {
      if (error instanceof Stop) this.end({ status: error.status });
      else if (error instanceof NumericalFailure) this.fail(error.message);
      else throw error;
    }
    return !this.ending;
  }

  /** The record of the last step. */
  record(): IterationRecord {
    const context = this.liveContext();
    this.scratch ??= context.arithmetic.vector(this.form.n);
    return recordOf(context, this.lastStep, this.scratch);
  }

  iterate(): Iterate {
    return iterateOf(this.liveContext());
  }

  /** The method's own view of the solve, for checks that need every digit. */
  liveContext(): Context<unknown, Settings> {
    if (this.contexts.length === 0) throw new Error("The solve has not started.");
    return this.contexts[0];
  }

  interrupt(): void {
    this.isInterrupted = true;
  }

  /** The result. Asking for it before the solve has ended interrupts the solve. */
  result(): Result {
    const { outcome, message } = this.ending ?? this.end({ status: "interrupted" });
    const { contexts, kept, iterations } = this;
    const { variables, constraints } = this.form.model;
    const hasPoint = kept && !kept.isEmpty;
    return withNames({
      formatVersion: 1,
      ...outcome,
      message,
      ...(hasPoint ? kept.report(this.settings.digits > 0) : this.unevaluatedStart()),
      ...(variables.names && { variableNames: variables.names }),
      ...(constraints.names && { constraintNames: constraints.names }),
      iterations,
      factorizations: contexts.reduce(
        (sum, each) => sum + each.factorizations + each.arithmetic.system().factorizations,
        0,
      ),
      seconds: (performance.now() - this.began) / 1000,
    });
  }

  private readonly checkpoint = (): void => {
    this.extras.poll?.();
    if (this.isInterrupted) throw new Stop("interrupted");
    if (performance.now() - this.began > 1000 * this.settings.timeLimit) {
      throw new Stop("time-limit");
    }
  };

  private setUp(): Generator<Step, Ending, void> {
    const { form } = this;
    const duals = form.model.startDuals?.some(Boolean) ? form.model.startDuals : undefined;
    const context = this.contextOf(form, this.extras.start ?? { duals });
    this.kept = new KeptPoint(context.arithmetic);
    return this.engine.method(context);
  }

  private contextOf(form: StandardForm, start: Start): Context<unknown, Settings> {
    const { settings, checkpoint, contexts } = this;
    const { refinements, digits, maxIterations } = settings;
    const arithmetic = this.engine.arithmetic(form, { refinements, digits, checkpoint });
    const context = {
      arithmetic,
      options: settings,
      start,
      outcomes: new Outcomes(arithmetic, settings),
      checkpoint,
      w: arithmetic.vector(form.m),
      point: arithmetic.point(),
      iterations: this.iterations,
      factorizations: 0,
      beginIteration: (): void => {
        if (this.iterations >= maxIterations) throw new Stop("iteration-limit");
        this.iterations++;
        for (const each of contexts) each.iterations = this.iterations;
      },
      auxiliary: (model: Model) => this.contextOf(new StandardForm(model), {}),
    };
    contexts.push(context);
    return context;
  }

  private note(step: Step): void {
    const { point } = this.liveContext();
    this.lastStep = step;
    if (!step.accepted) return;
    if (this.settings.returnedPoint === "last") this.kept?.keep(point);
    else this.kept?.keepIfBetter(point, this.settings.tolerance);
  }

  private conclude(ending: Ending): void {
    if (ending.status === "numerical-failure") return this.fail(ending.reason);
    const { outcomes, point } = this.liveContext();
    const claim = outcomes.admit(ending.status, point);
    if (!claim) {
      return this.fail(
        `The method's own test says ${ending.status}, but the point does not show it.`,
      );
    }
    this.kept?.keep(point);
    this.end(claim, ending.caveat && `${messageOf(claim)} ${ending.caveat}`);
  }

  private fail(reason: string): void {
    this.end({ status: "numerical-failure" }, reason);
  }

  private end(outcome: Outcome, message = messageOf(outcome)): NonNullable<Run["ending"]> {
    return (this.ending = { outcome, message });
  }

  /** For a solve that ended before it had a point. */
  private unevaluatedStart(): PointReport {
    const { model, bodies } = this.form;
    const x = Array.from(this.extras.start?.x ?? model.start);
    const duals = new Array<number>(bodies).fill(0);
    return { objective: NaN, x, duals, boundDuals: x.map(() => 0), violation: NaN };
  }
}
