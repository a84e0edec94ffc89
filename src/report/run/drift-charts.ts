import type { Drift, DriftRow } from "../../precision/drift-run.ts";
import { chart, type Series } from "../chart.ts";
import type { Block } from "../page.ts";
import { counted } from "../verdict.ts";
import { iterationAxis } from "./iterate-charts.ts";
import { positions } from "./trace.ts";

const unitRoundoff = { y: 2 ** -53, label: "float64's rounding" };

/** What rounding did to a run. */
export function driftCharts(drift: Drift): Block[] {
  const { rows, firstChange } = drift;
  if (rows.length === 0) return [];
  const at = positions(rows);
  const change = firstChange && { x: at[Math.min(firstChange.step, at.length - 1)] };
  const draw = (title: string, label: string, series: Series[]): string => {
    const rules = change ? [unitRoundoff, change] : [unitRoundoff];
    return chart({ title, x: iterationAxis, y: { label, log: true }, series, rules });
  };
  const line = (label: string, value: (row: DriftRow) => number): Series => {
    const points = rows.map((row, k) => [at[k], value(row)] as const);
    return { label, points: points.filter((_, k) => rows[k].accepted), style: "line-dots" };
  };
  const errors = (kind: "local" | "accumulated"): Series[] =>
    (["x", "s", "y"] as const).map((part) => line(part, (row) => row[kind][part]));

  return [
    { text: account(drift) },
    {
      svg: draw("Local error", "relative error", errors("local")),
      caption: "Each step is replayed from the float64 iterate before it. A gap is an error of 0.",
    },
    {
      svg: draw("Accumulated error", "relative error", errors("accumulated")),
      caption: "The steps are replayed from the start. A line ends if the replay cannot follow.",
    },
    {
      svg: draw("True residual of (7a)", "", [
        line("‖a(x) + s − μw‖∞", (row) => row.shiftResidual),
        line("relative to s", (row) => row.relativeShiftResidual),
      ]),
    },
  ];
}

function account({ digits, rows, firstChange }: Drift): string {
  const method = `The run's decisions were replayed in ${digits} digits.`;
  if (!firstChange) {
    return `${method} Rounding changed no decision in ${counted(rows.length - 1, "step")}.`;
  }
  const { iteration, decision, float64, extended } = firstChange;
  return (
    `${method} Rounding first changed a decision in iteration ${iteration}, at the upright line: ` +
    `${decision} was ${float64} in float64, and ${extended} in ${digits} digits.`
  );
}
