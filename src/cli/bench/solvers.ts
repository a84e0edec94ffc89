import { accessSync, constants, statSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";
import manifest from "../../../package.json" with { type: "json" };
import { InputError } from "../../input-error.ts";
import { completeOptions } from "../../solver/options.ts";
import type { Given } from "./grid.ts";
import type { Solver } from "./task.ts";

/** One of the package's methods. The options are checked. */
export function ownSolver(given: Given, tag: string | undefined): Solver {
  const { method, preset } = completeOptions(given);
  const entries = Object.entries({ ...given, preset }).filter(([name]) => name !== "method");
  return { solver: method, options: storable(entries), tag, version: manifest.version };
}

/** The peer of `--peer "[NAME=]PROGRAM [ARGUMENT]..."`. */
export function peerSolver(text: string, timeLimit: unknown): Solver {
  const [first = "", ...rest] = wordsOf(text);
  const [, name, program] = /^(?:([^=/\\]+)=)?(.*)$/s.exec(first) ?? [];
  return {
    solver: name ?? basename(program),
    executable: findProgram(program),
    arguments: rest,
    options: storable([["timeLimit", timeLimit]]),
    version: manifest.version,
  };
}

/** JSON has no ∞. */
function storable(entries: readonly [string, unknown][]): Solver["options"] {
  return Object.fromEntries(
    entries.map(([name, value]) => [name, value === Infinity ? "Infinity" : value]),
  ) as Solver["options"];
}

/** Splits at spaces, except within quotes. Nothing else is special, as no shell is involved. */
function wordsOf(text: string): string[] {
  const quoted = /"([^"]*)"|'([^']*)'/g;
  if (/["']/.test(text.replace(quoted, ""))) {
    throw new InputError(`--peer has a quote that is not closed: ${text}`);
  }
  const words = text.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? [];
  return words.map((word) => word.replace(quoted, "$1$2"));
}

/** Looks for it now, so that a misspelt name does not fill the results with failures. */
function findProgram(program: string): string {
  const isPath = program !== basename(program);
  const folders = isPath ? [""] : (process.env.PATH ?? "").split(delimiter);
  const endings = process.platform === "win32" ? ["", ".exe"] : [""];
  const found = folders
    .flatMap((folder) => endings.map((ending) => join(folder, program + ending)))
    .find(isExecutable);
  if (found !== undefined) return resolve(found);
  const where = isPath ? "" : " on the PATH";
  throw new InputError(`--peer: there is no program ${JSON.stringify(program)}${where}.`);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
