import fc from "fast-check";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { expect, it } from "vitest";
import { decimals } from "./decimals.ts";
import { Elimination } from "./elimination.ts";
import { addToEntry, type LowerTriangle } from "./sparse.ts";

const D = decimals(60);
const entry = fc.oneof(fc.constant(0), fc.integer({ min: -3, max: 4 }));
const square = fc.array(fc.array(entry, { minLength: 8, maxLength: 8 }), {
  minLength: 8,
  maxLength: 8,
});

function eliminate(K: number[][], n: number) {
  const offDiagonal: LowerTriangle = new Map();
  K.forEach((row, i) => row.slice(0, i).forEach((v, j) => addToEntry(offDiagonal, i, j, new D(v))));
  const diagonal = K.map((row, i) => new D(row[i]));
  return new Elimination(offDiagonal, diagonal, n, 12, () => {});
}

it("succeeds exactly when the inertia is correct, and then solves", () => {
  const seen = { correct: 0, wrong: 0, indefiniteCorner: 0 };
  const property = fc.property(square, fc.integer({ min: 1, max: 5 }), (entries, n) => {
    const lower = (i: number, j: number) => (j < n ? entries[i][j] : i === j ? -1 / 64 : 0);
    const K = entries.map((row, i) => row.map((_, j) => lower(Math.max(i, j), Math.min(i, j))));
    const eigenvalues = new EigenvalueDecomposition(new Matrix(K)).realEigenvalues;
    fc.pre(eigenvalues.every((value) => Math.abs(value) > 1e-9));
    const factors = eliminate(K, n);
    const isCorrect = eigenvalues.filter((value) => value > 0).length === n;
    expect(factors.factor()).toBe(isCorrect);
    seen[isCorrect ? "correct" : "wrong"]++;
    if (!isCorrect) return;
    if (K.slice(0, n).some((row, j) => row[j] <= 0)) seen.indefiniteCorner++;
    const b = K.map((row) => new D(row.reduce((sum, v, j) => sum + v * j, 0)));
    factors.solve(b).forEach((v, j) => expect(v.minus(j).abs().toNumber()).toBeLessThan(1e-45));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
});

it("refuses a singular matrix", () => {
  // prettier-ignore
  expect(eliminate([[1, 2], [2, 4]], 2).factor()).toBe(false);
});

it.each([
  [0, true],
  [1, true],
  [400, false],
])(
  "keeps a dense row from filling the matrix when %i pivots are negative",
  (negative, isCorrect) => {
    const n = 500;
    const arrow: LowerTriangle = new Map();
    for (let j = 0; j < n; j++) addToEntry(arrow, n, j, new D(1));
    const diagonal = Array.from({ length: n }, (_, j) => new D(j < n - negative ? 2 : -1e-3));
    let operations = 0;
    const count = (more: number) => (operations += more);
    expect(new Elimination(arrow, [...diagonal, new D(-1)], n, 12, count).factor()).toBe(isCorrect);
    expect(operations).toBeLessThan(10 * n);
  },
);
