import { naive } from "../../naive/naive.ts";
import { barrier, primalDual } from "../baselines/gould/gould.ts";
import { penaltyBarrier } from "../baselines/penalty-barrier/penalty-barrier.ts";
import { InputError } from "../input-error.ts";
import type { Start } from "../method/method.ts";
import { onePhase } from "../one-phase/one-phase.ts";
import { decimal } from "../precision/decimal-arithmetic.ts";
import { type Problem, toModel } from "../problem/problem.ts";
import { type AnyMethod, type Engine, float64 } from "./engine.ts";
import { completeOptions, type Settings } from "./options.ts";
import type { Iterate, IterationRecord } from "./record.ts";
import type { Result } from "./result.ts";
import { Run } from "./run.ts";

/** What `solve` takes: any of the declared options, a start and a listener. */
export interface Options extends Partial<Settings> {
  /** Where to start, in place of the problem's own start. An earlier result gives a warm start. */
  readonly start?: Start;
  /**
   * Called after the start and after every step that is tried. `iterate()` copies the current
   * iterate, and is good only during the call. Return `false` to stop, with the status `interrupted`.
   */
  readonly onIteration?: (record: IterationRecord, iterate: () => Iterate) => unknown;
}

const methods: Record<Settings["method"], AnyMethod> = {
  "one-phase": onePhase,
  naive,
  barrier,
  "primal-dual": primalDual,
  "penalty-barrier": penaltyBarrier,
};

/** The engine that the settings ask for. */
export function engineOf(settings: Settings): Engine {
  const method = methods[settings.method];
  return { method, arithmetic: settings.digits > 0 ? decimal : float64 };
}

/**
 * Solves a problem, by Algorithm 1 unless the options name another method.
 *
 * @throws {@link InputError} if the problem or an option is wrong.
 * @example
 * ```ts
 * const result = solve({
 *   variables: { x: { start: 2, lower: 0 }, y: { start: 1, upper: 5 } },
 *   minimize: "(x - 2)^2 + exp(y)",
 *   subjectTo: ["x^2 + y^2 <= 4", "x*y == 1"],
 * });
 * if (result.status === "optimal") console.log(result.variables.x, result.duals);
 * ```
 */
export function solve(problem: Problem, options: Options = {}): Result {
  const { start, onIteration, ...given } = options;
  const settings = completeOptions(given);
  if (onIteration !== undefined && typeof onIteration !== "function") {
    throw new InputError("The option onIteration must be a function.");
  }
  const run = new Run(toModel(problem), settings, engineOf(settings), { start });
  const iterate = (): Iterate => run.iterate();
  while (run.step()) {
    if (onIteration?.(run.record(), iterate) === false) run.interrupt();
  }
  return run.result();
}
