import { reals } from "../linear/heap.ts";
import { type Pattern, residentPattern } from "../linear/sparse.ts";
import { assembleHessian, assembleJacobian } from "./derivatives/assembly.ts";
import { divideIntoParts } from "./derivatives/parts.ts";
import { record } from "./derivatives/record.ts";
import type { Checkpoint } from "./derivatives/tape.ts";
import type { Formulas, Functions } from "./functions.ts";
import { computeGradients, computeHessian, computeValues, placePlan } from "./numeric.generated.ts";
import { isAffineRoot } from "./numeric/batch.ts";
import type { Plan } from "./numeric/plan.ts";

/**
 * Prepares the values and exact sparse derivatives of formulas; docs/derivatives.md tells how.
 * `checkpoint` is called often during a long set-up, and may throw to end it.
 */
export function compile(formulas: Formulas, settings?: { checkpoint?: () => void }): Functions {
  return new CompiledFunctions(formulas, settings?.checkpoint ?? carryOn);
}

function carryOn(): void {}

export class CompiledFunctions implements Functions {
  readonly jacobianPattern: Pattern;
  readonly hessianPattern: Pattern;
  readonly isLinear: Uint8Array;
  private readonly plan: Plan;

  constructor(formulas: Formulas, checkpoint: Checkpoint) {
    const { constant, linear, products, batches } = divideIntoParts(
      record(formulas, checkpoint),
      checkpoint,
    );
    const { rows, columns } = formulas.linear;
    const parts = [products, ...batches];
    const first = assembleJacobian(formulas.linear, linear, parts, checkpoint);
    const second = assembleHessian(columns, parts, checkpoint);
    const isAffine = products.members.count === 0 && batches.length === 0;
    this.plan = placePlan({
      constant,
      pattern: residentPattern(first.pattern),
      linear: first.constant,
      products: products.members,
      batches: batches.map((part) => part.members),
      jacobianPlaces: first.places,
      hessianPlaces: second.places,
      hessianEntries: second.pattern.column.length,
      held: reals(batches.length > 0 ? columns : 0),
      byRow: reals(rows),
      entries: isAffine ? first.constant : reals(first.constant.length),
    });
    this.jacobianPattern = residentPattern(withoutLastRow(first.pattern));
    this.hessianPattern = residentPattern(second.pattern);
    this.isLinear = linearRows(this.plan);
  }

  values(x: Float64Array, c: Float64Array): number {
    return computeValues(this.plan, x, c);
  }

  gradients(x: Float64Array, gradient: Float64Array, jacobian: Float64Array): void {
    computeGradients(this.plan, x, gradient, jacobian);
  }

  hessian(x: Float64Array, weight: number, y: Float64Array, hessian: Float64Array): void {
    computeHessian(this.plan, x, weight, y, hessian);
  }
}

function withoutLastRow({ rows, columns, start, column }: Pattern): Pattern {
  const entries = start[rows - 1];
  return {
    rows: rows - 1,
    columns,
    start: start.subarray(0, rows),
    column: column.subarray(0, entries),
  };
}

/** 1 for each row that no part makes nonlinear. */
function linearRows({ pattern, products, batches }: Plan): Uint8Array {
  const isLinear = new Uint8Array(pattern.rows).fill(1);
  for (let t = 0; t < products.count; t++) isLinear[products.rows[t]] = 0;
  for (const batch of batches) {
    const { rows, count } = batch;
    for (let i = 0; i < batch.roots.length; i++) {
      if (isAffineRoot(batch, i)) continue;
      for (let p = i * count; p < (i + 1) * count; p++) isLinear[rows[p]] = 0;
    }
  }
  return isLinear;
}
