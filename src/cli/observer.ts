import type { Result } from "../solver/result.ts";
import type { Run } from "../solver/run.ts";
import type { Arguments, Flag } from "./arguments.ts";
import type { Job } from "./drive.ts";

/** Follows the solves of one `solve` command, file after file. */
export interface Observer {
  begin?(job: Job): void | Promise<void>;
  /** After the start and after each step. */
  step?(run: Run): void;
  end?(result: Result, job: Job): Addition | undefined | Promise<Addition | undefined>;
  /** After the last file, or after Ctrl-C. */
  close?(): void | Promise<void>;
}

/** What an observer adds to the output for one file. */
export interface Addition {
  /** Further fields of the `--json` line. */
  readonly fields?: Readonly<Record<string, unknown>>;
  /** Lines that follow the verdict. */
  readonly text?: string;
  /** Makes the exit status 1 at least. */
  readonly failed?: boolean;
}

/** A flag of `solve` whose work an observer does. It is loaded only if the flag is given. */
export interface ObserverFlag extends Flag {
  load(value: string, args: Arguments): Promise<Observer>;
}

export const observerFlags: Readonly<Record<string, ObserverFlag>> = {
  report: {
    value: "FILE",
    description: "Write the runs, laid over each other, as one HTML page of charts.",
    load: async (path) => (await import("./report-flag.ts")).reportObserver(path),
  },
  check: {
    description: "Assert the paper's invariants, (7) and (8) among them, at every iterate.",
    load: async () => (await import("./check.ts")).checker(),
  },
};
