import type { Verdict } from "./check.ts";

/** Rows in aligned columns. Those in `right` are aligned to the right. */
export function columns(rows: readonly (readonly string[])[], right: number[] = []): string {
  const width = (cell: string): number => Array.from(cell.replace(/\p{M}/gu, "")).length;
  const widths = rows[0].map((_, k) => Math.max(...rows.map((row) => width(row[k]))));
  const padded = (cell: string, k: number): string => {
    const gap = " ".repeat(widths[k] - width(cell));
    return right.includes(k) ? gap + cell : cell + gap;
  };
  return rows.map((row) => row.map(padded).join("  ").trimEnd()).join("\n");
}

/** The table that `npm test` ends with. */
export function claimsTable(verdicts: readonly Verdict[]): string {
  const head = ["Claim", "Source", "Preset", "Cases", "Checks", "Margin", "Verdict"];
  const rows = verdicts.map(({ name, source, preset, cases, checks, margin, status, note }, k) => {
    const isNew = name !== verdicts[k - 1]?.name;
    return [
      isNew ? name : "",
      isNew ? source : "",
      preset ?? "",
      cases > 0 ? String(cases) : "",
      checks > 0 ? String(checks) : "",
      margin === undefined ? "" : shortly(margin),
      note ? `${status}: ${note}` : status,
    ];
  });
  return columns([head, ...rows], [3, 4, 5]);
}

function shortly(margin: number): string {
  return margin >= 0.01 || margin === 0 ? margin.toFixed(2) : margin.toExponential(0);
}
