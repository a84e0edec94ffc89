import { type Problem, toModel } from "../problem/problem.ts";
import { completeOptions } from "../solver/options.ts";
import { engineOf, type Options } from "../solver/solve.ts";
import { type Drift, DriftRun } from "./drift-run.ts";

/**
 * Solves in float64, and replays every decision in `digits` digits (40 by default) to measure what
 * rounding did: each step's local and accumulated error, the true residuals of (7a) and (7b), and
 * the first decision that rounding changed.
 *
 * @throws {@link InputError} if the problem or an option is wrong, or the problem has callbacks.
 * @example
 * ```ts
 * const { rows, firstChange } = drift({ variables: { x: {} }, minimize: "x", subjectTo: ["x^2 <= 2"] });
 * for (const row of rows) console.log(row.step, row.local.x, row.accumulated.x);
 * ```
 */
export function drift(problem: Problem, options: Omit<Options, "onIteration"> = {}): Drift {
  const { start, ...given } = options;
  const settings = completeOptions(given);
  const run = new DriftRun(toModel(problem), settings, engineOf(settings).method, { start });
  while (run.step());
  return run.result();
}
