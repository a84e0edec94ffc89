import { InputError } from "../input-error.ts";
import { drift } from "../precision/drift.ts";
import type { Model } from "../problem/model.ts";
import { type Problem, toModel } from "../problem/problem.ts";
import { checkKeys, expected, isRecord } from "../problem/validate.ts";
import { completeOptions } from "../solver/options.ts";
import { type Options, solve } from "../solver/solve.ts";
import { describeSettings, type Trace, Tracer } from "./run/trace.ts";

/** One solve for {@link report} to show. */
export interface ReportedRun {
  /** What to solve. Runs that are given the same object share a picture of their paths. */
  readonly problem: Problem;
  /** How to solve it. */
  readonly options?: Options;
  /** Its name in the legends; by default, its options. */
  readonly label?: string;
  /** Also measures and draws the run's {@link drift}. The option `digits` is then the replay's. */
  readonly drift?: boolean;
}

/**
 * Solves each run, and returns one self-contained HTML page with the runs laid over each other.
 *
 * @throws {@link InputError} if a problem or an option is wrong.
 * @example
 * ```ts
 * const problem = { variables: { x: {}, y: {} }, minimize: "x + y", subjectTo: ["x^2 + y^2 <= 1"] };
 * const html = await report([
 *   { problem, options: { preset: "paper" } },
 *   { problem, options: { preset: "practical" } },
 * ]);
 * ```
 */
export async function report(runs: readonly ReportedRun[]): Promise<string> {
  checkRuns(runs);
  const models = new Map<Problem, Model>();
  const traces = runs.map((run) => {
    const model = models.get(run.problem) ?? toModel(run.problem);
    models.set(run.problem, model);
    return traceOf(model, run);
  });
  const { reportPage } = await import("./run/report-page.ts");
  return reportPage(traces);
}

function checkRuns(runs: unknown): void {
  if (!Array.isArray(runs) || runs.length === 0) {
    throw new InputError("report needs a list of runs, such as [{ problem, options }].");
  }
  for (const [k, run] of runs.entries()) {
    const place = `runs[${k}]`;
    if (!isRecord(run)) throw expected(place, 'an object with "problem"', run);
    checkKeys(run, ["problem", "options", "label", "drift"], place);
    const { options = {}, label = "", drift = false } = run;
    if (!isRecord(options)) throw expected(`${place}.options`, "an object", options);
    if (typeof label !== "string") throw expected(`${place}.label`, "text", label);
    if (typeof drift !== "boolean") throw expected(`${place}.drift`, "true or false", drift);
  }
}

function traceOf(model: Model, run: ReportedRun): Trace {
  const { start, onIteration, ...given } = run.options ?? {};
  const settings = completeOptions(run.drift ? { ...given, digits: 0 } : given);
  const tracer = new Tracer(model, settings);
  const result = solve(model, {
    ...settings,
    start,
    onIteration(record, iterate) {
      tracer.note(record, iterate);
      return onIteration?.(record, iterate);
    },
  });
  const trace = tracer.trace(run.label ?? describeSettings(settings), result);
  return run.drift ? { ...trace, drift: drift(model, { ...given, start }) } : trace;
}
