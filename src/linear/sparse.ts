import { isPlaced, resident } from "./heap.ts";
import { placePattern } from "./numeric.generated.ts";
import type { Pattern } from "./numeric/patterns.ts";

export { addTransposeProduct, multiply, multiplySymmetric } from "./numeric/patterns.ts";
export type { Pattern };

/** A pattern with a value for each of its entries. */
export interface SparseMatrix extends Pattern {
  readonly value: Float64Array;
}

/** The pattern of a list of entries, and the place of each in it. Repeated entries share a place. */
export function compress(
  rows: number,
  columns: number,
  entryRow: ArrayLike<number>,
  entryColumn: ArrayLike<number>,
): { pattern: Pattern; place: Int32Array } {
  const count = entryRow.length;
  const start = new Int32Array(rows + 1);
  for (let k = 0; k < count; k++) start[entryRow[k] + 1]++;
  for (let i = 0; i < rows; i++) start[i + 1] += start[i];
  const byRow = new Int32Array(count);
  for (let k = 0; k < count; k++) byRow[start[entryRow[k]]++] = k;

  const column = new Int32Array(count);
  const place = new Int32Array(count);
  const latest = new Int32Array(columns).fill(-1);
  let size = 0;
  for (let i = 0, p = 0; i < rows; i++) {
    const end = start[i];
    start[i] = size;
    for (; p < end; p++) {
      const j = entryColumn[byRow[p]];
      if (latest[j] < start[i]) {
        latest[j] = size;
        column[size++] = j;
      }
      place[byRow[p]] = latest[j];
    }
  }
  start[rows] = size;
  return {
    pattern: { rows, columns, start, column: size < count ? column.slice(0, size) : column },
    place,
  };
}

/** The pattern, or a copy that WebAssembly can read. */
export function residentPattern(pattern: Pattern): Pattern {
  if (isPlaced(pattern)) return pattern;
  const { rows, columns, start, column } = pattern;
  return placePattern({ rows, columns, start: resident(start), column: resident(column) });
}
