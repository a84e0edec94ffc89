import { ints, reals, resident } from "../../linear/heap.ts";
import { compress, type Pattern, type SparseMatrix } from "../../linear/sparse.ts";
import type { Part } from "./part.ts";
import type { Checkpoint } from "./tape.ts";
import type { Terms } from "./terms.ts";

/** A matrix to which the parts add, and for each part where its entries go. */
export interface Assembly {
  readonly pattern: Pattern;
  /** By part: entry p of member t goes to `place[p·count + t]`. */
  readonly places: readonly Int32Array[];
}

/** The Jacobian of all rows, the objective included. `constant` has the linear terms' share. */
export function assembleJacobian(
  linear: SparseMatrix,
  terms: Terms,
  parts: readonly Part[],
  checkpoint: Checkpoint,
): Assembly & { readonly constant: Float64Array } {
  if (terms.count === 0 && parts.every(({ members }) => members.count === 0)) {
    return { pattern: linear, places: parts.map(() => ints(0)), constant: resident(linear.value) };
  }
  const given = linear.start[linear.rows];
  const sizes = parts.map((part) => part.members.count * part.jacobianPattern.column.length);
  const entries = new Entries(given + terms.count, sizes, checkpoint);
  entries.setLinear(linear, terms);
  for (const { members, jacobianPattern } of parts) {
    entries.add(jacobianPattern, members.rows, members.variables, members.count);
  }
  const { pattern, place, places } = entries.compress(linear.rows, linear.columns);
  const constant = reals(pattern.column.length);
  addAt(constant, place, 0, linear.value, given);
  addAt(constant, place, given, terms.coefficient, terms.count);
  return { pattern, places, constant };
}

export function assembleHessian(
  n: number,
  parts: readonly Part[],
  checkpoint: Checkpoint,
): Assembly {
  const sizes = parts.map((part) => part.members.count * part.hessianPattern.column.length);
  const entries = new Entries(0, sizes, checkpoint);
  for (const { members, hessianPattern } of parts) {
    entries.add(hessianPattern, members.variables, members.variables, members.count);
  }
  entries.mirrorToLowerTriangle();
  return entries.compress(n, n);
}

function addAt(
  out: Float64Array,
  place: Int32Array,
  p: number,
  from: Float64Array,
  count: number,
): void {
  for (let q = 0; q < count; q++) out[place[p + q]] += from[q];
}

/** The row and column of every linear term, followed by those of every entry of every part. */
class Entries {
  private readonly row: Int32Array;
  private readonly column: Int32Array;
  private size: number;
  private readonly spans: { begin: number; end: number }[] = [];
  private readonly checkpoint: Checkpoint;

  constructor(linearTerms: number, sizes: number[], checkpoint: Checkpoint) {
    const capacity = sizes.reduce((sum, size) => sum + size, linearTerms);
    this.row = new Int32Array(capacity);
    this.column = new Int32Array(capacity);
    this.size = linearTerms;
    this.checkpoint = checkpoint;
  }

  setLinear({ rows, start, column }: Pattern, terms: Terms): void {
    const { row } = this;
    for (let i = 0, p = 0; i < rows; i++) for (const end = start[i + 1]; p < end; p++) row[p] = i;
    this.column.set(column.subarray(0, start[rows]));
    if (terms.count === 0) return;
    row.set(terms.row.subarray(0, terms.count), start[rows]);
    this.column.set(terms.node.subarray(0, terms.count), start[rows]);
  }

  /** For member t, the pattern's row i is `rowOf[i·count + t]`, and likewise its columns. */
  add(
    { rows, start, column }: Pattern,
    rowOf: Int32Array,
    columnOf: Int32Array,
    count: number,
  ): void {
    const begin = this.size;
    for (let i = 0, p = 0; i < rows && count > 0; i++) {
      for (const end = start[i + 1]; p < end; p++) {
        const to = begin + p * count;
        if (count === 1) {
          this.row[to] = rowOf[i];
          this.column[to] = columnOf[column[p]];
        } else {
          this.checkpoint();
          this.row.set(rowOf.subarray(i * count, (i + 1) * count), to);
          this.column.set(columnOf.subarray(column[p] * count, (column[p] + 1) * count), to);
        }
      }
    }
    this.size += start[rows] * count;
    this.spans.push({ begin, end: this.size });
  }

  mirrorToLowerTriangle(): void {
    const { row, column } = this;
    for (let p = 0; p < row.length; p++) {
      const i = row[p];
      if (i >= column[p]) continue;
      row[p] = column[p];
      column[p] = i;
    }
  }

  compress(rows: number, columns: number): Assembly & { place: Int32Array } {
    this.checkpoint();
    const { pattern, place } = compress(rows, columns, this.row, this.column);
    this.checkpoint();
    const places = this.spans.map(({ begin, end }) => resident(place.subarray(begin, end)));
    return { pattern, place, places };
  }
}
