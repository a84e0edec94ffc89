import type { Table } from "../page.ts";
import type { Comparison } from "./comparison.ts";
import { isClaim, type Row, rowStatuses, succeeds } from "./row.ts";

const outcomes = [...rowStatuses.slice(0, 3), "unverified", ...rowStatuses.slice(3)];

/** The row's status, or "unverified" for a claim that does not hold at the tolerance. */
export function outcomeOf(row: Row, tolerance: number): string {
  return isClaim(row.status) && !succeeds(row, tolerance) ? "unverified" : row.status;
}

/** How often each solver reached each outcome that occurs, and its mean iterations. */
export function outcomeTable({ entrants }: Comparison, tolerance: number): Table {
  const reached = entrants.map(({ rows }) => rows.map((row) => outcomeOf(row, tolerance)));
  const occurring = outcomes.filter((outcome) => reached.some((own) => own.includes(outcome)));
  const problems = entrants[0]?.rows ?? [];
  const isCommon = problems.map((_, p) =>
    entrants.every(({ rows }) => succeeds(rows[p], tolerance)),
  );
  const rule =
    tolerance < Infinity
      ? `A claim that does not hold at the tolerance ${tolerance.toExponential()} is unverified.`
      : "Claims are taken on trust.";
  return {
    columns: ["solver", ...occurring, "iterations"],
    rows: entrants.map(({ label, rows }, k) => [
      label,
      ...occurring.map((outcome) => reached[k].filter((own) => own === outcome).length),
      meanIterations(rows.filter((_, p) => isCommon[p])),
    ]),
    caption:
      `Problems: ${problems.length}. ${rule}\n` +
      `Iterations are the geometric mean over the ${isCommon.filter(Boolean).length} on which every solver succeeds.`,
  };
}

/** The geometric mean, shifted by 1 so that a solve of no iterations can take part. */
export function meanIterations(rows: readonly Row[]): string {
  const total = rows.reduce((sum, { iterations = NaN }) => sum + Math.log1p(iterations), 0);
  const mean = Math.expm1(total / rows.length);
  return Number.isNaN(mean) ? "" : mean.toFixed(1);
}

/** Each problem's outcome and iterations, with a column for each solver. */
export function problemTable({ entrants }: Comparison, tolerance: number): Table {
  const cell = (row: Row): string =>
    outcomeOf(row, tolerance) + (row.iterations === undefined ? "" : ` (${row.iterations})`);
  return {
    columns: ["problem", ...entrants.map(({ label }) => label)],
    rows: (entrants[0]?.rows ?? []).map(({ problem }, p) => [
      problem,
      ...entrants.map(({ rows }) => cell(rows[p])),
    ]),
    caption: "The iterations are in brackets.",
  };
}
