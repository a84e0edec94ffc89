import { mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

/** What an example shows. */
export interface Exhibit {
  readonly title: string;
  /** A heading for each column, and then the rows. */
  readonly table: readonly (readonly (string | number)[])[];
  readonly conclusion: string;
  /** SVG documents, by file name without its extension. */
  readonly figures?: Readonly<Record<string, string>>;
}

export type Example = () => Exhibit;

/** Shows the examples if the module at `url` is the script that Node runs. */
export function runIfMain(url: string, ...examples: Example[]): void {
  if (!process.argv[1] || realpathSync(process.argv[1]) !== fileURLToPath(url)) return;
  const folder = outputFolder();
  for (const example of examples) {
    const { title, table, conclusion, figures = {} } = example();
    console.log(`${title}\n\n${aligned(table)}\n\n${conclusion}`);
    for (const [name, svg] of Object.entries(figures)) {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, `${name}.svg`), svg);
      console.log(`Figure: ${join(folder, `${name}.svg`)}`);
    }
    console.log("\n");
  }
}

function outputFolder(): string {
  try {
    const { out } = parseArgs({ options: { out: { type: "string" } } }).values;
    return out ?? fileURLToPath(new URL("output", import.meta.url));
  } catch (error) {
    console.error(`${(error as Error).message}\nThe only option is --out FOLDER, for the figures.`);
    process.exit(2);
  }
}

/** Five significant digits. */
function shown(value: string | number): string {
  if (typeof value === "string") return value;
  const rounded = Number(value.toPrecision(5));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e5);
  return isPlain ? String(rounded) : rounded.toExponential();
}

function aligned(table: Exhibit["table"]): string {
  const cells = table.map((row) => row.map(shown));
  const widths = cells[0].map((_, k) => Math.max(...cells.map((row) => row[k].length)));
  return cells.map((row) => row.map((cell, k) => cell.padStart(widths[k] + 2)).join("")).join("\n");
}

/** `count` evenly spaced numbers, both ends included. */
export function spaced(first: number, last: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) => first + ((last - first) * k) / (count - 1));
}
