import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from "ml-matrix";

export type Vector = readonly number[];
/** A matrix, by rows. */
export type Rows = readonly Vector[];

export function zeros(n: number): number[] {
  const v: number[] = [];
  while (v.length < n) v.push(0);
  return v;
}

export const sum = (v: Vector): number => v.reduce((total, entry) => total + entry, 0);
export const dot = (u: Vector, v: Vector): number => u.reduce((t, u, i) => t + u * v[i], 0);
export const abs = (v: Vector): Vector => v.map((entry) => Math.abs(entry));
export const norm1 = (v: Vector): number => sum(abs(v));
export const normInf = (v: Vector): number => v.reduce((t, v) => Math.max(t, Math.abs(v)), 0);
export const scaled = (t: number, v: Vector): Vector => v.map((entry) => t * entry);
/** u + tv */
export const plus = (u: Vector, t: number, v: Vector): Vector => u.map((u, i) => u + t * v[i]);
export const minus = (u: Vector, v: Vector): Vector => plus(u, -1, v);
/** Entry by entry. */
export const times = (u: Vector, v: Vector): Vector => u.map((u, i) => u * v[i]);
/** Av */
export const apply = (A: Rows, v: Vector): Vector => A.map((row) => dot(row, v));
/** u + Aᵀy */
export const plusRows = (u: Vector, A: Rows, y: Vector): Vector =>
  u.map((u, j) => A.reduce((total, row, i) => total + row[j] * y[i], u));
/** The Frobenius norm, which bounds the spectral one. */
export const frobenius = (A: Rows): number => norm2(A.flat());

/** ‖v‖₂, also where the squares overflow. */
export function norm2(v: Vector): number {
  const square = dot(v, v);
  return square < Infinity ? Math.sqrt(square) : Math.hypot(...v);
}

/** A + tI */
export function shifted(A: Rows, t: number): Rows {
  return A.map((row, j) => row.map((entry, k) => (j === k ? entry + t : entry)));
}

export function leastEigenvalue(A: Rows): number {
  const matrix = new Matrix(A as number[][]);
  return Math.min(
    ...new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues,
  );
}

/** An orthonormal basis of the vectors of n entries that every row of A is orthogonal to, within `blur`. */
export function nullSpace(A: Rows, n: number, blur = 0): Rows {
  const square = new Matrix([...A, ...zeros(n).map(() => zeros(n))] as number[][]);
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(square);
  const isNull = (k: number): boolean => diagonal[k] <= blur + n * Number.EPSILON * diagonal[0];
  return rightSingularVectors
    .transpose()
    .to2DArray()
    .filter((_, k) => isNull(k));
}
