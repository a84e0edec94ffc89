import type { Table } from "../../src/report/page.ts";
import type { Entrant } from "../../src/report/sweep/comparison.ts";
import type { Preset, Settings } from "../../src/solver/options.ts";

/** One of the papers' experiments: which problems, which solvers, and what to make of the rows. */
export interface Experiment {
  readonly title: string;
  /** The paper's rule for choosing problems, in words and as a test. */
  readonly selection: string;
  selects(size: Size): boolean;
  contenders(field: Field): Contender[];
  /** The entrants are the contenders, in order. `tolerance` is the one at which claims must hold. */
  present(entrants: readonly Entrant[], tolerance: number): Findings;
}

export interface Size {
  readonly variables: number;
  readonly constraints: number;
  /** The constraints' linear coefficients. */
  readonly nonzeros: number;
}

/** The presets and the peers that the user asks for. */
export interface Field {
  readonly presets: readonly Preset[];
  readonly peers: readonly string[];
}

/** A peer, by its place in the field, or the one-phase method with options over the user's own. */
export interface Contender {
  readonly label: string;
  readonly peer?: number;
  readonly options?: Partial<Settings>;
  /** A name in `variants`. */
  readonly variant?: string;
}

export interface Findings {
  readonly tables: readonly Table[];
  /** SVG documents, by file name without its extension. */
  readonly figures: Readonly<Record<string, string>>;
}

/** A table with a column for each entrant, and a row for each figure of theirs. */
export function byEntrant(
  entrants: readonly Entrant[],
  caption: string,
  figures: Readonly<Record<string, (rows: Entrant["rows"]) => string | number>>,
): Table {
  return {
    columns: ["", ...entrants.map(({ label }) => label)],
    rows: Object.entries(figures).map(([name, figure]) => [
      name,
      ...entrants.map(({ rows }) => figure(rows)),
    ]),
    caption,
  };
}

/** The table with the paper's numbers beside its own. Each list fills a column from the top. */
export function beside(table: Table, printed: Readonly<Record<string, readonly number[]>>): Table {
  return {
    ...table,
    columns: [...table.columns, ...Object.keys(printed)],
    rows: table.rows.map((row, k) => [
      ...row,
      ...Object.values(printed).map((all) => all[k] ?? ""),
    ]),
  };
}
