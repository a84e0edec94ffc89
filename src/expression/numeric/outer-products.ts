import type { Bytes, Int, Ints, Reals } from "../../linear/numeric/arrays.ts";
import type { Pattern } from "../../linear/numeric/patterns.ts";
import type { Memory } from "./memory.ts";
import { addSteps, type Steps } from "./steps.ts";

/** Sparse rows whose entries say where their values are kept. */
export interface Rows {
  readonly start: Ints;
  readonly column: Ints;
  readonly source: Ints;
}

/**
 * H = GᵀWG, where row t of G is the gradient of terminal t. It is formed a row at a time in a dense
 * accumulator, so that k functions of sums of n variables take kn + n² of memory and not kn².
 */
export interface OuterProducts {
  readonly pattern: Pattern;
  /** The entries of W, and the numbers of their places in order. */
  readonly weights: Reals;
  readonly inOrder: Ints;
  /** Both triangles of W. The sources are places in `weights`. */
  readonly symmetric: Rows;
  /** Gᵀ, and G with its columns in order. The sources are slots. */
  readonly byVariable: Rows;
  readonly byTerminal: Rows;
  readonly gradientValues: Reals;
  /** One row of GᵀW: its terminals and, by terminal, its values. */
  readonly reached: Ints;
  readonly isReached: Bytes;
  readonly factor: Reals;
  readonly row: Reals;
}

/**
 * Adds entry p of H to `hessian[place[p]]`. `program` adds up the entries of W. The memory has one
 * lane, and its totals are ready.
 */
export function addOuterProducts(
  outer: OuterProducts,
  program: readonly Steps[],
  memory: Memory,
  hessian: Reals,
  place: Ints,
): void {
  const { weights, gradientValues, row, pattern } = outer;
  const { source } = outer.byTerminal;
  weights.fill(0);
  addSteps(program, memory, weights, outer.inOrder, 1, 0);
  for (let p = 0; p < source.length; p++) gradientValues[p] = memory.values[source[p]];
  for (let i = 0; i < pattern.rows; i++) {
    spread(outer, i, gatherRow(outer, i, memory.values));
    for (let p = pattern.start[i], end = pattern.start[i + 1]; p < end; p++) {
      hessian[place[p]] += row[pattern.column[p]];
      row[pattern.column[p]] = 0;
    }
  }
}

/** Forms row i of GᵀW and returns its length. */
function gatherRow(outer: OuterProducts, i: Int, memory: Reals): Int {
  const { byVariable, symmetric, weights, reached, isReached, factor } = outer;
  let count = 0;
  for (let p = byVariable.start[i]; p < byVariable.start[i + 1]; p++) {
    const a = byVariable.column[p];
    const slope = memory[byVariable.source[p]];
    for (let q = symmetric.start[a], end = symmetric.start[a + 1]; q < end; q++) {
      const weight = weights[symmetric.source[q]];
      // A bundle in a branch not taken has no weight, and may have no gradient either.
      if (weight === 0) continue;
      const b = symmetric.column[q];
      if (isReached[b] === 0) reached[count++] = b;
      isReached[b] = 1;
      factor[b] += slope * weight;
    }
  }
  return count;
}

/** Multiplies the gathered row by G, as far as the diagonal. */
function spread(outer: OuterProducts, i: Int, count: Int): void {
  const { reached, isReached, factor, gradientValues, row } = outer;
  const { start, column } = outer.byTerminal;
  for (let r = 0; r < count; r++) {
    const b = reached[r];
    const scale = factor[b];
    factor[b] = 0;
    isReached[b] = 0;
    let p = start[b];
    const last = start[b + 1] - 1;
    if (last > p && column[last] - column[p] === last - p) {
      // Consecutive variables, as in a dense row, need no index.
      for (let j = column[p], end = i < column[last] ? i : column[last]; j <= end; j++)
        row[j] += scale * gradientValues[p++];
    } else {
      for (; p <= last && column[p] <= i; p++) row[column[p]] += scale * gradientValues[p];
    }
  }
}
