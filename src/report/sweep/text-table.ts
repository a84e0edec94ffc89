import type { Table } from "../page.ts";

/** A table in aligned columns, with numbers to the right, and its caption below. */
export function textTable({ columns, rows, caption }: Table): string {
  const cells = [columns, ...rows].map((row) => row.map(String));
  const widths = columns.map((_, k) => Math.max(...cells.map((row) => row[k].length)));
  const isNumeric = columns.map((_, k) => rows.every((row) => /^(-?\d|$)/.test(String(row[k]))));
  const padded = (cell: string, k: number): string =>
    isNumeric[k] ? cell.padStart(widths[k]) : cell.padEnd(widths[k]);
  const lines = cells.map((row) => row.map(padded).join("  ").trimEnd());
  return [...lines, ...(caption ? ["", caption] : [])].join("\n");
}
