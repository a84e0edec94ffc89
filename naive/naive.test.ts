import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toModel } from "../src/problem/problem.ts";
import { hs071 } from "../src/problem/test-problems.ts";
import { float64 } from "../src/solver/engine.ts";
import { completeOptions } from "../src/solver/options.ts";
import { Run } from "../src/solver/run.ts";
import { solve } from "../src/solver/solve.ts";
import { naive } from "./naive.ts";
import { newtonOracle } from "./newton-oracle.ts";
import { sparseSolver } from "./newton-solvers.ts";

const options = { method: "naive", preset: "paper" };
const disc = {
  variables: { x: { start: 4 }, y: { start: 3 } },
  minimize: "x + 2*y",
  subjectTo: ["x^2 + y^2 <= 5"],
};

function solveWith(oracle, problem) {
  const engine = { method: (context) => naive(context, oracle), arithmetic: float64 };
  const run = new Run(toModel(problem), completeOptions(options), engine);
  while (run.step());
  return run.result();
}

const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));

describe("known answers", () => {
  test("optimal, from an infeasible start", () => {
    const expected = { status: "optimal", x: near([-1, -2]), duals: near([-0.5]) };
    expect(solve(disc, options)).toMatchObject(expected);
  });

  test("optimal, with callbacks, an equality and no convexity", () => {
    const expected = { status: "optimal", objective: expect.closeTo(17.014017, 4) };
    expect(solve(hs071, options)).toMatchObject(expected);
  });

  test("optimal, with no constraints, past points where the objective is undefined", () => {
    const problem = { variables: { x: { start: 30 } }, maximize: "log(x) - x" };
    expect(solve(problem, options)).toMatchObject({ status: "optimal", x: near([1]) });
  });

  test("infeasible, where the largest violation is least", () => {
    const problem = { ...disc, subjectTo: { disc: "x^2 + y^2 <= 1", far: "x >= 5" } };
    const rows = [
      { name: "far", weight: expect.closeTo(0.8, 4) },
      { name: "disc", weight: expect.closeTo(0.2, 4) },
    ];
    const expected = { status: "infeasible", x: near([2, 0]), certificate: { rows } };
    expect(solve(problem, options)).toMatchObject(expected);
  });

  test.each([
    ["-x - y", ["x - y <= 1", "y - 2*x <= 1"]],
    ["-x^3 - y^3", ["x + y >= 1"]],
  ])("unbounded: %s", (minimize, subjectTo) => {
    const result = solve({ ...disc, minimize, subjectTo }, options);
    expect(result).toMatchObject({ status: "unbounded", violation: 0 });
    expect(result.objective).toBeLessThan(-1e12);
  });
});

test("Algorithms 1 and 4 reach the same optimum on convex problems", () => {
  const tenth = fc.integer({ min: -10, max: 10 }).map((k) => k / 10);
  const affine = fc.tuple(tenth, tenth, tenth).map(([a, b, c]) => `(${a}*x + ${b}*y + ${c}*z)`);
  // The origin meets every constraint, and the objective is strictly convex.
  const shapes = [
    (u) => `${u} <= 0.2`,
    (u) => `exp(${u}) + y^2 <= 1.5`,
    (u) => `${u}^2 + z^4 <= 0.3`,
  ];
  const constraint = fc.tuple(affine, fc.constantFrom(...shapes)).map(([u, shape]) => shape(u));
  const problems = fc.record({
    variables: fc.record({
      x: fc.record({ start: tenth }),
      y: fc.constant({ lower: -0.5 }),
      z: fc.constant({ start: 2 }),
    }),
    minimize: affine.map((u) => `(x^2 + y^2 + z^2)/4 + ${u} + log(1 + exp(x - y))`),
    subjectTo: fc
      .tuple(fc.array(constraint, { maxLength: 4 }), fc.subarray(["x + y == z"]))
      .map((rows) => rows.flat()),
  });
  let constrained = 0;
  fc.assert(
    fc.property(problems, (problem) => {
      const first = solve(problem, { preset: "paper" });
      const objective = expect.closeTo(first.objective, 4);
      expect(first.status).toBe("optimal");
      expect(solve(problem, options)).toMatchObject({
        status: "optimal",
        objective,
        x: near(first.x, 2),
      });
      if (first.duals.some((dual) => Math.abs(dual) > 0.01)) constrained++;
    }),
    { seed: 1, numRuns: 24 },
  );
  expect(constrained).toBeGreaterThan(12);
});

describe("the oracle is a parameter", () => {
  test("the sparse Newton method gives the dense one's answer", () => {
    const { x } = solve(disc, options);
    expect(solveWith(newtonOracle(sparseSolver), disc)).toMatchObject({ x: near(x, 8) });
  });

  test("one in closed form needs no Hessian", () => {
    // For min x with x ≥ 0, ψ′ = 1 + μβ₁₁ − μ/(μ + x), but for a term of size 10⁻¹⁶.
    const exact = ({ arithmetic, point, options: { beta11 } }) => {
      arithmetic.assign(point.x, Float64Array.of(point.mu / (1 + point.mu * beta11) - point.mu));
      arithmetic.evaluate(point);
      arithmetic.differentiate(point);
    };
    const result = solveWith(exact, { variables: { x: { start: 3, lower: 0 } }, minimize: "x" });
    expect(result).toMatchObject({ status: "optimal", x: near([0], 8), iterations: 0 });
  });

  test("one that does nothing leads to no claim", () => {
    expect(solveWith(() => {}, disc).status).toBe("numerical-failure");
  });
});

test("in extended precision it meets a tolerance that float64 cannot", () => {
  const problem = { variables: { x: { start: 3 } }, minimize: "x", subjectTo: ["x^3 >= 2"] };
  const tight = { ...options, tolerance: 1e-11 };
  const expected = { status: "optimal", x: near([Math.cbrt(2)], 10) };
  expect(solve(problem, { ...tight, digits: 30 })).toMatchObject(expected);
  expect(solve(problem, tight).status).toBe("numerical-failure");
});

test("a start that Algorithm 4 cannot take is refused", () => {
  expect(() => solve(disc, { ...options, start: { mu: 20 } })).toThrow(
    /above the start's violation, 20/,
  );
  expect(() => solve(disc, { ...options, start: { w: 2 } })).toThrow(/start.w must be 1/);
});

test("a start is pushed into the bounds if it is undefined, and otherwise blamed", () => {
  const minimize = "x - log(x)";
  expect(solve({ variables: { x: { lower: 0 } }, minimize }, options).x).toEqual(near([1]));
  expect(solve({ variables: { x: {} }, minimize }, options).message).toMatch(
    /log\(x\) is not finite/,
  );
});

test("the limit on iterations counts the oracle's Hessians", () => {
  const result = solve(disc, { ...options, maxIterations: 7 });
  expect(result).toMatchObject({ status: "iteration-limit", iterations: 7 });
});
