import { scientific } from "../report/table.ts";
import type { Drift, DriftRow } from "./drift-run.ts";
import type { FirstChange } from "./first-change.ts";
import type { IterateError } from "./replay.ts";

const parts = ["x", "s", "y"] as const;

function line(step: string, iteration: string, kind: string, figures: readonly string[]): string {
  const cells = figures.map((figure) => figure.padStart(8));
  return [step.padStart(4), iteration.padStart(4), kind.padEnd(14), ...cells].join(" ");
}

function figure(value: number): string {
  return value === 0 ? "0" : Number.isNaN(value) ? "lost" : scientific(value, 2);
}

export const driftHeading = [
  `${" ".repeat(35)}────── local error ────── ─── accumulated error ──── ───── (7a) ────── ───── Sy/μ ──────`,
  line("step", "iter", "kind", [
    "μ",
    ...parts,
    ...parts,
    "residual",
    "over s",
    "least",
    "greatest",
  ]),
].join("\n");

/** One step. A failed one has a star. */
export function driftLine(row: DriftRow): string {
  const figures = [
    row.mu,
    ...parts.map((part) => row.local[part]),
    ...parts.map((part) => row.accumulated[part]),
    row.shiftResidual,
    row.relativeShiftResidual,
    row.trueLeastComplementarity,
    row.trueGreatestComplementarity,
  ];
  const kind = row.accepted ? row.kind : `${row.kind}*`;
  return line(`${row.step}`, `${row.iteration}`, kind, figures.map(figure));
}

export function driftSummary({ rows, digits, firstChange, result }: Drift): string {
  const ending = `The float64 run ended ${result.status}; steps replayed in ${digits} digits: ${rows.length}.`;
  if (rows.length === 0) return `${ending}\n${result.message}`;
  const worst = (measure: (row: DriftRow) => number): string =>
    figure(rows.reduce((most, row) => (measure(row) > most ? measure(row) : most), 0));
  const errors = (of: (row: DriftRow) => IterateError): string => {
    const lost = rows.find((row) => Number.isNaN(of(row).x));
    const sizes = parts.map((part) => `${worst((row) => of(row)[part])} in ${part}`).join(", ");
    return lost ? `${sizes}; the replay could not take step ${lost.step}` : sizes;
  };
  return [
    ending,
    `Largest local error: ${errors((row) => row.local)}.`,
    `Largest accumulated error: ${errors((row) => row.accumulated)}.`,
    `Largest true residual of (7a): ${worst((row) => row.shiftResidual)}, and ${worst((row) => row.relativeShiftResidual)} of a slack.`,
    firstChange ? describeChange(firstChange, digits) : "Rounding changed no decision.",
  ].join("\n");
}

function describeChange(change: FirstChange, digits: number): string {
  const [float64, extended] = [change.float64, change.extended].map((value) =>
    typeof value === "number" ? Number(value.toPrecision(4)) : JSON.stringify(value),
  );
  const place = `step ${change.step} (iteration ${change.iteration})`;
  return `First decision that rounding changed: at ${place}, ${change.decision} is ${float64} in float64 and ${extended} in ${digits} digits.`;
}
