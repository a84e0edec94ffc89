import type { Decimal } from "decimal.js";

/** A sparse vector: its entries by index. */
export type SparseVector = Map<number, Decimal>;

export function addTo(vector: SparseVector, index: number, term: Decimal): void {
  vector.set(index, vector.get(index)?.plus(term) ?? term);
}

/** The lower triangle of a symmetric matrix: its rows by index, each with the columns up to its own. */
export type LowerTriangle = Map<number, SparseVector>;

/** Adds `term` to the entry (i, j), and so to (j, i). */
export function addToEntry(matrix: LowerTriangle, i: number, j: number, term: Decimal): void {
  let row = matrix.get(Math.max(i, j));
  if (!row) matrix.set(Math.max(i, j), (row = new Map()));
  addTo(row, Math.min(i, j), term);
}

/** Σ vectorⱼuⱼ, added to `sum`. */
export function sparseDot(sum: Decimal, vector: SparseVector, u: readonly Decimal[]): Decimal {
  for (const [j, entry] of vector) sum = sum.plus(entry.times(u[j]));
  return sum;
}
