/**
 * Where a matrix's entries are, row by row: row i holds the columns `column[start[i] … start[i+1])`,
 * each once, in no particular order. A symmetric matrix stores its lower triangle (column ≤ row).
 */
export interface Pattern {
  readonly rows: number;
  readonly columns: number;
  readonly start: Int32Array;
  readonly column: Int32Array;
}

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

/** out ← Ax, where A has `value` on `pattern`. */
export function multiply(
  out: Float64Array,
  { rows, start, column }: Pattern,
  value: Float64Array,
  x: Float64Array,
): void {
  for (let i = 0, p = 0; i < rows; i++) {
    let sum = 0;
    for (const end = start[i + 1]; p < end; p++) sum += value[p] * x[column[p]];
    out[i] = sum;
  }
}

/** out ← out + Aᵀy. */
export function addTransposeProduct(
  out: Float64Array,
  { rows, start, column }: Pattern,
  value: Float64Array,
  y: Float64Array,
): void {
  for (let i = 0, p = 0; i < rows; i++) {
    const weight = y[i];
    for (const end = start[i + 1]; p < end; p++) out[column[p]] += value[p] * weight;
  }
}

/** out ← Hx, where the symmetric H is given by its lower triangle. */
export function multiplySymmetric(
  out: Float64Array,
  { rows, start, column }: Pattern,
  value: Float64Array,
  x: Float64Array,
): void {
  for (let i = 0, p = 0; i < rows; i++) {
    const xi = x[i];
    let sum = 0;
    for (const end = start[i + 1]; p < end; p++) {
      const j = column[p];
      sum += value[p] * x[j];
      out[j] += value[p] * xi;
    }
    // This also discards what the diagonal entry has just added.
    out[i] = sum;
  }
}
