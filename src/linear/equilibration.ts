import type { Pattern } from "./sparse.ts";

/**
 * Finds weights w under which no entry wᵢaᵢⱼwⱼ of a symmetric matrix exceeds 1: wᵢ = ‖row i‖∞^−½.
 * They only enter the comparisons that choose pivots, so the matrix itself is never scaled.
 * Returns false if an entry is not finite.
 */
export function equilibrate(
  weight: Float64Array,
  { rows, start, column }: Pattern,
  value: Float64Array,
): boolean {
  for (let i = 0, p = 0; i < rows; i++) {
    let largest = 0;
    for (const end = start[i + 1]; p < end; p++) {
      const magnitude = Math.abs(value[p]);
      if (!(magnitude < Infinity)) return false;
      if (magnitude > largest) largest = magnitude;
      if (magnitude > weight[column[p]]) weight[column[p]] = magnitude;
    }
    weight[i] = largest;
  }
  for (let i = 0; i < rows; i++) weight[i] = weight[i] > 0 ? 1 / Math.sqrt(weight[i]) : 1;
  return true;
}

/**
 * The threshold test of a 1×1 pivot d of weight w: |d|w ≥ u·maxᵢ |aᵢ|wᵢ over the rest of its column,
 * so that the column of L stays below 1/u in the equilibrated matrix.
 */
export function isStable(pivot: number, weight: number, bound: number): boolean {
  const magnitude = Math.abs(pivot) * weight;
  return magnitude >= bound && magnitude > 0 && magnitude < Infinity;
}
