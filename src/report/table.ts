import type { IterationRecord } from "../solver/record.ts";

interface Column {
  readonly title: string;
  /** Negative for text, which is set flush left. */
  readonly width: number;
  readonly cell: (record: IterationRecord) => string;
}

/** With a sign and two digits in the exponent, so that columns line up. */
export function scientific(value: number, digits: number): string {
  return value.toExponential(digits - 1).replace(/e([+-])(\d)$/, "e$10$2");
}

/** A cell that describes the step, and so is empty at the start. */
function ofStep(field: "delta" | "alphaP" | "alphaD"): Column["cell"] {
  return (record) => {
    const value = record[field];
    if (record.kind === "start") return "";
    return value === 0 || value === 1 ? `${value}` : scientific(value, 2);
  };
}

const columns: readonly Column[] = [
  { title: "iter", width: 4, cell: ({ iteration, inner }) => (inner > 1 ? "" : `${iteration}`) },
  { title: "step", width: -13, cell: ({ kind }) => kind },
  { title: "μ", width: 7, cell: ({ mu }) => scientific(mu, 2) },
  { title: "objective", width: 14, cell: ({ objective }) => scientific(objective, 8) },
  { title: "violation", width: 9, cell: ({ violation }) => scientific(violation, 2) },
  { title: "‖∇L‖", width: 7, cell: ({ dualResidual }) => scientific(dualResidual, 2) },
  { title: "δ", width: 7, cell: ofStep("delta") },
  { title: "α_P", width: 7, cell: ofStep("alphaP") },
  { title: "α_D", width: 7, cell: ofStep("alphaD") },
  { title: "", width: 0, cell: remark },
];

function remark({ accepted, note = "" }: IterationRecord): string {
  return accepted ? note : `failed${note && `: ${note}`}`;
}

function line(textOf: (column: Column) => string): string {
  const cells = columns.map((column) => {
    const text = textOf(column);
    return column.width < 0 ? text.padEnd(-column.width) : text.padStart(column.width);
  });
  return cells.join("  ").trimEnd();
}

/** The titles of the iteration table. */
export function tableHeading(): string {
  return line(({ title }) => title);
}

/** One step. Those that share a factorisation share the iteration's number. */
export function tableRow(record: IterationRecord): string {
  return line(({ cell }) => cell(record));
}
