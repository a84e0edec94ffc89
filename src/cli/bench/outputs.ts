import { resolve } from "node:path";
import { InputError } from "../../input-error.ts";
import { comparisonOf } from "../../report/sweep/comparison.ts";
import { csvOf } from "../../report/sweep/csv.ts";
import { outcomeTable } from "../../report/sweep/outcomes.ts";
import { defaultVerifyTolerance, type Row } from "../../report/sweep/row.ts";
import { textTable } from "../../report/sweep/text-table.ts";
import type { Arguments } from "../arguments.ts";
import { writeTextFile } from "../files.ts";
import { checkReportPath } from "../report-flag.ts";
import { complain, print, printable } from "../terminal.ts";

/** What the user wants made of the rows. */
export interface Outputs {
  readonly csv?: string;
  readonly report?: string;
  /** A claim counts if it holds at this tolerance. */
  readonly tolerance: number;
}

/** Refuses, before the long work, a path that cannot be written or that would lose something. */
export async function outputsFrom(args: Arguments): Promise<Outputs> {
  const [csv, report] = [args.value("csv"), args.value("report")];
  const written = [csv, report, args.value("out")].flatMap((path) => (path ? resolve(path) : []));
  if (new Set(written).size < written.length) {
    throw new InputError("--out, --csv and --report need different files.");
  }
  for (const [flag, path] of Object.entries({ csv, report })) {
    if (path === undefined) continue;
    const isInput = args.positionals.some((input) => resolve(input) === resolve(path));
    if (isInput || path === "-" || /\.(nl|mps|qps|jsonl?|gz)$/i.test(path)) {
      throw new InputError(`--${flag} needs the name of a file to write, and not ${path}.`);
    }
    await checkReportPath(path);
  }
  return { csv, report, tolerance: toleranceFrom(args) };
}

function toleranceFrom(args: Arguments): number {
  if (args.has("trust")) return Infinity;
  const text = args.value("verify-tolerance");
  const tolerance = Number(text ?? defaultVerifyTolerance);
  if (tolerance > 0 && tolerance < 1) return tolerance;
  throw new InputError(`--verify-tolerance needs a number in (0, 1), and not ${text}.`);
}

export async function writeCsv(rows: readonly Row[], { csv, tolerance }: Outputs): Promise<void> {
  if (csv) await writeTextFile(csv, csvOf(rows, tolerance));
}

/** Prints the table of outcomes, and writes the page. */
export async function summarise(rows: readonly Row[], outputs: Outputs): Promise<void> {
  const { report, tolerance } = outputs;
  const comparison = comparisonOf(rows);
  print(printable(textTable(outcomeTable(comparison, tolerance))));
  if (comparison.incomplete > 0) {
    complain(`Problems left out, as some solver has no row for them: ${comparison.incomplete}.`);
  }
  if (!report) return;
  const { sweepPage } = await import("../../report/sweep/profiles.ts");
  await writeTextFile(report, sweepPage(comparison, tolerance));
}
