import type fc from "fast-check";
import type { PlainProblem } from "../../src/problem/plain.ts";
import type { Settings } from "../../src/solver/options.ts";
import type { Assertions } from "./assertions.ts";

/** What a generator makes. A failure prints `problem` as JSON. */
export interface Instance {
  readonly problem: PlainProblem;
}

/** What a conclusion is about: an iterate, a step, a whole run. A failure prints `where`. */
export interface Subject {
  readonly where: string;
}

interface Named {
  /** The first column of the table, and what `vitest -t` matches. */
  readonly name: string;
  /** The second column: the authors, and the theorem or the equation. */
  readonly source: string;
}

/** A theorem: for every generated instance, whatever meets the hypotheses meets the conclusion. */
export interface Claim<I extends Instance = Instance, S extends Subject = Subject> extends Named {
  /** Options that are part of the statement. They override the preset's and the user's. */
  readonly options?: Partial<Settings>;
  /** True when no preset can matter, so that one run is enough. */
  readonly once?: boolean;
  /** Hypotheses on the options, each under the words that the table shows if it fails. */
  readonly needs?: Readonly<Record<string, (settings: Settings) => boolean>>;
  readonly instances: fc.Arbitrary<I>;
  /** The share of the usual number of instances to generate, for a costly claim. The default is 1. */
  readonly share?: number;
  /** The least share of the instances that must yield a subject. */
  readonly floor: number;
  /** Runs a solver, and returns what in the run meets the hypotheses. */
  hypotheses(instance: I, settings: Settings): readonly S[];
  conclusion(subject: S, that: Assertions): void;
  /**
   * Subjects outside the hypotheses, by description. In each list some subject must violate the
   * conclusion. They get the `paper` preset with the claim's own options, never the user's.
   */
  readonly controls: Readonly<Record<string, (settings: Settings) => readonly S[]>>;
}

/** A statement that is false as printed, with an example that shows it. */
export interface Counterexample extends Named {
  /** Asserts that the example meets the printed hypotheses, and the corrected statement. */
  holds(that: Assertions): void;
  /** Asserts the printed conclusion, which must fail. */
  fails(that: Assertions): void;
}

/** The default export of a `*.claim.ts` file is one of these, or a list of them. */
export type Entry = Claim | Counterexample;

export function claim<I extends Instance, S extends Subject>(statement: Claim<I, S>): Entry {
  return statement;
}

export function counterexample(statement: Counterexample): Entry {
  return statement;
}
