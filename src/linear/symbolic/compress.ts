import { type Int, type IntList, type Ints, ints } from "../numeric/arrays.ts";
import type { Pattern } from "../numeric/patterns.ts";

export interface Compressed {
  readonly pattern: Pattern;
  /** By entry of the list. */
  readonly place: Ints;
}

/** The pattern of a list of entries, and the place of each in it. Repeated entries share a place. */
export function compress(
  rows: Int,
  columns: Int,
  entryRow: IntList,
  entryColumn: IntList,
): Compressed {
  const count = entryRow.length;
  const start = ints(rows + 1);
  for (let k = 0; k < count; k++) start[entryRow[k] + 1]++;
  for (let i = 0; i < rows; i++) start[i + 1] += start[i];
  const byRow = ints(count);
  for (let k = 0; k < count; k++) byRow[start[entryRow[k]]++] = k;

  const column = ints(count);
  const place = ints(count);
  const latest = ints(columns).fill(-1);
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
