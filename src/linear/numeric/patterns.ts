import type { Int, Ints, Real, Reals } from "./arrays.ts";

/**
 * Where a matrix's entries are, row by row: row i holds the columns `column[start[i] … start[i+1])`,
 * each once, in no particular order. A symmetric matrix stores its lower triangle (column ≤ row).
 */
export interface Pattern {
  readonly rows: Int;
  readonly columns: Int;
  readonly start: Ints;
  readonly column: Ints;
}

/** out ← Ax, where A has `value` on `pattern`. */
export function multiply(out: Reals, pattern: Pattern, value: Reals, x: Reals): void {
  const { rows, start, column } = pattern;
  for (let i = 0, p = 0; i < rows; i++) {
    let sum: Real = 0;
    for (const end = start[i + 1]; p < end; p++) sum += value[p] * x[column[p]];
    out[i] = sum;
  }
}

/** out ← out + Aᵀy. */
export function addTransposeProduct(out: Reals, pattern: Pattern, value: Reals, y: Reals): void {
  const { rows, start, column } = pattern;
  for (let i = 0, p = 0; i < rows; i++) {
    const weight = y[i];
    for (const end = start[i + 1]; p < end; p++) out[column[p]] += value[p] * weight;
  }
}

/** out ← Hx, where the symmetric H is given by its lower triangle. */
export function multiplySymmetric(out: Reals, pattern: Pattern, value: Reals, x: Reals): void {
  const { rows, start, column } = pattern;
  for (let i = 0, p = 0; i < rows; i++) {
    const xi = x[i];
    let sum: Real = 0;
    for (const end = start[i + 1]; p < end; p++) {
      const j = column[p];
      sum += value[p] * x[j];
      out[j] += value[p] * xi;
    }
    // This also discards what the diagonal entry has just added.
    out[i] = sum;
  }
}
