import { compress, type SparseMatrix } from "../linear/sparse.ts";

/** The linear coefficients of a problem, collected in any order. Zeros are left out. */
export class LinearTerms {
  private count = 0;
  private row = new Int32Array(64);
  private column = new Int32Array(64);
  private value = new Float64Array(64);

  add(row: number, column: number, value: number): void {
    if (value === 0) return;
    if (this.count === this.row.length) this.grow();
    this.row[this.count] = row;
    this.column[this.count] = column;
    this.value[this.count++] = value;
  }

  /** The terms as a matrix, with the repeated ones added up. */
  matrix(rows: number, columns: number): SparseMatrix {
    const { count } = this;
    const entryRow = this.row.subarray(0, count);
    const { pattern, place } = compress(rows, columns, entryRow, this.column);
    const value = new Float64Array(pattern.column.length);
    for (let k = 0; k < count; k++) value[place[k]] += this.value[k];
    return { ...pattern, value };
  }

  private grow(): void {
    const { row, column, value } = this;
    (this.row = new Int32Array(2 * row.length)).set(row);
    (this.column = new Int32Array(2 * row.length)).set(column);
    (this.value = new Float64Array(2 * row.length)).set(value);
  }
}
