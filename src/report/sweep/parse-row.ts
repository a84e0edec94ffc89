import { InputError } from "../../input-error.ts";
import { isRecord } from "../../problem/validate.ts";
import { type Row, rowStatuses } from "./row.ts";

type Test = (value: unknown) => boolean;

const text: Test = (value) => typeof value === "string";
const number: Test = (value) => typeof value === "number";
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const recordOf =
  (test: Test): Test =>
  (value) =>
    isRecord(value) && Object.values(value).every(test);
const numberOrNull: Test = (value) => value === null || number(value);

const tests: Record<Exclude<keyof Row, "formatVersion">, Test> = {
  problem: text,
  digest: text,
  file: text,
  solver: text,
  options: recordOf((value) => typeof value !== "object"),
  arguments: optional(listOf(text)),
  tag: optional(text),
  variant: optional(text),
  version: text,
  peerVersion: optional(text),
  node: text,
  status: (value) => rowStatuses.some((status) => status === value),
  message: text,
  variables: optional(number),
  constraints: optional(number),
  sense: optional(text),
  objective: optional(number),
  violation: optional(number),
  iterations: optional(number),
  factorizations: optional(number),
  seconds: optional(number),
  verifiedTolerance: optional(numberOrNull),
  history: optional(recordOf(listOf(numberOrNull))),
};

/** Reads one line of a results file. `place` starts the message of an error. */
export function parseRow(line: string, place: string): Row {
  const refuse = (cause: string): InputError =>
    new InputError(`${place} is not a row of a sweep's results: ${cause}`);
  let row: unknown;
  try {
    row = JSON.parse(line);
  } catch {
    throw refuse("it is not JSON");
  }
  if (!isRecord(row) || row.formatVersion === undefined) throw refuse("it has no formatVersion");
  if (row.formatVersion !== 1) {
    throw new InputError(
      `${place} has formatVersion ${JSON.stringify(row.formatVersion)}, and this release reads only 1`,
    );
  }
  for (const [name, test] of Object.entries(tests)) {
    if (!test(row[name])) throw refuse(`its ${JSON.stringify(name)} is missing or wrong`);
  }
  return row as unknown as Row;
}
