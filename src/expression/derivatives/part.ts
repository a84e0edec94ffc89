import type { Pattern } from "../../linear/sparse.ts";

/** The point of an evaluation. Its version changes whenever x does. */
export interface Point {
  readonly x: Float64Array;
  version: number;
}

/** Where a part's results go: entry p of member t is `place[p·count + t]`. */
export interface Destination {
  readonly place: Int32Array;
  readonly count: number;
}

/** `count` copies of a few functions of a few variables, which add to the rows of a problem. */
export interface Members {
  readonly count: number;
  /** For member t, function i adds to the row `rows[i·count + t]`. */
  readonly rows: Int32Array;
  /** For member t, variable j is the problem's variable `variables[j·count + t]`. */
  readonly variables: Int32Array;
}

/** Members that can add their share to the rows and to the derivatives. */
export interface Part extends Members {
  /** Both are in terms of one member's functions and variables. */
  readonly jacobianPattern: Pattern;
  readonly hessianPattern: Pattern;
  /** Clears the mark of each row that this part makes nonlinear. */
  markNonlinear(isLinear: Uint8Array): void;
  addValues(point: Point, sums: Float64Array): void;
  addJacobian(point: Point, jacobian: Float64Array, to: Destination): void;
  /** `weights` has an entry for each row of the problem. */
  addHessian(point: Point, weights: Float64Array, hessian: Float64Array, to: Destination): void;
}
