import { type Int, type Ints, ints, toInt } from "../numeric/arrays.ts";
import type { Pacer } from "../pacer.ts";
import type { Pattern } from "../numeric/patterns.ts";

/** An undirected graph without loops: node i touches `neighbour[start[i] … start[i+1])`. */
export interface Adjacency {
  readonly size: Int;
  readonly start: Ints;
  readonly neighbour: Ints;
}

/** The graph of a symmetric matrix, with the place in the lower triangle of each edge and node. */
export interface MatrixGraph extends Adjacency {
  readonly entry: Ints;
  readonly diagonal: Ints;
}

/** The graph of the symmetric matrix whose lower triangle, whole diagonal included, is `pattern`. */
export function matrixGraph(pattern: Pattern, pacer: Pacer): MatrixGraph {
  const { rows: size, start: rowStart, column } = pattern;
  const start = ints(size + 1);
  const diagonal = ints(size);
  for (let i = 0, p = 0; i < size; i++) {
    let place = -1;
    for (const end = rowStart[i + 1]; p < end; p++) {
      const j = column[p];
      if (j > i) throw new RangeError(`Row ${i} has an entry above the diagonal.`);
      if (j === i) place = p;
      else start[j]++;
    }
    if (place < 0) throw new RangeError(`Row ${i} has no diagonal entry.`);
    diagonal[i] = place;
    start[i] += p - rowStart[i] - 1;
    pacer.visit(p - rowStart[i]);
  }
  for (let i = 0; i < size; i++) start[i + 1] += start[i];

  // Each start now marks the end of its list, and moves back to the beginning as the list fills.
  const neighbour = ints(start[size]);
  const entry = ints(start[size]);
  for (let i = size - 1; i >= 0; i--) {
    for (let p = rowStart[i + 1] - 1, first = rowStart[i]; p >= first; p--) {
      const j = column[p];
      if (j === i) continue;
      const fromRow = --start[i];
      const fromColumn = --start[j];
      neighbour[fromRow] = j;
      neighbour[fromColumn] = i;
      entry[fromRow] = entry[fromColumn] = p;
    }
    pacer.visit(rowStart[i + 1] - rowStart[i]);
  }
  return { size, start, neighbour, entry, diagonal };
}

/** The degree above which a node would make an ordering quadratic, and is simply put last. */
export function denseDegree(size: Int): Int {
  return Math.max(16, toInt(10 * Math.sqrt(size)));
}

const HUB_DEGREE = 16;

/**
 * Whether node i is a satellite: it touches a hub, and all its neighbours have twice its degree or more,
 * so no two satellites touch. Minimum degree takes such nodes early anyway, but one at a time it
 * would read the hub's whole list for each, which is quadratic in the length of a row.
 */
export function isSatellite({ start, neighbour }: Adjacency, i: Int, dense: Int): boolean {
  const least = 2 * (start[i + 1] - start[i]);
  let touchesHub = false;
  for (let p = start[i], end = start[i + 1]; p < end; p++) {
    const degree = start[neighbour[p] + 1] - start[neighbour[p]];
    if (degree < least) return false;
    if (degree >= HUB_DEGREE && degree <= dense) touchesHub = true;
  }
  return touchesHub;
}
