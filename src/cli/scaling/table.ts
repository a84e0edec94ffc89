import { textTable } from "../../report/sweep/text-table.ts";
import { type Measurement, phases } from "./measure.ts";

const columns = [
  ...["problem", "variables", "status", "iterations"],
  ...phases,
  ...["total", "iteration", "growth", "peak MB", "growth", "new kB", "wait"],
];

const caption = `Times are CPU seconds. growth: over the row above, for ten times the variables.
new kB: the least that an iteration allocated. wait: the longest between two looks at the limits.`;

/** One row a solve. */
export function scalingTable(measurements: readonly Measurement[]): string {
  const rows = measurements.map((each, k) => rowOf(each, measurements[k - 1]));
  return textTable({ columns, rows, caption });
}

function rowOf(now: Measurement, before: Measurement | undefined): (string | number)[] {
  const times = phases.map((phase) => now.seconds[phase] ?? 0);
  const total = times.reduce((sum, each) => sum + each);
  return [
    ...[now.problem, now.variables, now.status, now.iterations],
    ...[...times, total].map((seconds) => fixed(seconds, 2)),
    fixed(now.iterationSeconds, 3),
    fixed(growth("iterationSeconds", now, before), 1),
    fixed(now.peakBytes / 1e6, 0),
    fixed(growth("peakBytes", now, before), 1),
    fixed(now.iterationBytes / 1e3, 0),
    fixed(now.longestWaitSeconds, 2),
  ];
}

/** The factor for ten times the variables, on the power law through the two solves. */
function growth(
  cost: "iterationSeconds" | "peakBytes",
  now: Measurement,
  before: Measurement | undefined,
): number {
  if (before?.problem !== now.problem || before.variables === now.variables) return NaN;
  if (!before[cost] || !now[cost]) return NaN;
  return (now[cost] / before[cost]) ** (1 / Math.log10(now.variables / before.variables));
}

/** Blank for what a solve that was cut short did not measure. */
function fixed(value: number, decimals: number): string {
  return Number.isFinite(value) ? value.toFixed(decimals) : "";
}
