import { EigenvalueDecomposition, Matrix, solve } from "ml-matrix";
import { describe, expect, test, vi } from "vitest";
import { Ldl } from "./ldl.ts";
import * as ordering from "./ordering.ts";
import { fullTree } from "./symbolic/elimination-tree.ts";
import {
  backwardError,
  chain,
  laplacian,
  randomSystem,
  type SignedMatrix,
  symmetric,
  uniform,
} from "./test-matrices.ts";

function dense({ rows, start, column, value }: SignedMatrix) {
  const matrix = Matrix.zeros(rows, rows);
  for (let i = 0; i < rows; i++) {
    for (let p = start[i]; p < start[i + 1]; p++) {
      matrix.set(i, column[p], value[p]).set(column[p], i, value[p]);
    }
  }
  return matrix;
}

/** The inertia by eigenvalues, or nothing if one is too small for its sign to be sure. */
function oracleInertia(matrix: SignedMatrix) {
  const values = new EigenvalueDecomposition(dense(matrix), { assumeSymmetric: true })
    .realEigenvalues;
  if (values.some((value) => Math.abs(value) < 1e-6)) return undefined;
  const negative = values.filter((value) => value < 0).length;
  return { positive: matrix.rows - negative, negative, zero: 0 };
}

function solveError(ldl: Ldl, matrix: SignedMatrix) {
  const b = Float64Array.from({ length: matrix.rows }, uniform(1));
  const x = b.slice();
  ldl.solve(x);
  return backwardError(matrix, x, b);
}

/** An interior-point system of random shape, with zero and tiny diagonal entries. */
function smallSystem(seed: number, most = 30) {
  const random = uniform(seed);
  const variables = 1 + Math.floor(most * random());
  const shape = {
    variables,
    constraints: Math.floor(1.3 * variables * random()),
    perRow: 0.5 + 2 * random(),
    curvature: random() < 0.3 ? 0 : random() ** 2,
  };
  const zeros = 0.3 * random();
  const shift = 0.3 * random() ** 2;
  return randomSystem(
    random,
    shape,
    () => (random() < zeros ? 0 : 3 * (random() - shift)),
    () => (random() < 0.5 ? 10 ** (-20 * random()) : 1 + random()),
  );
}

/** SKS for a random diagonal S over twenty orders of magnitude, which has the inertia of K. */
function rescaled(matrix: SignedMatrix, random: () => number) {
  const scale = Array.from({ length: matrix.rows }, () => 10 ** (20 * random() - 10));
  const value = matrix.value.slice();
  for (let i = 0; i < matrix.rows; i++) {
    for (let p = matrix.start[i]; p < matrix.start[i + 1]; p++) {
      value[p] *= scale[i] * scale[matrix.column[p]];
    }
  }
  return value;
}

describe("against dense linear algebra", () => {
  test("the inertia is that of the eigenvalues, and stopping early never changes the verdict", () => {
    const verdicts = { right: 0, wrong: 0 };
    for (let seed = 0; seed < 400; seed++) {
      const matrix = smallSystem(seed);
      const expected = oracleInertia(matrix);
      if (!expected) continue;
      const right = expected.negative === matrix.sign.filter((sign) => sign < 0).length;
      verdicts[right ? "right" : "wrong"]++;
      const ldl = new Ldl(matrix, matrix.sign);
      for (const threshold of [1e-8, 0.01, 0.5]) {
        ldl.pivotThreshold = threshold;
        expect(ldl.factor(matrix.value), `seed ${seed}`).toBe(right);
        expect(ldl.factor(matrix.value, true), `seed ${seed}`).toBe(right);
        expect(ldl.inertia, `seed ${seed}`).toEqual(expected);
        expect(solveError(ldl, matrix), `seed ${seed}`).toBeLessThan(1e-14 / threshold);
      }
      expect(ldl.factor(rescaled(matrix, uniform(seed))), `seed ${seed}`).toBe(right);
    }
    expect(Math.min(verdicts.right, verdicts.wrong)).toBeGreaterThan(50);
  });

  test("the solution is that of a dense solve", () => {
    const matrix = chain(20, 1e-20);
    const ldl = new Ldl(matrix, matrix.sign);
    const x = Float64Array.from({ length: matrix.rows }, uniform(2));
    const expected = solve(dense(matrix), Matrix.columnVector([...x])).to1DArray();
    expect(ldl.factor(matrix.value)).toBe(true);
    ldl.solve(x);
    x.forEach((xi, i) => expect(xi).toBeCloseTo(expected[i], 11));
  });

  test("diagonals over forty orders of magnitude are solved accurately", () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = uniform(seed);
      const wild = () => 10 ** (40 * random() - 20);
      const shape = { variables: 150, constraints: 60, perRow: 4, curvature: 0 };
      const matrix = randomSystem(random, shape, wild, wild);
      const ldl = new Ldl(matrix, matrix.sign);
      ldl.pivotThreshold = 0.01;
      ldl.factor(matrix.value, true);
      expect(solveError(ldl, matrix), `seed ${seed}`).toBeLessThan(1e-12);
    }
  });
});

