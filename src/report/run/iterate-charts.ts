import type { IterationRecord } from "../../solver/record.ts";
import { type Axis, chart, type Rule, type Series } from "../chart.ts";
import type { Block } from "../page.ts";
import { positions, type Trace } from "./trace.ts";

type Quantity = {
  [Name in keyof IterationRecord]-?: IterationRecord[Name] extends number ? Name : never;
}[keyof IterationRecord];

export const iterationAxis: Axis = { label: "iteration", whole: true };

const residuals = [
  { quantity: "mu", label: "μ", title: "Barrier parameter" },
  { quantity: "violation", label: "violation", title: "Largest violation" },
  { quantity: "dualResidual", label: "‖∇L‖∞", title: "Dual residual" },
] as const;

/** μ and the residuals: together for one run, and in a chart each for several. */
export function residualCharts(traces: readonly Trace[]): Block[] {
  const gaps = "A line has a gap where its value is 0.";
  if (traces.length > 1) {
    return residuals.map(({ quantity, label, title }) => ({
      svg: overlay(traces, quantity, title, { label, log: true }),
      caption: quantity === "violation" ? gaps : undefined,
    }));
  }
  const series = residuals.map(({ quantity, label }) => ({
    ...lineOf(traces[0], quantity),
    label,
  }));
  const y = { label: "", log: true };
  return [
    { svg: chart({ title: "μ and the residuals", x: iterationAxis, y, series }), caption: gaps },
  ];
}

/** The band of Sy/μ, the multipliers and the objective. */
export function iterateCharts(traces: readonly Trace[]): Block[] {
  const hasRows = traces.some(({ records }) => records.some(({ dualNorm }) => dualNorm > 0));
  const objective = { svg: overlay(traces, "objective", "Objective", { label: "" }) };
  if (!hasRows) return [objective];
  const multipliers = overlay(traces, "dualNorm", "Multipliers", { label: "‖y‖∞", log: true });
  return [bandChart(traces), { svg: multipliers }, objective];
}

function bandChart(traces: readonly Trace[]): Block {
  const series = traces.flatMap((trace, color) => [
    { ...lineOf(trace, "greatestComplementarity"), color, label: labelAmong(traces, trace) },
    { ...lineOf(trace, "leastComplementarity"), color, dashed: true },
  ]);
  const banded = traces.filter(({ settings }) => ["one-phase", "naive"].includes(settings.method));
  const rules = [...new Set(banded.map(({ settings }) => settings.beta1))].flatMap(
    (beta1): Rule[] => [
      { y: beta1, label: `β₁ = ${beta1}` },
      { y: 1 / beta1, label: "1/β₁" },
    ],
  );
  const y = { label: "sᵢyᵢ/μ", log: true };
  const promise = banded.length > 0 ? " The one-phase method keeps both in the band, by (7b)." : "";
  return {
    svg: chart({ title: "The band of Sy/μ", x: iterationAxis, y, series, rules }),
    caption: `The greatest sᵢyᵢ/μ and, dashed, the least.${promise}`,
  };
}

function overlay(traces: readonly Trace[], quantity: Quantity, title: string, y: Axis): string {
  const series = traces.map((trace) => ({
    ...lineOf(trace, quantity),
    label: labelAmong(traces, trace),
  }));
  return chart({ title, x: iterationAxis, y, series });
}

/** A run on its own needs no legend. */
function labelAmong(traces: readonly Trace[], { label }: Trace): string | undefined {
  return traces.length > 1 ? label : undefined;
}

function lineOf({ records }: Trace, quantity: Quantity): Series {
  const at = positions(records);
  const points = records.map((record, k) => [at[k], record[quantity]] as const);
  return { points: points.filter((_, k) => records[k].accepted), style: "line-dots", radius: 1.7 };
}
