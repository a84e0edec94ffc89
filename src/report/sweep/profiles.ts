import { profileChart } from "../distributions.ts";
import { page } from "../page.ts";
import type { Comparison, Entrant } from "./comparison.ts";
import { outcomeTable, problemTable } from "./outcomes.ts";
import { type Row, succeeds } from "./row.ts";

/** Each measure, with the least value that counts: a ratio to zero would mean nothing. */
const floors = { iterations: 1, factorizations: 1, seconds: 1e-3 } as const;

export type Measure = keyof typeof floors;

/** The cost of each solve for a performance profile, which is ∞ where it does not succeed. */
export function costs(
  rows: readonly Row[],
  measure: Measure,
  isSuccess: (row: Row) => boolean,
): number[] {
  return rows.map((row) =>
    isSuccess(row) ? Math.max(floors[measure], row[measure] ?? Infinity) : Infinity,
  );
}

/** One HTML page: the outcomes, Dolan and Moré's profiles, and every problem. */
export function sweepPage(comparison: Comparison, tolerance: number): string {
  const isSuccess = (row: Row): boolean => succeeds(row, tolerance);
  // Peers report fewer measures. With them last, the methods keep their colours in every chart.
  const isPeer = ({ rows }: Entrant): number => Number(rows[0]?.arguments !== undefined);
  const entrants = comparison.entrants.toSorted((a, b) => isPeer(a) - isPeer(b));
  const profiles = (Object.keys(floors) as Measure[]).flatMap((measure) => {
    const reports = ({ rows }: Entrant): boolean => rows.some((row) => row[measure] !== undefined);
    const groups = entrants
      .filter(reports)
      .map(({ label, rows }) => ({ label, values: costs(rows, measure, isSuccess) }));
    const caption = `The share of the problems on which a solver succeeds within a multiple of the fewest ${measure} that any needs.`;
    return groups.length > 0 ? [{ svg: profileChart({ measure, groups }), caption }] : [];
  });
  return page({
    title: "A sweep",
    sections: [
      { heading: "Outcomes", blocks: [outcomeTable(comparison, tolerance)] },
      { heading: "Performance profiles", blocks: profiles },
      { heading: "Every problem", blocks: [problemTable(comparison, tolerance)], folded: true },
    ],
  });
}