describe("large fronts", () => {
  test("plain and SIMD kernels give the same inertia and solution", () => {
    for (let seed = 0; seed < 12; seed++) {
      const random = uniform(seed);
      const shape = { variables: 300 + seed, constraints: 200, perRow: 4, curvature: seed % 2 };
      // With no curvature, a zero on a variable that no constraint uses would be singular.
      const diagonal = () => (random() < 0.3 ? 1e-6 * (1 - shape.curvature) : random());
      const matrix = randomSystem(random, shape, diagonal, () => 10 ** (-12 * random()));
      const [plain, simd] = (["plain", "auto"] as const).map((kernels) => {
        const ldl = new Ldl(matrix, matrix.sign, { kernels });
        ldl.pivotThreshold = 0.1;
        ldl.factor(matrix.value, true);
        expect(solveError(ldl, matrix), `seed ${seed}`).toBeLessThan(1e-13);
        const x = new Float64Array(matrix.rows).fill(1);
        ldl.solve(x);
        return { inertia: ldl.inertia, x };
      });
      expect(simd.inertia).toEqual(plain.inertia);
      const norm = Math.hypot(...plain.x);
      expect(Math.hypot(...simd.x.map((xi, i) => xi - plain.x[i]))).toBeLessThan(1e-7 * norm);
    }
  });

  test("a shifted Laplacian has the inertia that its known spectrum gives", () => {
    const side = 12;
    const shift = 2.345;
    const matrix = laplacian(side, 3);
    const line = Array.from({ length: side }, (_, k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / 13));
    const spectrum = line.flatMap((a) => line.flatMap((b) => line.map((c) => a + b + c)));
    const ldl = new Ldl(matrix, matrix.sign);
    expect(ldl.factor(matrix.value)).toBe(true);
    expect(solveError(ldl, matrix)).toBeLessThan(1e-15);
    const shifted = matrix.value.map((value) => (value > 0 ? value - shift : value));
    expect(ldl.factor(shifted, true)).toBe(false);
    expect(ldl.inertia.negative).toBe(spectrum.filter((value) => value < shift).length);
  });
});

test.each(["plain", "auto"] as const)("%s factors outgrow their room by delays", (kernels) => {
  // No variable or constraint is a stable pivot by itself.
  const count = 40;
  const random = uniform(3);
  const entries: [number, number, number][] = [];
  for (let i = count; i < 2 * count; i++) {
    entries.push([i, i, -1e-12]);
    for (let j = 0; j < count; j++) if (random() < 0.3) entries.push([i, j, random()]);
  }
  const matrix = symmetric(2 * count, count, entries);
  const ldl = new Ldl(matrix, matrix.sign, { kernels });
  ldl.pivotThreshold = 0.1;
  expect(ldl.factor(matrix.value)).toBe(true);
  expect(ldl["room"]).toBeGreaterThan(new Ldl(matrix, matrix.sign)["room"]);
  expect(solveError(ldl, matrix)).toBeLessThan(1e-14);
});

