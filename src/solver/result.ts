import type { Claim } from "../certificates/outcomes.ts";

/** What every result holds. It is plain data, and `--json` prints it as it is. */
export interface Solution {
  /** The version of this form, for results that are stored. */
  readonly formatVersion: 1;
  /** What happened, in a sentence. */
  readonly message: string;
  /** The objective at x, in the problem's own sense, constant included. */
  readonly objective: number;
  /** Every variable, in the problem's order. */
  readonly x: readonly number[];
  /** For each constraint, the derivative of the optimal objective with respect to its bound. */
  readonly duals: readonly number[];
  /** The same for each variable's bounds. */
  readonly boundDuals: readonly number[];
  /** The variables' names, in the order of `x`, where the problem has names. */
  readonly variableNames?: readonly string[];
  /** The constraints' names, in the order of `duals`, where the problem has names. */
  readonly constraintNames?: readonly string[];
  /** With the option `digits`: `x` as decimal strings. */
  readonly xDigits?: readonly string[];
  /** With the option `digits`: `duals` as decimal strings. */
  readonly dualDigits?: readonly string[];
  /** With the option `digits`: `boundDuals` as decimal strings. */
  readonly boundDualDigits?: readonly string[];
  /** The largest violation of a constraint or a bound at x. */
  readonly violation: number;
  /** Outer iterations, that is, Hessian evaluations. */
  readonly iterations: number;
  /** Numeric factorisations, failed ones too. */
  readonly factorizations: number;
  /** From the parsed problem to the result, set-up included. */
  readonly seconds: number;
}

/** How a solve ended. Each of the three claims carries its certificate. */
export type Outcome =
  | Claim
  | { readonly status: "iteration-limit" | "time-limit" | "interrupted" | "numerical-failure" };

/** What `solve` returns. */
export type Result = Outcome &
  Solution & {
    /** `x` by name, as in `result.variables.height`. It is left out of the JSON form. */
    readonly variables: Readonly<Record<string, number>>;
    /** `duals` by name, as in `result.dualsByName.budget`. It is left out of the JSON form. */
    readonly dualsByName: Readonly<Record<string, number>>;
  };

/** How a solve ended, as one word. */
export type Status = Outcome["status"];

/** Adds the views by name, which are built only if they are read. */
export function withNames(data: Outcome & Solution): Result {
  return Object.defineProperties(data, {
    variables: byName(data.x, data.variableNames, "x"),
    dualsByName: byName(data.duals, data.constraintNames, "c"),
  }) as Result;
}

function byName(
  values: readonly number[],
  names: readonly string[] | undefined,
  family: string,
): PropertyDescriptor {
  let view: Record<string, number> | undefined;
  const entry = (value: number, k: number): [string, number] => [
    names?.[k] ?? `${family}[${k}]`,
    value,
  ];
  return { get: () => (view ??= Object.fromEntries(values.map(entry))) };
}
