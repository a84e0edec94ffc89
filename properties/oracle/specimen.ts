import type { PlainProblem } from "../../src/problem/plain.ts";
import type { Vector } from "./dense.ts";
import { formulaOf, type Smooth, variableName } from "./smooth.ts";

/** lower ≤ body ≤ upper. A missing side is absent. */
export interface Constraint {
  readonly body: Smooth;
  readonly lower?: number;
  readonly upper?: number;
}

export interface Variable {
  readonly start: number;
  readonly lower?: number;
  readonly upper?: number;
}

/** One row of a(x):  sign · (body − bound) ≤ 0. */
export interface Row {
  readonly body: Smooth;
  readonly sign: 1 | -1;
  readonly bound: number;
  /** The constraint's place in the problem, or the number of constraints plus the variable's. */
  readonly source: number;
}

/** A problem twice over: as the solver reads it, and as functions that a claim can evaluate. */
export interface Specimen {
  readonly problem: PlainProblem;
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  readonly objective: Smooth;
  /** In the solver's order: constraints and then bounds, each lower side before its upper one. */
  readonly rows: readonly Row[];
}

export function specimen(
  variables: readonly Variable[],
  objective: Smooth,
  constraints: readonly Constraint[],
): Specimen {
  const bounds = variables.map((variable, j) => ({
    ...variable,
    body: affine(variables.map((_, k) => Number(j === k))),
  }));
  const rows = [...constraints, ...bounds].flatMap(({ body, lower, upper }, source): Row[] => [
    ...(lower === undefined ? [] : [{ body, sign: -1, bound: lower, source } as const]),
    ...(upper === undefined ? [] : [{ body, sign: 1, bound: upper, source } as const]),
  ]);
  const problem = {
    variables: Object.fromEntries(variables.map((variable, j) => [variableName(j), variable])),
    minimize: formulaOf(objective),
    subjectTo: constraints.map(relationOf),
  };
  return { problem, variables, constraints, objective, rows };
}

export function affine(linear: Vector): Smooth {
  return { linear, terms: [] };
}

function relationOf({ body, lower, upper }: Constraint): string {
  const text = formulaOf(body);
  if (lower === upper) return `${text} == ${upper}`;
  if (upper === undefined) return `${text} >= ${lower}`;
  return lower === undefined ? `${text} <= ${upper}` : `${lower} <= ${text} <= ${upper}`;
}
