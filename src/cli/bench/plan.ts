import type { Size } from "../../../paper-examples/experiments/experiment.ts";
import { InputError } from "../../input-error.ts";
import { type Row, rowKey } from "../../report/sweep/row.ts";
import type { Arguments } from "../arguments.ts";
import { optionsFrom } from "../option-flags.ts";
import { axesFrom, combinations, type Given } from "./grid.ts";
import { type Outputs, summarise } from "./outputs.ts";
import { findProblems, withSizes } from "./problems.ts";
import { ownSolver, peerSolver } from "./solvers.ts";
import type { ProblemFile, Solver, Task } from "./task.ts";

/** What to solve, and what to make of the rows. */
export interface Plan {
  readonly tasks: readonly Task[];
  present(rows: readonly Row[], outputs: Outputs): Promise<void>;
}

/** Hinder and Ye's limit. Without one, a solve that hangs would hold up its worker for ever. */
const defaultTimeLimit = 300;

/** Problems × (methods × the grid, and peers). */
export async function studyPlan(args: Arguments): Promise<Plan> {
  if (args.has("figures")) throw new InputError("--figures needs --experiment; try --report FILE.");
  const base = await baseOptions(args);
  const own = combinations(base, axesFrom(args)).map((given) =>
    ownSolver(given, args.value("tag")),
  );
  const solvers = [...own, ...peersFrom(args, base)];
  const problems = args.has("max-size")
    ? (await sizedProblems(args)).map(([problem]) => problem)
    : await findProblems(args.positionals);
  return { tasks: tasksOf([{ problems, solvers }]), present: summarise };
}

/** The options of every solve. An axis of the grid overrides them. */
export async function baseOptions(args: Arguments): Promise<Given> {
  return { timeLimit: defaultTimeLimit, ...(await optionsFrom(args)) };
}

export function peersFrom(args: Arguments, { timeLimit }: Given): Solver[] {
  return args.values("peer").map((text) => peerSolver(text, timeLimit));
}

/** The problems within `--max-size`, with their sizes. */
export async function sizedProblems(args: Arguments): Promise<[ProblemFile, Size][]> {
  const most = countFrom(args, "max-size") ?? Infinity;
  const sized = await withSizes(await findProblems(args.positionals));
  const kept = sized.filter(([, size]) => size.variables + size.constraints <= most);
  if (kept.length === 0) throw new InputError("No problem is left to solve.");
  return kept;
}

/** Each solve once, and those of one problem together, so that a worker seldom reads it twice. */
export function tasksOf(
  studies: readonly { problems: readonly ProblemFile[]; solvers: readonly Solver[] }[],
): Task[] {
  const tasks = studies.flatMap(({ problems, solvers }) =>
    problems.flatMap((problem) => solvers.map((solver) => ({ ...problem, ...solver }))),
  );
  const byKey = new Map<string, Task>();
  for (const task of tasks) {
    const twin = byKey.get(rowKey(task));
    if (twin && twin.executable !== task.executable) {
      throw new InputError(`Two peers are called ${task.solver}. Name them: --peer NAME=PROGRAM.`);
    }
    byKey.set(rowKey(task), task);
  }
  return [...byKey.values()].sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file));
}

export function countFrom(args: Arguments, flag: string): number | undefined {
  const text = args.value(flag);
  if (text === undefined) return undefined;
  if (Number.isInteger(Number(text)) && Number(text) >= 1) return Number(text);
  throw new InputError(`--${flag} needs a whole number from 1 up, and not ${text}.`);
}
