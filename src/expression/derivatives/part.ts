import type { Int, Ints } from "../../linear/numeric/arrays.ts";
import type { Pattern } from "../../linear/numeric/patterns.ts";

/** `count` copies of a few functions of a few variables, which add to the rows of a problem. */
export interface Members {
  readonly count: Int;
  /** For member t, function i adds to the row `rows[i·count + t]`. */
  readonly rows: Ints;
  /** For member t, variable j is the problem's variable `variables[j·count + t]`. */
  readonly variables: Ints;
}

/** Members with the patterns of their derivatives, in terms of one member's functions and variables. */
export interface Part extends Members {
  readonly jacobianPattern: Pattern;
  readonly hessianPattern: Pattern;
}
