import { InputError } from "../input-error.ts";
import type { Settings } from "../solver/options.ts";
import type { Result } from "../solver/result.ts";
import type { Arguments, Command } from "./arguments.ts";
import { compileEagerly } from "./compiler-flags.ts";
import { drive, type Job } from "./drive.ts";
import { standardInput, withFile } from "./files.ts";
import { type Addition, type Observer, observerFlags } from "./observer.ts";
import { optionFlags, settingsFrom } from "./option-flags.ts";
import { readProblemFile } from "./problem-file.ts";
import type { SavedResult } from "./result-file.ts";
import { complain, print, printable } from "./terminal.ts";

export const command: Command = {
  usage: "FILE... [flags]",
  flags: {
    json: { description: "Print one line of JSON for each file, and nothing else." },
    quiet: { short: "q", description: "Print the verdict without the table of iterations." },
    ...optionFlags,
    start: { value: "FILE", description: "Start from a result that --json printed." },
    ...observerFlags,
  },
  run: solveFiles,
};

/** What the solves of one command share. */
interface Batch {
  readonly settings: Settings;
  readonly saved?: SavedResult;
  readonly observers: readonly Observer[];
  readonly json: boolean;
}

async function solveFiles(args: Arguments): Promise<number> {
  const files = await filesOf(args);
  const batch = await batchOf(args);
  if (files.length > 1) await compileEagerly();
  let exitStatus = 0;
  for (const [k, file] of files.entries()) {
    try {
      const { succeeded, cancelled } = await solveFile(file, batch);
      if (!succeeded) exitStatus = Math.max(exitStatus, 1);
      const left = files.length - k - 1;
      if (!cancelled || left === 0) continue;
      complain(`Interrupted, with ${left} of the ${files.length} files not begun.`);
      exitStatus = Math.max(exitStatus, 1);
      break;
    } catch (error) {
      exitStatus = Math.max(exitStatus, reportFault(error, file, batch.json));
    }
  }
  for (const observer of batch.observers) await observer.close?.();
  return exitStatus;
}

async function filesOf(args: Arguments): Promise<string[]> {
  let files = args.positionals;
  if (files.length === 0) {
    if ((await import("node:tty")).isatty(0)) {
      throw new InputError("Name a problem file: one-phase solve FILE. --help says more.");
    }
    files = [standardInput];
  }
  const paths = [...files, ...args.values("options"), ...args.values("start")];
  if (paths.filter((path) => path === standardInput).length > 1) {
    throw new InputError("Standard input can be read only once.");
  }
  return files;
}

async function batchOf(args: Arguments): Promise<Batch> {
  const settings = await settingsFrom(args);
  const json = args.has("json");
  const observers: Observer[] = [];
  if (!json) {
    const { narrator } = await import("./narrator.ts");
    observers.push(narrator({ table: !args.has("quiet") }));
  }
  for (const [name, flag] of Object.entries(observerFlags)) {
    const value = args.value(name);
    if (value !== undefined) observers.push(await flag.load(value, args));
  }
  const path = args.value("start");
  const saved = path ? await (await import("./result-file.ts")).readResultFile(path) : undefined;
  return { settings, saved, observers, json };
}

async function solveFile(
  file: string,
  { settings, saved, observers, json }: Batch,
): Promise<{ succeeded: boolean; cancelled: boolean }> {
  const model = await readProblemFile(file);
  const job: Job = { file, model, settings, start: saved?.startFor(model, file) };
  for (const observer of observers) await observer.begin?.(job);
  const { result, cancelled } = await withFile(file, () =>
    drive(job, (run) => observers.forEach((observer) => observer.step?.(run))),
  );
  const additions: Addition[] = [];
  for (const observer of observers) {
    const addition = (await observer.end?.(result, job)) ?? {};
    if (!json && addition.text) print(printable(addition.text));
    additions.push(addition);
  }
  if (json) print(jsonLine(file, result, additions));
  const succeeded = "certificate" in result && !additions.some(({ failed }) => failed);
  return { succeeded, cancelled };
}

function jsonLine(file: string, result: Result, additions: readonly Addition[]): string {
  const line = { file, status: result.status };
  return JSON.stringify(Object.assign(line, result, ...additions.map(({ fields }) => fields)));
}

/** Says why a file has no result, and returns the exit status for that. */
function reportFault(error: unknown, file: string, json: boolean): number {
  const isInput = error instanceof InputError;
  const message = isInput ? error.message : `${file}: the solver broke down: ${String(error)}`;
  complain(!isInput && error instanceof Error ? `${message}\n${error.stack}` : message);
  if (json) print(JSON.stringify({ file, status: "error", formatVersion: 1, message }));
  return isInput ? 2 : 1;
}
