import { multiply, type Pattern } from "../linear/sparse.ts";
import { assembleHessian, assembleJacobian, type Assembly } from "./derivatives/assembly.ts";
import type { Part, Point } from "./derivatives/part.ts";
import { divideIntoParts } from "./derivatives/parts.ts";
import { record } from "./derivatives/record.ts";
import type { Checkpoint } from "./derivatives/tape.ts";
import type { Formulas, Functions } from "./functions.ts";

/**
 * Prepares the values and exact sparse derivatives of formulas; docs/derivatives.md tells how.
 * `checkpoint` is called often during a long set-up, and may throw to end it.
 */
export function compile(formulas: Formulas, settings?: { checkpoint?: () => void }): Functions {
  return new CompiledFunctions(formulas, settings?.checkpoint ?? carryOn);
}

function carryOn(): void {}

/** Each row is a constant, plus a linear part, plus what the parts add. The objective is row m. */
export class CompiledFunctions implements Functions {
  readonly jacobianPattern: Pattern;
  readonly hessianPattern: Pattern;
  readonly isLinear: Uint8Array;
  private readonly constant: Float64Array;
  private readonly parts: readonly Part[];
  private readonly point: Point;
  private readonly first: Assembly & { readonly constant: Float64Array };
  private readonly second: Assembly;
  /** Room for a number a row and for the entries of `first`, and the constraints' share of each. */
  private readonly byRow: Float64Array;
  private readonly byConstraint: Float64Array;
  private readonly entries: Float64Array;
  private readonly constraintEntries: Float64Array;

  constructor(formulas: Formulas, checkpoint: Checkpoint) {
    const { constant, linear, parts } = divideIntoParts(record(formulas, checkpoint), checkpoint);
    this.constant = constant;
    this.parts = parts;
    this.point = { x: new Float64Array(formulas.linear.columns), version: 0 };
    this.first = assembleJacobian(formulas.linear, linear, parts, checkpoint);
    this.second = assembleHessian(formulas.linear.columns, parts, checkpoint);

    const { columns, start, column } = this.first.pattern;
    const m = formulas.roots.length - 1;
    this.jacobianPattern = {
      rows: m,
      columns,
      start: start.subarray(0, m + 1),
      column: column.subarray(0, start[m]),
    };
    this.hessianPattern = this.second.pattern;
    this.isLinear = new Uint8Array(m + 1).fill(1);
    for (const part of this.parts) part.markNonlinear(this.isLinear);
    this.byRow = new Float64Array(m + 1);
    this.byConstraint = this.byRow.subarray(0, m);
    // Without parts nothing is ever added to the constants.
    this.entries = parts.length > 0 ? this.first.constant.slice() : this.first.constant;
    this.constraintEntries = this.entries.subarray(0, start[m]);
  }

  values(x: Float64Array, c: Float64Array): number {
    const { parts, byRow, constant, first } = this;
    multiply(byRow, first.pattern, first.constant, x);
    for (let i = 0; i < constant.length; i++) byRow[i] += constant[i];
    const point = this.moveTo(x);
    for (let k = 0; k < parts.length; k++) parts[k].addValues(point, byRow);
    c.set(this.byConstraint);
    return byRow[byRow.length - 1];
  }

  gradients(x: Float64Array, gradient: Float64Array, jacobian: Float64Array): void {
    const { parts, entries, first } = this;
    if (parts.length > 0) entries.set(first.constant);
    const point = this.moveTo(x);
    for (let k = 0; k < parts.length; k++)
      parts[k].addJacobian(point, entries, first.destinations[k]);
    jacobian.set(this.constraintEntries);
    const { rows, columns, start, column } = first.pattern;
    gradient.fill(0, 0, columns);
    for (let p = start[rows - 1], end = start[rows]; p < end; p++) gradient[column[p]] = entries[p];
  }

  hessian(x: Float64Array, weight: number, y: Float64Array, hessian: Float64Array): void {
    const { parts, byRow, second } = this;
    if (second.pattern.column.length === 0) return;
    const m = byRow.length - 1;
    for (let i = 0; i < m; i++) byRow[i] = y[i];
    byRow[m] = weight;
    hessian.fill(0, 0, second.pattern.column.length);
    const point = this.moveTo(x);
    for (let k = 0; k < parts.length; k++)
      parts[k].addHessian(point, byRow, hessian, second.destinations[k]);
  }

  private moveTo(x: Float64Array): Point {
    const { point } = this;
    const held = point.x;
    const n = this.parts.length > 0 ? held.length : 0;
    let j = 0;
    while (j < n && held[j] === x[j]) j++;
    if (j < n) point.version++;
    for (; j < n; j++) held[j] = x[j];
    return point;
  }
}
