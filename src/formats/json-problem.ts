import { InputError } from "../input-error.ts";
import type { Model } from "../problem/model.ts";
import { plainModel } from "../problem/plain.ts";
import { type Json, readJson } from "./json.ts";

/** Reads the JSON form of a `PlainProblem`. Variables and constraints keep the file's order. */
export function readJsonProblem(text: string): Model {
  const document = readJson(text);
  if (!(document instanceof Map)) {
    throw new InputError('the file must hold one object, with "variables" and "minimize"');
  }
  const problem: Record<string, unknown> = Object.fromEntries(document);
  const variables = document.get("variables");
  if (variables instanceof Map) {
    problem.variables = new Map([...variables].map(([name, item]) => [name, asRecord(item)]));
  }
  return plainModel(problem);
}

function asRecord(value: Json): unknown {
  return value instanceof Map ? Object.fromEntries(value) : value;
}
