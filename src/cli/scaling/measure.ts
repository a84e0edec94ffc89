import { getHeapStatistics } from "node:v8";
import { AugmentedMatrix } from "../../arithmetic/augmented-matrix.ts";
import { AugmentedSystem } from "../../arithmetic/float64-system.ts";
import { CompiledFunctions } from "../../expression/compile.ts";
import { Ldl } from "../../linear/ldl.ts";
import { onePhase } from "../../one-phase/one-phase.ts";
import { toModel } from "../../problem/problem.ts";
import { type ArithmeticFactory, float64 } from "../../solver/engine.ts";
import { completeOptions, type Settings } from "../../solver/options.ts";
import type { Status } from "../../solver/result.ts";
import { Run } from "../../solver/run.ts";
import { families, type Family } from "./problems.ts";
import { cpuClock, Stopwatch } from "./stopwatch.ts";

export const phases = ["build", "set-up", "order", "evaluate", "factor", "solve", "rest"] as const;
type Phase = (typeof phases)[number];

/** One solve. Times are CPU seconds. */
export interface Measurement {
  readonly formatVersion: 1;
  readonly problem: Family;
  readonly variables: number;
  readonly status: Status;
  readonly objective: number;
  readonly iterations: number;
  readonly factorizations: number;
  readonly seconds: Partial<Record<Phase, number>>;
  /** The mean, from the start point to the last step. */
  readonly iterationSeconds: number;
  /** The longest that a time limit or an interruption would have waited. */
  readonly longestWaitSeconds: number;
  /** The least that an iteration allocated. Others add the garbage of code not yet optimised. */
  readonly iterationBytes: number;
  /** The peak resident memory of the process. */
  readonly peakBytes: number;
}

const clock = cpuClock();

/** Builds and solves one problem, timed from outside the method. */
export function measure(problem: Family, size: number, options: Partial<Settings>): Measurement {
  const watch = new Stopwatch<Phase>(clock);
  const model = watch.time("build", () => toModel(families[problem](size)));
  const arithmetic: ArithmeticFactory = (...args) => watch.time("set-up", () => float64(...args));
  const waits = new Waits();
  const undo = wrapPhases(watch);
  try {
    const { result, loop } = watch.time("rest", () => {
      const engine = { method: onePhase, arithmetic };
      const run = new Run(model, completeOptions(options), engine, { poll: waits.end });
      return { loop: drain(run), result: run.result() };
    });
    waits.end();
    const { status, objective, iterations, factorizations } = result;
    return {
      formatVersion: 1,
      problem,
      variables: result.x.length,
      ...{ status, objective, iterations, factorizations },
      seconds: Object.fromEntries(watch.seconds),
      iterationSeconds: loop.seconds / iterations,
      longestWaitSeconds: waits.longest,
      iterationBytes: loop.bytes,
      peakBytes: 1024 * process.resourceUsage().maxRSS,
    };
  } finally {
    for (const each of undo) each();
  }
}

function wrapPhases(watch: Stopwatch<Phase>): (() => void)[] {
  return [
    watch.wrap("evaluate", CompiledFunctions.prototype, "values"),
    watch.wrap("evaluate", CompiledFunctions.prototype, "gradients"),
    watch.wrap("evaluate", CompiledFunctions.prototype, "hessian"),
    // Besides Ldl's factor, this orders and analyses the matrix, the first time.
    watch.wrap("order", AugmentedMatrix.prototype, "factor"),
    watch.wrap("factor", Ldl.prototype, "factor"),
    watch.wrap("solve", AugmentedSystem.prototype, "solve"),
  ];
}

/** The stretches between the solver's looks at its limits. */
class Waits {
  longest = 0;
  private last = clock();

  readonly end = (): void => {
    const now = clock();
    this.longest = Math.max(this.longest, now - this.last);
    this.last = now;
  };
}

/** Runs a solve to its end. Returns the time after the start, and an iteration's least bytes. */
function drain(run: Run): { seconds: number; bytes: number } {
  if (!run.step()) return { seconds: NaN, bytes: NaN };
  const began = clock();
  const context = run.liveContext();
  const growth = new Map<number, number>();
  let ended = began;
  for (let before = bytesInUse(); run.step(); ended = clock()) {
    const after = bytesInUse();
    const { iterations } = context;
    growth.set(iterations, (growth.get(iterations) ?? 0) + Math.abs(after - before));
    before = after;
  }
  const bytes = [...growth.values()].reduce((least, each) => Math.min(least, each), Infinity);
  return { seconds: ended - began, bytes };
}

/** A fall means a collection, and counts as growth too, so that collections hide no garbage. */
function bytesInUse(): number {
  const heap = getHeapStatistics();
  return heap.used_heap_size + heap.external_memory;
}
