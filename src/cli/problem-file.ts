import { existsSync } from "node:fs";
import { asNarrowBytes, decodeText } from "../formats/decode.ts";
import { formatOf } from "../formats/detect.ts";
import { readNl } from "../formats/nl.ts";
import { InputError } from "../input-error.ts";
import type { Intervals, Model } from "../problem/model.ts";
import { readBytes, readTextFile, warnerFor, withFile } from "./files.ts";
import { complain } from "./terminal.ts";

/** Reads a problem in any format, from a file or from "-". Errors start with the file's name. */
export function readProblemFile(path: string): Promise<Model> {
  return withFile(path, async () => {
    const bytes = await readBytes(path);
    const format = formatOf(bytes, path);
    if (format === "nl") return withNamesBeside(path, readNl(asNarrowBytes(bytes)));
    const warn = warnerFor(path);
    const text = decodeText(bytes, warn);
    if (format === "mps") return (await import("../formats/mps.ts")).readMps(text, warn);
    return (await import("../formats/json-problem.ts")).readJsonProblem(text);
  });
}

/** Adds the names that modelling tools write beside stub.nl, in stub.col and stub.row. */
export async function withNamesBeside(path: string, model: Model): Promise<Model> {
  const stub = /^(.*)\.nl(?:\.gz)?$/is.exec(path)?.[1];
  if (stub === undefined) return model;
  return {
    ...model,
    variables: await named(model.variables, `${stub}.col`, 0),
    constraints: await named(model.constraints, `${stub}.row`, Infinity), // Objectives follow.
  };
}

/** Names are a convenience, so a file that does not fit is passed over with a warning. */
async function named(intervals: Intervals, path: string, spare: number): Promise<Intervals> {
  if (!existsSync(path)) return intervals;
  try {
    const names = await readTextFile(path, (text) => namesIn(text, intervals.lower.length, spare));
    return { ...intervals, names };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    complain(`${error.message}; its names are not used.`);
    return intervals;
  }
}

function namesIn(text: string, count: number, spare: number): string[] {
  const lines = text.split(/[\r\n]+/).flatMap((line) => line.trim() || []);
  if (lines.length < count || lines.length > count + spare) {
    throw new InputError(`the file has ${lines.length} names where the problem needs ${count}`);
  }
  const names = lines.slice(0, count);
  if (new Set(names).size < count) throw new InputError("the file repeats a name");
  return names;
}
