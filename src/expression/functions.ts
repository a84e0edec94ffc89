import type { Pattern, SparseMatrix } from "../linear/sparse.ts";
import type { Graph } from "./graph.ts";

/** An objective f and constraint bodies c₀ … cₘ₋₁. Each is a node's value plus a linear part. */
export interface Formulas {
  readonly graph: Graph;
  /** The node of each constraint and, last, of the objective; −1 stands for zero. */
  readonly roots: Int32Array;
  /** (m + 1) × n, with rows in the order of `roots`. */
  readonly linear: SparseMatrix;
}

/**
 * f and c with their exact sparse derivatives, in float64. Whatever is undefined at x comes back as
 * NaN or ±∞, and nothing throws. Calls may come in any order and allocate nothing; outputs are
 * overwritten whole. Entries of the outputs beyond n or m are left alone.
 */
export interface Functions {
  /** m × n. */
  readonly jacobianPattern: Pattern;
  /** The lower triangle, n × n. */
  readonly hessianPattern: Pattern;
  /** 1 for each constraint and, last, for the objective, if it is known to be affine. */
  readonly isLinear: Uint8Array;
  /** Fills c(x) and returns f(x). */
  values(x: Float64Array, c: Float64Array): number;
  /** Fills ∇f(x) and the entries of ∇c(x). */
  gradients(x: Float64Array, gradient: Float64Array, jacobian: Float64Array): void;
  /** Fills the entries of ∇²(weight·f + yᵀc)(x). A function whose weight is 0 adds nothing. */
  hessian(x: Float64Array, weight: number, y: Float64Array, hessian: Float64Array): void;
}
