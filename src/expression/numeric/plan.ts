import type { Int, Ints, Real, Reals } from "../../linear/numeric/arrays.ts";
import { multiply, type Pattern } from "../../linear/numeric/patterns.ts";
import { copy } from "../../linear/numeric/vectors.ts";
import {
  addBatchHessian,
  addBatchJacobian,
  addBatchValues,
  type Batch,
  forgetPoint,
} from "./batch.ts";
import {
  addProductHessian,
  addProductJacobian,
  addProductValues,
  type Products,
} from "./products.ts";

/** Each row is a constant, plus a linear part, plus what the parts add. The objective is the last row. */
export interface Plan {
  /** Empty if all are zero. */
  readonly constant: Reals;
  /** The Jacobian of all the rows, and the linear parts' share of its entries. */
  readonly pattern: Pattern;
  readonly linear: Reals;
  readonly products: Products;
  readonly batches: readonly Batch[];
  /** Where the entries of the products go, and then those of each batch. */
  readonly jacobianPlaces: readonly Ints[];
  readonly hessianPlaces: readonly Ints[];
  readonly hessianEntries: Int;
  /** The x of which the batches know. Empty if there is no batch. */
  readonly held: Reals;
  /** Room for a number a row, and for the Jacobian's entries unless they are `linear`. */
  readonly byRow: Reals;
  readonly entries: Reals;
}

/** `values` of `Functions`. */
export function computeValues(plan: Plan, x: Reals, c: Reals): Real {
  const { batches, byRow, constant } = plan;
  const m = byRow.length - 1;
  multiply(byRow, plan.pattern, plan.linear, x);
  for (let i = 0; i < constant.length; i++) byRow[i] += constant[i];
  moveTo(plan, x);
  addProductValues(plan.products, x, byRow);
  for (let k = 0; k < batches.length; k++) addBatchValues(batches[k], x, byRow);
  copy(c, 0, byRow, 0, m);
  return byRow[m];
}

/** `gradients` of `Functions`. */
export function computeGradients(plan: Plan, x: Reals, gradient: Reals, jacobian: Reals): void {
  const { batches, jacobianPlaces } = plan;
  const { rows, columns, start, column } = plan.pattern;
  const entries = plan.entries.length > 0 ? plan.entries : plan.linear;
  copy(entries, 0, plan.linear, 0, plan.entries.length);
  moveTo(plan, x);
  addProductJacobian(plan.products, x, entries, jacobianPlaces[0]);
  for (let k = 0; k < batches.length; k++) {
    addBatchJacobian(batches[k], x, entries, jacobianPlaces[k + 1]);
  }
  copy(jacobian, 0, entries, 0, start[rows - 1]);
  gradient.fill(0, 0, columns);
  for (let p = start[rows - 1], end = start[rows]; p < end; p++) gradient[column[p]] = entries[p];
}

/** `hessian` of `Functions`. */
export function computeHessian(plan: Plan, x: Reals, weight: Real, y: Reals, hessian: Reals): void {
  const { batches, byRow, hessianPlaces } = plan;
  if (plan.hessianEntries === 0) return;
  const m = byRow.length - 1;
  copy(byRow, 0, y, 0, m);
  byRow[m] = weight;
  hessian.fill(0, 0, plan.hessianEntries);
  moveTo(plan, x);
  addProductHessian(plan.products, byRow, hessian, hessianPlaces[0]);
  for (let k = 0; k < batches.length; k++) {
    addBatchHessian(batches[k], x, byRow, hessian, hessianPlaces[k + 1]);
  }
}

function moveTo(plan: Plan, x: Reals): void {
  const { held, batches } = plan;
  const n = held.length;
  let j = 0;
  while (j < n && held[j] === x[j]) j++;
  if (j === n) return;
  copy(held, j, x, j, n - j);
  for (let k = 0; k < batches.length; k++) forgetPoint(batches[k]);
}
