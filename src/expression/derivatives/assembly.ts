import { type Int, type Ints, ints, type Reals, reals } from "../../linear/numeric/arrays.ts";
import type { Pattern } from "../../linear/numeric/patterns.ts";
import { compress, type Compressed } from "../../linear/symbolic/compress.ts";
import type { Part } from "./part.ts";
import type { Checkpoint } from "./tape.ts";
import type { Terms } from "./terms.ts";

/** A matrix to which the parts add. */
export interface Assembly {
  readonly pattern: Pattern;
  /** By part: entry p of member t goes to `place[p·count + t]`. */
  readonly places: readonly Ints[];
  /** The linear terms' share of each entry of a Jacobian. Empty for a Hessian. */
  readonly constant: Reals;
}

/** The Jacobian of all rows, the objective included. The given linear parts have `value` on `linear`. */
export function assembleJacobian(
  linear: Pattern,
  value: Reals,
  terms: Terms,
  parts: readonly Part[],
  checkpoint: Checkpoint,
): Assembly {
  if (terms.count === 0 && parts.length === 1 && parts[0].count === 0) {
    return { pattern: linear, places: [ints(0)], constant: value };
  }
  const given = linear.start[linear.rows];
  let capacity = given + terms.count;
  for (let k = 0; k < parts.length; k++)
    capacity += parts[k].count * parts[k].jacobianPattern.column.length;
  const entries = new Entries(capacity, checkpoint);
  entries.addLinear(linear, terms);
  for (let k = 0; k < parts.length; k++) {
    const { jacobianPattern, rows, variables, count } = parts[k];
    entries.add(jacobianPattern, rows, variables, count);
  }
  const { pattern, place } = entries.compress(linear.rows, linear.columns);
  const constant = reals(pattern.column.length);
  addAt(constant, place, 0, value, given);
  addAt(constant, place, given, terms.coefficient, terms.count);
  return { pattern, places: entries.byPart(place), constant };
}

export function assembleHessian(n: Int, parts: readonly Part[], checkpoint: Checkpoint): Assembly {
  let capacity = 0;
  for (let k = 0; k < parts.length; k++)
    capacity += parts[k].count * parts[k].hessianPattern.column.length;
  const entries = new Entries(capacity, checkpoint);
  for (let k = 0; k < parts.length; k++) {
    const { hessianPattern, variables, count } = parts[k];
    entries.add(hessianPattern, variables, variables, count);
  }
  entries.mirrorToLowerTriangle();
  const { pattern, place } = entries.compress(n, n);
  return { pattern, places: entries.byPart(place), constant: reals(0) };
}

function addAt(out: Reals, place: Ints, p: Int, from: Reals, count: Int): void {
  for (let q = 0; q < count; q++) out[place[p + q]] += from[q];
}

/** The row and column of every linear term, followed by those of every entry of every part. */
class Entries {
  private readonly row: Ints;
  private readonly column: Ints;
  private size: Int = 0;
  private readonly begins: Int[] = [];
  private readonly checkpoint: Checkpoint;

  constructor(capacity: Int, checkpoint: Checkpoint) {
    this.row = ints(capacity);
    this.column = ints(capacity);
    this.checkpoint = checkpoint;
  }

  addLinear({ rows, start, column }: Pattern, terms: Terms): void {
    const { row } = this;
    for (let i = 0, p = 0; i < rows; i++) for (const end = start[i + 1]; p < end; p++) row[p] = i;
    this.column.set(column.subarray(0, start[rows]));
    this.size = start[rows] + terms.count;
    row.set(terms.row.subarray(0, terms.count), start[rows]);
    this.column.set(terms.node.subarray(0, terms.count), start[rows]);
  }

  /** For member t, the pattern's row i is `rowOf[i·count + t]`, and likewise its columns. */
  add({ rows, start, column }: Pattern, rowOf: Ints, columnOf: Ints, count: Int): void {
    const begin = this.size;
    for (let i = 0, p = 0; i < rows; i++) {
      for (const end = start[i + 1]; p < end; p++) {
        const to = begin + p * count;
        if (count > 1) this.checkpoint();
        for (let t = 0; t < count; t++) {
          this.row[to + t] = rowOf[i * count + t];
          this.column[to + t] = columnOf[column[p] * count + t];
        }
      }
    }
    this.size += start[rows] * count;
    this.begins.push(begin);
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

  compress(rows: Int, columns: Int): Compressed {
    this.checkpoint();
    const compressed = compress(rows, columns, this.row, this.column);
    this.checkpoint();
    return compressed;
  }

  /** Cuts a list that has a number for each entry into the stretch of each part. */
  byPart(list: Ints): Ints[] {
    const { begins } = this;
    const stretches: Ints[] = [];
    for (let k = 0; k < begins.length; k++) {
      stretches.push(list.subarray(begins[k], k + 1 < begins.length ? begins[k + 1] : this.size));
    }
    return stretches;
  }
}
