import type { Start } from "../method/method.ts";
import { type Model, sizeOf } from "../problem/model.ts";
import { loadEngine } from "../solver/load-engine.ts";
import type { Settings } from "../solver/options.ts";
import type { Result } from "../solver/result.ts";
import { Run } from "../solver/run.ts";
import { compileEagerly } from "./compiler-flags.ts";
import { Interruption } from "./interruption.ts";

/** One problem to solve. */
export interface Job {
  readonly file: string;
  readonly model: Model;
  readonly settings: Settings;
  readonly start?: Start;
}

/** Milliseconds between pauses, and of a step that is too long to wait for. */
const [pauseInterval, longStep] = [50, 250];
/** The sizes from which a solve is more than a moment's work, and set-up alone may be long. */
const [mediumProblem, largeProblem] = [5000, 400_000];

/**
 * Solves with pauses, so that Ctrl-C ends the solve with its best point. `cancelled` says that the
 * user pressed it, even if the solve had just ended by itself.
 */
export async function drive(
  { model, settings, start }: Job,
  onStep?: (run: Run) => void,
): Promise<{ result: Result; cancelled: boolean }> {
  const engine = await loadEngine(settings);
  if (sizeOf(model) >= mediumProblem) await compileEagerly();
  const interruption = new Interruption();
  let result: Result;
  try {
    if (sizeOf(model) * Math.max(1, 10 * settings.digits) >= largeProblem) {
      interruption.listenInBackground();
      await interruption.pause(); // For a signal that came before the thread listened.
    }
    let resumed = Date.now();
    const poll = (): void => {
      if (Date.now() - resumed > longStep) interruption.listenInBackground();
      if (interruption.requested) run.interrupt();
    };
    const run: Run = new Run(model, settings, engine, { start, poll });
    while (run.step()) {
      onStep?.(run);
      if (Date.now() - resumed < pauseInterval) continue;
      await interruption.pause();
      if (interruption.requested) run.interrupt();
      resumed = Date.now();
    }
    result = run.result();
  } finally {
    await interruption.close();
  }
  return { result, cancelled: interruption.requested };
}
