/** The statuses of a result, and the ways in which a solve can give none. */
export const rowStatuses = [
  "optimal",
  "infeasible",
  "unbounded",
  "iteration-limit",
  "time-limit",
  "interrupted",
  "numerical-failure",
  "limit", // A peer's, of a kind that it does not name.
  "refused", // The method does not take this problem.
  "hung",
  "crashed",
  "error", // The file could not be read.
] as const;

export type RowStatus = (typeof rowStatuses)[number];

/** A problem is known by its name and its content, wherever its file is. */
export interface ProblemId {
  readonly problem: string;
  /** The start of the SHA-256 of the file. */
  readonly digest: string;
}

/** Everything that tells one solver of a sweep from another. */
export interface SolverId {
  /** A method, or a peer's name. */
  readonly solver: string;
  /** The options that were given; ∞ is the text "Infinity". A peer has only `timeLimit`. */
  readonly options: Readonly<Record<string, string | number | boolean>>;
  /** What follows `-AMPL` on a peer's command line. Only a peer has it. */
  readonly arguments?: readonly string[];
  /** The user's name for this version of the code. */
  readonly tag?: string;
  /** How an experiment changes the problem or the method. */
  readonly variant?: string;
  /** The version of this package. */
  readonly version: string;
}

/** What a solve gave. A figure that is unknown or not finite is left out. */
export interface Measures {
  readonly status: RowStatus;
  readonly message: string;
  readonly variables?: number;
  readonly constraints?: number;
  readonly sense?: "minimize" | "maximize";
  readonly objective?: number;
  readonly violation?: number;
  readonly iterations?: number;
  readonly factorizations?: number;
  readonly seconds?: number;
  /** The least tolerance at which `verify` accepts the claim; null if it does at none. */
  readonly verifiedTolerance?: number | null;
  readonly peerVersion?: string;
  /** For an experiment: lists with one entry for each iterate. */
  readonly history?: Readonly<Record<string, readonly number[]>>;
}

/** One line of a results file. */
export interface Row extends ProblemId, SolverId, Measures {
  readonly formatVersion: 1;
  readonly file: string;
  /** The version of Node. */
  readonly node: string;
}

export function problemKey({ problem, digest }: ProblemId): string {
  return JSON.stringify([problem, digest]);
}

export function solverKey(id: SolverId): string {
  const options = Object.entries(id.options).sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify([id.solver, options, id.arguments ?? id.version, id.tag, id.variant]);
}

/** Two rows with one key are the same solve. */
export function rowKey(id: ProblemId & SolverId): string {
  return problemKey(id) + solverKey(id);
}

export function isClaim(status: RowStatus): status is "optimal" | "infeasible" | "unbounded" {
  return status === "optimal" || status === "infeasible" || status === "unbounded";
}

/** The tolerance at which a claim must hold, unless the user gives another. */
export const defaultVerifyTolerance = 1e-4;

/** Does the row make a claim that holds at the tolerance? At ∞ every claim is taken on trust. */
export function succeeds({ status, verifiedTolerance }: Row, tolerance: number): boolean {
  return isClaim(status) && (verifiedTolerance ?? Infinity) <= tolerance;
}
