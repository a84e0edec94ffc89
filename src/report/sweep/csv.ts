import { labelsOf, sorted } from "./comparison.ts";
import { outcomeOf } from "./outcomes.ts";
import { type Row, solverKey } from "./row.ts";

type Cell = string | number | boolean | null | undefined;

const fields = [
  ...[
    "status",
    "sense",
    "objective",
    "violation",
    "verifiedTolerance",
    "iterations",
    "factorizations",
  ],
  ...["seconds", "variables", "constraints", "message", "file", "digest", "solver", "tag"],
  ...["variant", "version", "peerVersion", "node", "formatVersion"],
] as const satisfies (keyof Row)[];

/** The rows as RFC 4180 has them, sorted, with a column for each option that was given. */
export function csvOf(rows: readonly Row[], tolerance: number): string {
  const labels = labelsOf(rows);
  const options = [...new Set(rows.flatMap((row) => Object.keys(row.options)))].sort();
  const header = ["problem", "label", "outcome", ...fields, "arguments", ...options];
  const lines = sorted(rows).map((row): Cell[] => [
    row.problem,
    labels.get(solverKey(row)),
    outcomeOf(row, tolerance),
    ...fields.map((field) => row[field]),
    row.arguments?.join(" "),
    ...options.map((name) => (Object.hasOwn(row.options, name) ? row.options[name] : undefined)),
  ]);
  return [header, ...lines].map((cells) => `${cells.map(written).join(",")}\r\n`).join("");
}

/** A spreadsheet would run text that starts as a formula does, quoted or not, but for the apostrophe. */
function written(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = /^\s*[=+\-@＝＋－＠]/.test(cell) ? `'${cell}` : cell;
  return /^[\w.-]*$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
}
