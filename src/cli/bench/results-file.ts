import { appendFileSync, readFileSync, truncateSync } from "node:fs";
import { InputError } from "../../input-error.ts";
import { parseRow } from "../../report/sweep/parse-row.ts";
import { type Row, rowKey } from "../../report/sweep/row.ts";
import { standardInput, warnerFor, withFile } from "../files.ts";

/** How every line starts. */
const opening = '{"formatVersion":1,"problem":';

/** The rows of a sweep, and the file, if there is one, to which each is added as it comes. */
export class Results {
  private readonly byKey = new Map<string, Row>();

  private constructor(readonly path: string | undefined) {}

  /** Reads the rows that are there, and makes the file if it is missing. */
  static async open(path: string | undefined): Promise<Results> {
    const results = new Results(path);
    if (path === undefined) return results;
    if (path === standardInput) throw new InputError("--out needs the name of a file.");
    await withFile(path, () => {
      appendFileSync(path, "");
      const { rows, whole, tail } = readLines(path);
      if (tail === "torn") truncateSync(path, whole);
      if (tail === "open") appendFileSync(path, "\n");
      for (const row of rows) results.keep(row);
    });
    return results;
  }

  get(key: string): Row | undefined {
    return this.byKey.get(key);
  }

  all(): Row[] {
    return [...this.byKey.values()];
  }

  /** Adds a row unless its solve has one. It is one write, so a kill tears at most the last line. */
  async add(row: Row): Promise<void> {
    const { path } = this;
    if (!this.keep(row) || path === undefined) return;
    await withFile(path, () => appendFileSync(path, `${JSON.stringify(row)}\n`));
  }

  private keep(row: Row): boolean {
    const isNew = !this.byKey.has(rowKey(row));
    if (isNew) this.byKey.set(rowKey(row), row);
    return isNew;
  }
}

/** The rows of a file that may still be growing. It is left as it is. */
export function readRows(path: string): Promise<Row[]> {
  return withFile(path, () => readLines(path).rows);
}

/** `whole` is the length of the complete lines. What follows is half a row, or lacks its line end. */
function readLines(path: string): { rows: Row[]; whole: number; tail?: "torn" | "open" } {
  const bytes = readFileSync(path);
  const lines = new TextDecoder().decode(bytes).split("\n");
  const last = lines[lines.length - 1];
  const tail = last === "" ? undefined : isTorn(last) ? "torn" : "open";
  if (tail === "torn") lines.pop();
  const rows = lines.flatMap((line, k) => (line.trim() ? parseRow(line, `line ${k + 1}`) : []));
  if (tail === "torn") warnerFor(path)("the last line was cut short, and does not count.");
  return { rows, whole: bytes.lastIndexOf("\n") + 1, tail };
}

function isTorn(line: string): boolean {
  if (!opening.startsWith(line.slice(0, opening.length))) return false;
  try {
    JSON.parse(line);
    return false;
  } catch {
    return true;
  }
}
