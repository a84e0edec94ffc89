import fc from "fast-check";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { toModel } from "../problem/problem.ts";
import { StandardForm } from "../problem/standard-form.ts";
import { blocks, normInf } from "./arithmetic.ts";
import { Float64Arithmetic } from "./float64.ts";

/** An equality, a range, a one-sided row, a box, a lower bound and a fixed variable. */
function arithmeticOf() {
  const model = toModel({
    variables: { x: { lower: -2, upper: 3 }, k: { lower: 2, upper: 2 }, y: { lower: -5 }, z: {} },
    maximize: "x*y - k*z^2",
    subjectTo: ["x^2 + k*y*z == 1", "-1 <= x + k*y <= 4", "sin(z) + x*k >= -3"],
  });
  return new Float64Arithmetic(new StandardForm(model), { refinements: 2, checkpoint() {} });
}

const list = (length, min, max) =>
  fc
    .array(fc.integer({ min: min * 10, max: max * 10 }), { minLength: length, maxLength: length })
    .map((v) => Float64Array.from(v, (t) => t / 10));
const powers = list(8, -4, 4).map((v) => v.map((t) => 10 ** t));

test("the rows are the sides of the constraints, then of the bounds", () => {
  const arithmetic = arithmeticOf();
  const point = arithmetic.point();
  point.x.set([1, 2, 0]);
  expect(arithmetic.evaluate(point) && arithmetic.differentiate(point)).toBe(true);
  expect([...point.a].map((a) => a + 0)).toEqual([0, 0, -6, 1, -5, -3, -2, -7]);
  expect([...point.f, ...point.gradientF].map((v) => v + 0)).toEqual([-2, -2, -1, 0]);
});

test("a solve satisfies (10), and the inertia says whether ℳ + δI is positive definite", () => {
  const seen = { definite: 0, indefinite: 0 };
  const property = fc.property(
    list(3, -2, 2),
    powers,
    powers,
    list(19, -1, 1),
    fc.constantFrom(0, 1, 1e5),
    (x, s, y, right, delta) => {
      const arithmetic = arithmeticOf();
      const system = arithmetic.system();
      const [point, b, d] = [arithmetic.point(), blocks(arithmetic), blocks(arithmetic)];
      [point.x, point.s, point.y].forEach((v, k) => v.set([x, s, y][k]));
      [b.x, b.s, b.y].forEach((v, k) =>
        v.set(
          right.subarray(
            ...[
              [0, 3],
              [3, 11],
              [11, 19],
            ][k],
          ),
        ),
      );
      arithmetic.evaluate(point);
      arithmetic.differentiate(point);
      system.form(point, y, new Float64Array(3).fill(0.01));

      const columnsOf = (rows, product) =>
        new Matrix(
          Matrix.eye(3)
            .to2DArray()
            .map((unit) => {
              const column = new Float64Array(rows);
              product(column, Float64Array.from(unit));
              return [...column];
            }),
        ).transpose();
      const A = columnsOf(8, (out, u) => arithmetic.jacobianProduct(out, point, u));
      const H = columnsOf(3, (out, u) => system.hessianProduct(out, u)).add(
        Matrix.eye(3).mul(delta),
      );
      const M = A.transpose()
        .mmul(Matrix.diag([...y].map((y, i) => y / s[i])))
        .mmul(A)
        .add(H);
      const least = Math.min(
        ...new EigenvalueDecomposition(M, { assumeSymmetric: true }).realEigenvalues,
      );
      fc.pre(Math.abs(least) > 1e-12 * M.norm());
      expect(system.factor(delta)).toBe(least > 0);
      seen[least > 0 ? "definite" : "indefinite"]++;
      if (least < 0) return;

      expect(system.solve(d, b)).toBe(true);
      const [dx, dy, ds] = [d.x, d.y, d.s].map((v) => Matrix.columnVector([...v]));
      const expectCancelled = (...terms) => {
        const sum = terms.reduce((total, term) => Matrix.add(total, term));
        const size = Math.max(...terms.map((term) => normInf(term.to1DArray())));
        expect(normInf(sum.to1DArray())).toBeLessThanOrEqual(1e-6 * (1 + size));
      };
      expectCancelled(H.mmul(dx), A.transpose().mmul(dy), Matrix.columnVector([...b.x]));
      expectCancelled(A.mmul(dx), ds, Matrix.columnVector([...b.s]));
      expectCancelled(
        Matrix.diag([...s]).mmul(dy),
        Matrix.diag([...y]).mmul(ds),
        Matrix.columnVector([...b.y]),
      );
    },
  );
  fc.assert(property, { seed: 13, numRuns: 200 });
  expect(Math.min(seen.definite, seen.indefinite)).toBeGreaterThan(10);
});

test("a sum of logarithms of ratios survives a product that would overflow", () => {
  const [u, v] = [new Float64Array(400).fill(1e20), new Float64Array(400).fill(1e-5)];
  expect(arithmeticOf().sumOfLogRatios(u, v)).toBeCloseTo(400 * 25 * Math.LN10, 8);
});
