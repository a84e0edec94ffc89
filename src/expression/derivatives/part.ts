import type { Pattern } from "../../linear/sparse.ts";

/** `count` copies of a few functions of a few variables, which add to the rows of a problem. */
export interface Members {
  readonly count: number;
  /** For member t, function i adds to the row `rows[i·count + t]`. */
  readonly rows: Int32Array;
  /** For member t, variable j is the problem's variable `variables[j·count + t]`. */
  readonly variables: Int32Array;
}

/** Members with the patterns of their derivatives, in terms of one member's functions and variables. */
export interface Part<T extends Members = Members> {
  readonly members: T;
  readonly jacobianPattern: Pattern;
  readonly hessianPattern: Pattern;
}