describe("a dense row", () => {
  const size = 30_000;
  const withDiagonal = (diagonal: number) =>
    symmetric(size + 1, size, [
      ...Array.from({ length: size }, (_, j): [number, number, number] => [j, j, diagonal]),
      ...Array.from({ length: size }, (_, j): [number, number, number] => [size, j, 1]),
      [size, size, -1e-20],
    ]);

  test("causes no fill, even when every other pivot is tiny", () => {
    const matrix = withDiagonal(1e-12);
    const ldl = new Ldl(matrix, matrix.sign);
    expect(ldl.entries).toBe(2 * size + 1);
    expect(ldl.factor(matrix.value)).toBe(true);
    expect(solveError(ldl, matrix)).toBeLessThan(1e-12);
  });

  test("over zero pivots is found singular without a dense front", () => {
    const matrix = withDiagonal(0);
    expect(new Ldl(matrix, matrix.sign).factor(matrix.value)).toBe(false);
  });
});

describe("edge cases", () => {
  test("the empty matrix is nonsingular", () => {
    const matrix = symmetric(0, 0, []);
    const ldl = new Ldl(matrix, matrix.sign);
    expect(ldl.factor(matrix.value)).toBe(true);
    ldl.solve(new Float64Array(0));
  });

  test("zero eigenvalues are counted, and forbid a solve", () => {
    // prettier-ignore
    const matrix = symmetric(4, 4, [[0, 0, 1], [1, 0, 2], [1, 1, 4], [3, 3, -1]]);
    const ldl = new Ldl(matrix, matrix.sign);
    expect(ldl.factor(matrix.value, true)).toBe(false);
    expect(ldl.inertia).toEqual({ positive: 1, negative: 1, zero: 2 });
    expect(() => ldl.solve(new Float64Array(4))).toThrow("nonsingular");
  });

  test.each([NaN, Infinity, -Infinity])("an entry %f gives false and leaves no trace", (bad) => {
    const matrix = chain(4, 1);
    const ldl = new Ldl(matrix, matrix.sign);
    matrix.value.forEach((_, p) => expect(ldl.factor(matrix.value.with(p, bad))).toBe(false));
    expect(ldl.factor(matrix.value)).toBe(true);
    expect(matrix.value).toEqual(chain(4, 1).value);
    const fresh = new Ldl(matrix, matrix.sign);
    fresh.factor(matrix.value);
    expect(solveError(ldl, matrix)).toBe(solveError(fresh, matrix));
  });

  test("a pattern must be a lower triangle with its diagonal", () => {
    const build = (start: number[], column: number[]) => () =>
      new Ldl(
        { rows: 2, columns: 2, start: Int32Array.from(start), column: Int32Array.from(column) },
        Int8Array.of(1, 1),
      );
    expect(build([0, 1, 2], [0, 0])).toThrow("Row 1 has no diagonal");
    expect(build([0, 2, 3], [0, 1, 1])).toThrow("Row 0 has an entry above");
  });

  test("factors that could not be stored are refused before anything is allocated", () => {
    const matrix = symmetric(50_000, 50_000, []);
    vi.spyOn(ordering, "chooseOrder").mockReturnValueOnce(fullTree(50_000));
    expect(() => new Ldl(matrix, matrix.sign)).toThrow("10 GB");
  });

  test("a checkpoint can abandon the work, and wrong inertia is found early", () => {
    const matrix = laplacian(150, 2);
    let calls = 0;
    let stop = true;
    const checkpoint = () => {
      calls++;
      if (stop) throw new Error("stopped");
    };
    expect(() => new Ldl(matrix, matrix.sign, { checkpoint })).toThrow("stopped");
    stop = false;
    const ldl = new Ldl(matrix, matrix.sign, { checkpoint });
    stop = true;
    expect(() => ldl.factor(matrix.value)).toThrow("stopped");
    stop = false;
    calls = 0;
    expect(ldl.factor(matrix.value.map((value) => -value))).toBe(false);
    expect(calls).toBe(0);
    expect(ldl.factor(matrix.value)).toBe(true);
    expect(solveError(ldl, matrix)).toBeLessThan(1e-15);
  });
});
