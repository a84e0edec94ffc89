import type { InfeasibilityCertificate } from "../certificates/outcomes-infeasible.ts";
import { constraintName, type Model, variableName } from "../problem/model.ts";
import type { Result, Status } from "../solver/result.ts";
import { affineFunctions } from "./affine.ts";
import { scientific } from "./table.ts";

const headlines: Readonly<Record<Status, string>> = {
  optimal: "Optimal",
  infeasible: "Infeasible",
  unbounded: "Unbounded",
  "iteration-limit": "Not solved",
  "time-limit": "Not solved",
  interrupted: "Not solved",
  "numerical-failure": "Numerical failure",
};

const [longestList, longestName] = [12, 48];

/** A result in plain words: the claim and how far it reaches, its evidence, the point and the cost. */
export function verdict(result: Result, model: Model): string {
  const { status, message, iterations, factorizations, seconds } = result;
  const parts = [
    [`${headlines[status]}. ${message}`, scopeOf(result, model)],
    aligned(figures(result)),
    result.status === "infeasible" ? certificateList(result.certificate) : [],
    variableList(result, model),
    result.status === "optimal" ? dualList(result, model) : [],
    [
      `${counted(iterations, "iteration")}, ${counted(factorizations, "factorisation")}, ` +
        `${seconds.toFixed(3)} s.`,
    ],
  ];
  return parts.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n");
}

/** What a result proves, and what it does not. */
export function scopeOf(result: Result, model: Model): string {
  switch (result.status) {
    case "optimal":
      return affineFunctions(model).every(Boolean)
        ? "The problem is linear, so the optimum is global."
        : "This claim is local: unless the problem is convex, a better point may exist.";
    case "infeasible":
      return infeasibilityScope(result.certificate, model);
    case "unbounded":
      return "This is evidence and not proof: a bound may lie further out than the iterates went.";
    default:
      return Number.isNaN(result.violation)
        ? "The solve ended before it had a point; the one below is the start."
        : "The point below is not known to be optimal.";
  }
}

function infeasibilityScope(certificate: InfeasibilityCertificate, model: Model): string {
  const { rows, weightedViolation, gradientNorm } = certificate;
  const isAffine = affineFunctions(model);
  const isCrossed =
    rows.length === 2 && rows[0].kind === rows[1].kind && rows[0].index === rows[1].index;
  const reach = weightedViolation / gradientNorm;
  const where = reach === Infinity ? "anywhere" : `within ${scientific(reach, 2)} of this one`;
  if (isCrossed) return "This holds whatever the start.";
  return rows.every(({ kind, index }) => kind === "bound" || isAffine[index])
    ? `These constraints are linear, so there is no feasible point ${where}.`
    : "This claim is local: unless these constraints are convex, another start may find a feasible point.";
}

function figures(result: Result): string[][] {
  if (Number.isNaN(result.violation)) return [];
  const small = (value: number): string => (value === 0 ? "0" : scientific(value, 2));
  const rows = [
    ["objective", rounded(result.objective, 10)],
    ["violation", small(result.violation)],
  ];
  if (result.status === "optimal") {
    rows.push(["dual residual", small(result.certificate.dualResidual)]);
    rows.push(["complementarity", small(result.certificate.complementarity)]);
  } else if (result.status === "infeasible") {
    rows.push(["weighted violation", small(result.certificate.weightedViolation)]);
    rows.push(["its gradient", small(result.certificate.gradientNorm)]);
  } else if (result.status === "unbounded") {
    rows.push(["largest variable", small(result.certificate.size)]);
  }
  return rows;
}

function certificateList({ rows }: InfeasibilityCertificate): string[] {
  return list(["certificate", "side", "weight"], rows.length, (k) => {
    const { name, side, kind, weight } = rows[k];
    return [name, kind === "bound" ? `${side} bound` : side, rounded(weight, 4)];
  });
}

function variableList({ x, xDigits }: Result, model: Model): string[] {
  const row = (j: number): string[] => [variableName(model, j), xDigits?.[j] ?? rounded(x[j], 8)];
  return list(["variable", "value"], x.length, row);
}

function dualList({ duals, dualDigits }: Result, model: Model): string[] {
  return list(["constraint", "dual"], duals.length, (i) => [
    constraintName(model, i),
    dualDigits?.[i] ?? rounded(duals[i], 8),
  ]);
}

/** The first rows of a list, whose first column holds names. */
function list(titles: string[], count: number, row: (k: number) => string[]): string[] {
  if (count === 0) return [];
  const shown = count > longestList ? longestList - 2 : count;
  const rows = Array.from({ length: shown }, (_, k) => {
    const [name, ...cells] = row(k);
    const flat = name.replace(/\s/g, " ");
    return [flat.length > longestName ? `${flat.slice(0, longestName - 1)}…` : flat, ...cells];
  });
  const rest = shown < count ? [`  … and ${count - shown} more, which --json prints`] : [];
  return [...aligned([titles, ...rows]), ...rest];
}

function aligned(rows: readonly string[][]): string[] {
  const widths = rows[0]?.map((_, k) => Math.max(...rows.map((row) => row[k].length)));
  return rows.map((row) =>
    `  ${row.map((cell, k) => cell.padEnd(widths[k])).join("  ")}`.trimEnd(),
  );
}

function rounded(value: number, digits: number): string {
  const short = Number(value.toPrecision(digits));
  const size = Math.abs(short);
  return size !== 0 && (size < 1e-4 || size >= 1e10) ? short.toExponential() : `${short}`;
}

/** "1 variable", "2 variables". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
