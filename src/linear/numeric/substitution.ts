import type { Real, Reals } from "./arrays.ts";
import { SMALL_FRONT } from "./front.ts";
import { backward, forward } from "./kernels.ts";
import type { Multifrontal } from "./multifrontal.ts";

/** x ← (LDLᵀ)⁻¹x. */
export function substitute(factors: Multifrontal, x: Reals): void {
  forwardLeaves(factors, x);
  forwardFronts(factors, x);
  factors.diagonal.solve(x);
  backwardFronts(factors, x);
  backwardLeaves(factors, x);
}

function forwardLeaves(factors: Multifrontal, x: Reals): void {
  const { analysis, leafValue } = factors;
  const { entryStart, entryRow, leafStart, fronts } = analysis;
  for (let j = 0, p = 0, leaves = leafStart[fronts]; j < leaves; j++) {
    const known = x[entryRow[p++]];
    for (const end = entryStart[j + 1]; p < end; p++) x[entryRow[p]] -= leafValue[p] * known;
  }
}

function backwardLeaves(factors: Multifrontal, x: Reals): void {
  const { analysis, leafValue } = factors;
  const { entryStart, entryRow, leafStart, fronts } = analysis;
  for (let j = 0, p = 0, leaves = leafStart[fronts]; j < leaves; j++) {
    const row = entryRow[p++];
    let sum: Real = 0;
    for (const end = entryStart[j + 1]; p < end; p++) sum += leafValue[p] * x[entryRow[p]];
    x[row] -= sum;
  }
}

/** Large fronts work on a dense copy of their rows of x, kept just after L. */
function forwardFronts(factors: Multifrontal, x: Reals): void {
  const { analysis, rowStart, pivots } = factors;
  const { rows } = factors.front;
  const a = factors.real;
  const copy = factors.front.at;
  for (let f = 0, l = 0; f < analysis.fronts; f++) {
    const from = rowStart[f];
    const size = rowStart[f + 1] - from;
    const count = pivots[f];
    if (size > SMALL_FRONT) {
      for (let i = 0; i < size; i++) a[copy + i] = x[rows[from + i]];
      forward(a, l, size, count, copy);
      for (let i = 0; i < size; i++) x[rows[from + i]] = a[copy + i];
      l += size * count;
      continue;
    }
    for (let k = 0; k < count; k++, l += size) {
      const known = x[rows[from + k]];
      for (let i = k + 1; i < size; i++) x[rows[from + i]] -= a[l + i] * known;
    }
  }
}

function backwardFronts(factors: Multifrontal, x: Reals): void {
  const { analysis, rowStart, pivots } = factors;
  const { rows } = factors.front;
  const a = factors.real;
  const copy = factors.front.at;
  for (let f = analysis.fronts - 1, l = factors.front.at; f >= 0; f--) {
    const from = rowStart[f];
    const size = rowStart[f + 1] - from;
    const count = pivots[f];
    if (size > SMALL_FRONT) {
      l -= size * count;
      for (let i = 0; i < size; i++) a[copy + i] = x[rows[from + i]];
      backward(a, l, size, count, copy);
      for (let i = 0; i < count; i++) x[rows[from + i]] = a[copy + i];
      continue;
    }
    for (let k = count - 1; k >= 0; k--) {
      l -= size;
      let sum: Real = 0;
      for (let i = size - 1; i > k; i--) sum += a[l + i] * x[rows[from + i]];
      x[rows[from + k]] -= sum;
    }
  }
}
