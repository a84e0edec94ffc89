import type { Analysis } from "../symbolic/analysis.ts";
import type { Pacer } from "../pacer.ts";
import { clearReals, larger, type Real, type Reals } from "./arrays.ts";

/**
 * Finds weights w under which no entry wᵢaᵢⱼwⱼ of a symmetric matrix exceeds 1: wᵢ = ‖row i‖∞^−½.
 * They only enter the comparisons that choose pivots, so the matrix itself is never scaled.
 * Returns false if an entry is not finite.
 */
export function equilibrate(
  weight: Reals,
  analysis: Analysis,
  value: Reals,
  pacer: Pacer,
): boolean {
  const { size, entryStart, entryRow, entrySource } = analysis;
  clearReals(weight, size);
  for (let j = 0, p = 0; j < size; j++) {
    const row = entryRow[p];
    let largest = weight[row];
    for (const end = entryStart[j + 1]; p < end; p++) {
      const magnitude = Math.abs(value[entrySource[p]]);
      if (!(magnitude < Infinity)) return false;
      largest = larger(largest, magnitude);
      weight[entryRow[p]] = larger(weight[entryRow[p]], magnitude);
    }
    // No later column has an entry in this row.
    weight[row] = largest > 0 ? 1 / Math.sqrt(largest) : 1;
    if ((j & 255) === 255) pacer.spend(8 * (p - entryStart[j - 255]));
  }
  return true;
}

/**
 * The threshold test of a 1×1 pivot d of weight w: |d|w ≥ u·maxᵢ |aᵢ|wᵢ over the rest of its column,
 * so that the column of L stays below 1/u in the equilibrated matrix.
 */
export function isStable(pivot: Real, weight: Real, bound: Real): boolean {
  const magnitude = Math.abs(pivot) * weight;
  return magnitude >= bound && magnitude > 0 && magnitude < Infinity;
}
