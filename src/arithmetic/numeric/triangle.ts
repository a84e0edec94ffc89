import type { Int, Ints, Real, Reals } from "../../linear/numeric/arrays.ts";
import { multiplySymmetric, type Pattern } from "../../linear/numeric/patterns.ts";

/** The lower triangle of `AugmentedMatrix`'s K. Each row ends with its diagonal entry. */
export interface Triangle {
  readonly hessianPattern: Pattern;
  readonly jacobianPattern: Pattern;
  readonly pattern: Pattern;
  readonly value: Reals;
  readonly residual: Reals;
}

/** Fills `start` and `column` for K, and returns the number of its entries. */
export function layOutTriangle(
  hessian: Pattern,
  jacobian: Pattern,
  start: Ints,
  column: Ints,
): Int {
  const n = hessian.rows;
  let q = 0;
  for (let i = 0; i < n + jacobian.rows; i++) {
    const block = i < n ? hessian : jacobian;
    const row = i < n ? i : i - n;
    for (let p = block.start[row]; p < block.start[row + 1]; p++) {
      if (block.column[p] !== i) column[q++] = block.column[p];
    }
    column[q++] = i;
    start[i + 1] = q;
  }
  return q;
}

/** Sets the entries off the diagonal, and adds the diagonal of H to `hessianDiagonal`. */
export function fillTriangle(
  K: Triangle,
  hessian: Reals,
  jacobian: Reals,
  hessianDiagonal: Reals,
): void {
  const { value, jacobianPattern } = K;
  const { rows, start, column } = K.hessianPattern;
  let q = 0;
  for (let i = 0, p = 0; i < rows; i++, q++) {
    for (const end = start[i + 1]; p < end; p++) {
      if (column[p] === i) hessianDiagonal[i] += hessian[p];
      else value[q++] = hessian[p];
    }
  }
  for (let k = 0, p = 0; k < jacobianPattern.rows; k++, q++) {
    for (const end = jacobianPattern.start[k + 1]; p < end; p++) value[q++] = jacobian[p];
  }
}

export function setDiagonal(K: Triangle, diagonal: Reals): void {
  const { value } = K;
  const { rows, start } = K.pattern;
  for (let i = 0; i < rows; i++) value[start[i + 1] - 1] = diagonal[i];
}

/** residual ← b − Kv. Returns its largest entry in units of the yardstick, or ∞ for NaN. */
export function measureResidual(K: Triangle, v: Reals, b: Reals, yardstick: Reals): Real {
  const { residual } = K;
  multiplySymmetric(residual, K.pattern, K.value, v);
  let error: Real = 0;
  for (let i = 0; i < residual.length; i++) {
    residual[i] = b[i] - residual[i];
    const size = Math.abs(residual[i]);
    if (!(size <= error * yardstick[i])) error = size === size ? size / yardstick[i] : Infinity;
  }
  return error;
}
