import { type Measures, type ProblemId, type Row, type SolverId } from "../../report/sweep/row.ts";

export interface ProblemFile extends ProblemId {
  readonly file: string;
}

export interface Solver extends SolverId {
  /** A peer's program. Its path may differ from one machine to the next, so rows leave it out. */
  readonly executable?: string;
}

/** One solve of a sweep. */
export type Task = ProblemFile & Solver;

/** What a worker says as it goes, so that it can be timed, and so that a death loses the least. */
export interface Stage {
  readonly pid: number;
  readonly name: "reading" | "solving" | "verifying";
  /** What is known so far. */
  readonly measures?: Partial<Measures>;
}

export function timeLimitOf({ options }: SolverId): number {
  return Number(options.timeLimit ?? Infinity);
}

export function rowOf(task: Task, measures: Measures): Row {
  const { problem, file, digest, solver, options, tag, variant, version } = task;
  const isKnown = ([, value]: [string, unknown]): boolean =>
    value !== undefined && (typeof value !== "number" || Number.isFinite(value));
  const { status, message, ...figures } = measures;
  return {
    formatVersion: 1,
    problem,
    solver,
    ...{ options, arguments: task.arguments, tag, variant, status },
    ...Object.fromEntries(Object.entries(figures).filter(isKnown)),
    ...{ message, file, digest, version, node: process.versions.node },
  };
}
