// The process in which a sweep's solves run.
import workerpool from "workerpool";
import { type Variant, variants } from "../../../paper-examples/experiments/variants.ts";
import { InputError } from "../../input-error.ts";
import type { Answer } from "../../precision/verify-answer.ts";
import { verify } from "../../precision/verify.ts";
import type { Model } from "../../problem/model.ts";
import { isClaim, type Measures } from "../../report/sweep/row.ts";
import { loadEngine } from "../../solver/load-engine.ts";
import { completeOptions, parseOption } from "../../solver/options.ts";
import { Run } from "../../solver/run.ts";
import { readProblemFile } from "../problem-file.ts";
import { solveByPeer } from "./peer.ts";
import type { Stage, Task } from "./task.ts";

type Attempt = { readonly measures: Measures; readonly answer?: Answer };

const parent = process.ppid;
let lastRead: { readonly file: string; readonly model: Model } | undefined;

function announce(name: Stage["name"], measures?: Stage["measures"]): void {
  workerpool.workerEmit({ pid: process.pid, name, measures } satisfies Stage);
}

async function solve(task: Task): Promise<Measures> {
  announce("reading");
  const { file, executable } = task;
  try {
    if (lastRead?.file !== file) lastRead = { file, model: await readProblemFile(file) };
  } catch (error) {
    return asMeasures("error", error);
  }
  const variant: Variant = task.variant ? variants[task.variant] : {};
  const model = variant.problem?.(lastRead.model) ?? lastRead.model;
  const size = {
    variables: model.start.length,
    constraints: model.constraints.lower.length,
    sense: model.sense,
  };
  const begin = (): void => announce("solving", size);
  const solving: Promise<Attempt> = executable
    ? solveByPeer(model, executable, task, begin)
    : solveByMethod(model, task, variant, begin);
  const attempt = await solving.catch((error: unknown): Attempt => ({
    measures: asMeasures("refused", error),
  }));
  const measures = { ...size, ...attempt.measures };
  if (!attempt.answer) return measures;
  announce("verifying", measures);
  const { objective, violation, verifiedTolerance = Infinity } = verify(model, attempt.answer);
  const least = verifiedTolerance < Infinity ? verifiedTolerance : null;
  const ofClaim = isClaim(measures.status) && { verifiedTolerance: least };
  return { ...measures, objective, violation, ...ofClaim };
}

async function solveByMethod(
  model: Model,
  task: Task,
  variant: Variant,
  begin: () => void,
): Promise<Attempt> {
  const given = Object.entries(task.options).map(([name, value]) => [
    name,
    parseOption(name, String(value)),
  ]);
  const settings = completeOptions({ ...Object.fromEntries(given), method: task.solver });
  const engine = { ...(await loadEngine(settings)), ...variant.engine };
  const history: Record<string, number[]> = {};
  begin();
  const run = new Run(model, settings, engine, { poll: endIfOrphaned });
  while (run.step()) {
    if (!variant.observe) continue;
    for (const [name, value] of Object.entries(variant.observe(run))) {
      (history[name] ??= []).push(value);
    }
  }
  const result = run.result();
  const { status, message, objective, violation, iterations, factorizations, seconds } = result;
  const measures = { status, message, objective, violation, iterations, factorizations, seconds };
  return {
    measures: { ...measures, ...(variant.observe && { history }) },
    answer: isClaim(status) ? result : undefined,
  };
}

/** A sweep that is killed outright cannot end its workers, and a busy one hears nothing. */
function endIfOrphaned(): void {
  if (process.ppid !== parent) process.exit(1);
}

/** Any other error is a fault of the code, which the pool reports as a crash. */
function asMeasures(status: "error" | "refused", error: unknown): Measures {
  if (!(error instanceof InputError)) throw error;
  return { status, message: error.message };
}

workerpool.worker({ solve });
