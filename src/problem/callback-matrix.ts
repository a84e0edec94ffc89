import { InputError } from "../input-error.ts";
import { compress, type Pattern } from "../linear/sparse.ts";
import { describe, expected, isList } from "./validate.ts";

/** The most entries of a matrix that is given without a pattern. */
const largestDense = 25_000_000;

/** Where the numbers that a callback returns belong in a sparse matrix. */
export interface CallbackMatrix {
  readonly pattern: Pattern;
  /** Checks what the callback returned, and fills in the pattern's values. */
  read(returned: unknown, values: Float64Array): void;
}

/** A Jacobian, or the lower triangle of a Hessian. */
interface Shape {
  readonly name: "jacobian" | "hessian";
  readonly rows: number;
  readonly columns: number;
}

/** The layout that the user's list of `[row, column]` pairs gives; without one, dense rows. */
export function callbackMatrix(shape: Shape, entries: unknown): CallbackMatrix {
  return entries === undefined ? denseMatrix(shape) : sparseMatrix(shape, entries);
}

/** Checks that a callback returned a list of this length. */
export function returnedList(returned: unknown, length: number, place: string): ArrayLike<unknown> {
  if (isList(returned) && returned.length === length) return returned;
  throw expected(place, `a list of ${length}`, returned);
}

/** An entry of such a list. NaN and ±∞ pass: they say that a function is undefined at x. */
export function numberAt(list: ArrayLike<unknown>, k: number, place: string): number {
  const value = list[k];
  if (typeof value === "number") return value;
  throw expected(`${place}, at index ${k},`, "a number", value);
}

function denseMatrix({ name, rows, columns }: Shape): CallbackMatrix {
  if (rows * columns > largestDense) {
    throw new InputError(
      `A dense ${name} of ${rows} × ${columns} is too large: give "${name}Pattern".`,
    );
  }
  const start = new Int32Array(rows + 1);
  for (let i = 0; i < rows; i++) start[i + 1] = start[i] + (name === "hessian" ? i + 1 : columns);
  const column = new Int32Array(start[rows]);
  for (let i = 0; i < rows; i++) {
    for (let p = start[i]; p < start[i + 1]; p++) column[p] = p - start[i];
  }
  return {
    pattern: { rows, columns, start, column },
    read(returned, values) {
      const list = returnedList(returned, rows, `The rows that ${name}() returns`);
      for (let i = 0; i < rows; i++) {
        const place = `Row ${i} of what ${name}() returns`;
        const stored = start[i + 1] - start[i];
        const given = list[i];
        const isCutShort = isList(given) && given.length === stored;
        const row = isCutShort ? given : returnedList(given, columns, place);
        for (let j = 0; j < stored; j++) values[start[i] + j] = numberAt(row, j, place);
      }
    },
  };
}

function sparseMatrix(shape: Shape, entries: unknown): CallbackMatrix {
  const { name, rows, columns } = shape;
  if (!Array.isArray(entries)) {
    throw expected(`"${name}Pattern"`, "a list of [row, column] pairs", entries);
  }
  const count = entries.length;
  const [entryRow, entryColumn] = [new Int32Array(count), new Int32Array(count)];
  for (let k = 0; k < count; k++)
    [entryRow[k], entryColumn[k]] = checkedEntry(shape, entries[k], k);
  const { pattern, place } = compress(rows, columns, entryRow, entryColumn);
  const what = `What ${name}() returns for "${name}Pattern"`;
  return {
    pattern,
    read(returned, values) {
      const list = returnedList(returned, count, what);
      values.fill(0, 0, pattern.column.length);
      for (let k = 0; k < count; k++) values[place[k]] += numberAt(list, k, what);
    },
  };
}

function checkedEntry({ name, rows, columns }: Shape, entry: unknown, k: number): [number, number] {
  const place = `${name}Pattern[${k}]`;
  if (!isList(entry) || entry.length !== 2) throw expected(place, "a pair [row, column]", entry);
  const index = (value: unknown, what: string, size: number): number => {
    if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value < size) {
      return value;
    }
    const range = `the ${size} ${what}s count from 0`;
    throw new InputError(`${place} has the ${what} ${describe(value)}, but ${range}.`);
  };
  const [row, column] = [index(entry[0], "row", rows), index(entry[1], "column", columns)];
  if (name === "hessian" && column > row) {
    throw new InputError(
      `${place} is [${row}, ${column}], above the diagonal. Give the lower triangle only.`,
    );
  }
  return [row, column];
}
