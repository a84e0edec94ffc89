import type { Formulas, Functions } from "../expression/functions.ts";

/** Intervals for the variables or for the constraints. A missing bound is ±∞. */
export interface Intervals {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Distinct names, where the source has them. */
  readonly names?: readonly string[];
}

/**
 * A problem, read and checked, whatever its source:
 *
 *     minimise or maximise f(x)   with   lower ≤ c(x) ≤ upper   and   lower ≤ x ≤ upper.
 *
 * It holds no derivative set-up, and solving it changes nothing in it.
 */
export interface Model {
  readonly sense: "minimize" | "maximize";
  readonly variables: Intervals;
  readonly constraints: Intervals;
  readonly start: Float64Array;
  /** Estimates of the constraints' duals, in the result's signs. */
  readonly startDuals?: Float64Array;
  readonly body: FormulaBody | CallbackBody;
}

export interface FormulaBody extends Formulas {
  readonly kind: "formulas";
  /**
   * By constraint, the constant node behind a bound that its float64 does not spell out, such as
   * `1/3`. Extended precision evaluates these.
   */
  readonly exactLower?: ReadonlyMap<number, number>;
  readonly exactUpper?: ReadonlyMap<number, number>;
}

export interface CallbackBody {
  readonly kind: "callbacks";
  readonly functions: Functions;
}

export function variableName(model: Model, j: number): string {
  return model.variables.names?.[j] ?? `x[${j}]`;
}

export function constraintName(model: Model, i: number): string {
  return model.constraints.names?.[i] ?? `c[${i}]`;
}

/** The variables, constraints, nodes and linear terms. */
export function sizeOf({ start, constraints, body }: Model): number {
  const terms = body.kind === "formulas" ? body.graph.size + body.linear.value.length : 0;
  return start.length + constraints.lower.length + terms;
}
