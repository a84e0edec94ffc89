import type { Pattern } from "../../linear/sparse.ts";
import type { Destination, Part, Point } from "./part.ts";
import type { Tape } from "./tape.ts";
import type { Terms } from "./terms.ts";

const BOTH: Pattern = {
  rows: 1,
  columns: 2,
  start: Int32Array.of(0, 2),
  column: Int32Array.of(0, 1),
};
const MIXED: Pattern = {
  rows: 2,
  columns: 2,
  start: Int32Array.of(0, 0, 1),
  column: Int32Array.of(0),
};

/** The terms coefficient·xᵢ·xⱼ, where i and j may be equal. They are data, and need no tape. */
export class Products implements Part {
  readonly count: number;
  readonly rows: Int32Array;
  readonly variables: Int32Array;
  readonly jacobianPattern = BOTH;
  readonly hessianPattern = MIXED;
  private readonly coefficient: Float64Array;

  constructor({ start, operand }: Tape, { count, row, node, coefficient }: Terms) {
    const variables = new Int32Array(2 * count);
    for (let t = 0; t < count; t++) {
      variables[t] = operand[start[node[t]]];
      variables[count + t] = operand[start[node[t]] + 1];
    }
    this.count = count;
    this.rows = row;
    this.variables = variables;
    this.coefficient = coefficient;
  }

  markNonlinear(isLinear: Uint8Array): void {
    const { count, rows } = this;
    for (let t = 0; t < count; t++) isLinear[rows[t]] = 0;
  }

  addValues({ x }: Point, sums: Float64Array): void {
    const { count, rows, variables, coefficient } = this;
    for (let t = 0; t < count; t++) {
      sums[rows[t]] += coefficient[t] * (x[variables[t]] * x[variables[count + t]]);
    }
  }

  addJacobian({ x }: Point, jacobian: Float64Array, { place }: Destination): void {
    const { count, variables, coefficient } = this;
    for (let t = 0; t < count; t++) {
      jacobian[place[t]] += coefficient[t] * x[variables[count + t]];
      jacobian[place[count + t]] += coefficient[t] * x[variables[t]];
    }
  }

  addHessian(_: Point, weights: Float64Array, hessian: Float64Array, { place }: Destination): void {
    const { count, rows, variables, coefficient } = this;
    for (let t = 0; t < count; t++) {
      const weight =
        variables[t] === variables[count + t] ? 2 * weights[rows[t]] : weights[rows[t]];
      if (weight !== 0) hessian[place[t]] += weight * coefficient[t];
    }
  }
}
