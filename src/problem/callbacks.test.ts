import { expect, test } from "vitest";
import { compile } from "../expression/compile.ts";
import { toModel } from "./problem.ts";
import { hs071, hs071Formulas } from "./test-problems.ts";

const x = Float64Array.of(1, 2, 3, 5);

/** All that the functions give at x, with the matrices as dense rows. */
function everything(problem) {
  const { body } = toModel(problem);
  const functions = body.functions ?? compile(body);
  const { jacobianPattern: A, hessianPattern: H } = functions;
  const sizes = [A.rows, 4, A.column.length, H.column.length];
  const [c, gradient, jacobian, hessian] = sizes.map((size) => new Float64Array(size).fill(NaN));
  const f = functions.values(x, c);
  functions.gradients(x, gradient, jacobian);
  functions.hessian(x, 2, Float64Array.of(3, -4), hessian);
  const dense = ({ rows, start, column }, values) =>
    Array.from({ length: rows }, (_, i) => {
      const row = [0, 0, 0, 0];
      for (let p = start[i]; p < start[i + 1]; p++) row[column[p]] = values[p];
      return row;
    });
  return { f, c, gradient, jacobian: dense(A, jacobian), hessian: dense(H, hessian) };
}

test("dense callbacks give what formulas give", () => {
  expect(everything(hs071)).toEqual(everything(hs071Formulas));
});

test("sparse entries may come in any order, and repeats add up", () => {
  const entries = [3, 2, 1, 0].flatMap((j) => [0, 1, 2, 3].slice(j).map((i) => [i, j]));
  const hessianPattern = [...entries, ...entries];
  const hessian = (...inputs) => hessianPattern.map(([i, j]) => hs071.hessian(...inputs)[i][j] / 2);
  expect(everything({ ...hs071, hessianPattern, hessian })).toEqual(everything(hs071));
});

test("a callback that writes to x does no harm", () => {
  const constraints = (point) => [hs071.constraints(point), point.fill(0)][0];
  expect(everything({ ...hs071, constraints })).toEqual(everything(hs071Formulas));
});

test.each([
  [{ hessian: undefined }, /"hessian" must be a function, but it is missing/],
  [{ minimize: "a + b" }, /"minimize" must be a function/],
  [{ minimize: undefined }, /has "gradient", but neither/],
  [{ subjectTo: undefined }, /needs "subjectTo"/],
  [{ jacobean: hs071.jacobian }, /Did you mean "jacobian"/],
  [{ minimize: async () => 1 }, /What minimize\(\) returns must be a number, not a promise/],
  [{ gradient: () => [1, 2] }, /must be a list of 4, not a list of 2/],
  [{ constraints: () => [1, undefined] }, /at index 1, must be a number/],
  [{ jacobian: () => [[1, 2, 3, 4], [1]] }, /Row 1 of what jacobian\(\) returns/],
  [
    { jacobianPattern: [[2, 0]] },
    /jacobianPattern\[0\] has the row 2, but the 2 rows count from 0/,
  ],
  [{ hessianPattern: [[0, 1]] }, /above the diagonal/],
  [{ variables: Array(6000).fill({}) }, /too large: give "hessianPattern"/],
])("a slip is explained: %#", (change, message) => {
  expect(() => everything({ ...hs071, ...change })).toThrow(message);
});
