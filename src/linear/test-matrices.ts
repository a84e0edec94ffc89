import { compress, multiplySymmetric, type SparseMatrix } from "./sparse.ts";

/** A symmetric matrix by its lower triangle, and the signs wanted of it. */
export interface SignedMatrix extends SparseMatrix {
  readonly sign: Int8Array;
}

type Entry = [row: number, column: number, value: number];

/** A seeded source of numbers in (0, 1): Park and Miller's generator. */
export function uniform(seed: number): () => number {
  let state = 1 + ((Math.imul(seed + 1, 0x9e3779b1) >>> 0) % 2147483646);
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** The matrix that sums `entries`, in either triangle. Rows from `positive` on have the sign −1. */
export function symmetric(size: number, positive: number, entries: Entry[]): SignedMatrix {
  const all = entries.concat(Array.from({ length: size }, (_, i): Entry => [i, i, 0]));
  const rows = all.map(([i, j]) => Math.max(i, j));
  const columns = all.map(([i, j]) => Math.min(i, j));
  const { pattern, place } = compress(size, size, rows, columns);
  const value = new Float64Array(pattern.column.length);
  all.forEach((entry, k) => (value[place[k]] += entry[2]));
  return { ...pattern, value, sign: new Int8Array(size).fill(1).fill(-1, positive) };
}

/** [H Jᵀ; J −E] with about `perRow` random entries a row, and diagonals from the two functions. */
export function randomSystem(
  random: () => number,
  shape: { variables: number; constraints: number; perRow: number; curvature: number },
  hessianDiagonal: () => number,
  dualDiagonal: () => number,
): SignedMatrix {
  const { variables, constraints, perRow, curvature } = shape;
  const entries: Entry[] = [];
  for (let i = 0; i < variables + constraints; i++) {
    const isVariable = i < variables;
    entries.push([i, i, isVariable ? hessianDiagonal() : -dualDiagonal()]);
    if (isVariable && curvature === 0) continue;
    for (let k = Math.ceil(2 * perRow * random()); k > 0; k--) {
      const j = Math.floor(random() * variables);
      if (j !== i) entries.push([i, j, (2 * random() - 1) * (isVariable ? curvature : 1)]);
    }
  }
  return symmetric(variables + constraints, variables, entries);
}

/** The positive definite difference Laplacian on a grid with `side` points in each dimension. */
export function laplacian(side: number, dimensions: number): SignedMatrix {
  const size = side ** dimensions;
  const entries: Entry[] = [];
  for (let i = 0; i < size; i++) {
    entries.push([i, i, 2 * dimensions]);
    for (let stride = 1; stride < size; stride *= side) {
      if (Math.floor(i / stride) % side > 0) entries.push([i, i - stride, -1]);
    }
  }
  return symmetric(size, size, entries);
}

/** Optimal control on a chain: states, controls and the equalities xₜ = 0.9xₜ₋₁ + uₜ, with −E given. */
export function chain(steps: number, dual: number): SignedMatrix {
  const entries: Entry[] = [];
  for (let t = 0; t < steps; t++) {
    const row = 2 * steps + t;
    entries.push([t, t, 1], [steps + t, steps + t, 0.1], [row, row, -dual]);
    entries.push([row, t, 1], [row, steps + t, -1]);
    if (t > 0) entries.push([row, t - 1, -0.9]);
  }
  return symmetric(3 * steps, 2 * steps, entries);
}

/** maxᵢ |Kx − b|ᵢ / (‖row i‖₁‖x‖∞ + |bᵢ|): how far each row must move for x to be exact. */
export function backwardError(matrix: SparseMatrix, x: Float64Array, b: Float64Array): number {
  const product = new Float64Array(matrix.rows);
  const rowNorm = new Float64Array(matrix.rows);
  multiplySymmetric(product, matrix, matrix.value, x);
  multiplySymmetric(
    rowNorm,
    matrix,
    matrix.value.map(Math.abs),
    new Float64Array(x.length).fill(1),
  );
  const norm = x.reduce((largest, xi) => Math.max(largest, Math.abs(xi)), 0);
  return b.reduce(
    (worst, bi, i) =>
      Math.max(worst, Math.abs(product[i] - bi) / (rowNorm[i] * norm + Math.abs(bi))),
    0,
  );
}
