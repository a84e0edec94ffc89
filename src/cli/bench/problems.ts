import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { Size } from "../../../paper-examples/experiments/experiment.ts";
import { requireWithinLimit } from "../../formats/detect.ts";
import { InputError } from "../../input-error.ts";
import type { Model } from "../../problem/model.ts";
import { problemKey } from "../../report/sweep/row.ts";
import { standardInput, withFile } from "../files.ts";
import { readProblemFile } from "../problem-file.ts";
import { complain } from "../terminal.ts";
import type { ProblemFile } from "./task.ts";

const extension = /\.(nl|mps|qps|json)(\.gz)?$/i;

/** The files named, and the problem files directly in the folders named. Copies count once. */
export async function findProblems(paths: readonly string[]): Promise<ProblemFile[]> {
  if (paths.length === 0) {
    throw new InputError(
      "Name problem files or folders: one-phase bench FOLDER. --help says more.",
    );
  }
  const found = new Map<string, ProblemFile>();
  for (const path of paths) {
    for (const file of await withFile(path, () => filesAt(path))) {
      const problem = await withFile(file, () => identify(file));
      if (!found.has(problemKey(problem))) found.set(problemKey(problem), problem);
    }
  }
  return [...found.values()];
}

function filesAt(path: string): string[] {
  if (path === standardInput) throw new InputError("a sweep needs files that it can read again");
  if (!statSync(path).isDirectory()) return [path];
  const files = readdirSync(path, { withFileTypes: true })
    .filter((entry) => extension.test(entry.name) && entry.name[0] !== "." && !entry.isDirectory())
    .map(({ name }) => join(path, name));
  if (files.length === 0) throw new InputError("this folder holds no .nl, .mps or .json file");
  return files.sort();
}

function identify(file: string): ProblemFile {
  const status = statSync(file);
  if (!status.isFile()) throw new InputError("a sweep needs files that it can read again");
  requireWithinLimit(status.size);
  const digest = createHash("sha256").update(readFileSync(file)).digest("hex").slice(0, 16);
  return { problem: basename(file).replace(extension, ""), file, digest };
}

/** Reads each problem for its size. One that cannot be read is left out, with a warning. */
export async function withSizes(problems: readonly ProblemFile[]): Promise<[ProblemFile, Size][]> {
  const sized: [ProblemFile, Size][] = [];
  for (const problem of problems) {
    try {
      sized.push([problem, sizeOf(await readProblemFile(problem.file))]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complain(`${error.message}\nIts size is unknown, so it is left out.`);
    }
  }
  return sized;
}

function sizeOf({ start, constraints: { lower }, body }: Model): Size {
  const nonzeros = body.kind === "formulas" ? body.linear.start[lower.length] : NaN;
  return { variables: start.length, constraints: lower.length, nonzeros };
}
