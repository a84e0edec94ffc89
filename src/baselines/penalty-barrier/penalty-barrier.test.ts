import { describe, expect, test } from "vitest";
import { InputError } from "../../input-error.ts";
import { solve } from "../../solver/solve.ts";
import { disc, distance, recorded } from "../test-runs.ts";

const method = "penalty-barrier";

test("solves Hock and Schittkowski's problem 71", () => {
  const box = (start: number) => ({ start, lower: 1, upper: 5 });
  const result = solve(
    {
      variables: { a: box(1), b: box(5), c: box(5), d: box(1) },
      minimize: "a*d*(a + b + c) + c",
      subjectTo: ["a*b*c*d >= 25", "a^2 + b^2 + c^2 + d^2 == 40"],
    },
    { method },
  );
  expect(result.status).toBe("optimal");
  expect(result.objective).toBeCloseTo(17.0140173, 4);
  expect(distance(result.duals, [0.5522937, -0.1614686])).toBeLessThan(1e-4);
});

test("solves more equalities than variables", () => {
  const subjectTo = ["x + y == 3", "x*y == 2", "x^2 + y^2 == 5", "y - x == 1"];
  const result = solve({ variables: { x: {}, y: {} }, minimize: "x + y^2", subjectTo }, { method });
  expect(result.status).toBe("optimal");
  expect(distance(result.x, [1, 2])).toBeLessThan(1e-6);
});

test("ends inconsistent equalities at their least-squares point, with a certificate", () => {
  const subjectTo = ["x + y == 1", "x + y == 2", "x + y == 6"];
  const result = solve(
    { variables: { x: {}, y: {} }, minimize: "(x - y - 1)^2", subjectTo },
    { method },
  );
  expect(result.status).toBe("infeasible");
  expect(distance(result.x, [2, 1])).toBeLessThan(1e-4);
});

test("goes past ρ_E and ω_E when they are too large for the tolerance", () => {
  const problem = {
    variables: { x: {}, y: {} },
    minimize: "1e4*x + (y - 1e5)^2",
    subjectTo: ["x == 1"],
  };
  const result = solve(problem, { method });
  expect(result.status).toBe("optimal");
  expect(Math.abs(result.x[0] - 1)).toBeLessThan(1e-6);
});

test("solves each stage directly with D = 0", () => {
  const result = solve(disc(), { method, penaltyRelaxation: 0 });
  expect(result.status).toBe("optimal");
  expect(distance(result.x, [-1, -2])).toBeLessThan(1e-4);
});

test("steps no further than a radius that at most triples", () => {
  const problem = { variables: { x: {} }, minimize: "(x - 1000)^2" };
  const { records } = recorded(problem, { method, radiusStart: 2 });
  const steps = [1, 2, 3, 4].map((k) => records[k].x[0] - records[k - 1].x[0]);
  expect(distance(steps, [2, 6, 18, 54])).toBeLessThan(1e-3);
});

test("finds 400 active inequalities in a few iterations", () => {
  const names = Array.from({ length: 400 }, (_, j) => `x${j}`);
  const problem = {
    variables: Object.fromEntries(names.map((name) => [name, { start: 1, lower: 0 }])),
    minimize: names.map((name) => `(${name} - 2)^2`).join(" + "),
    subjectTo: names.slice(1).map((name, j) => `${name} + ${names[j]} <= 1`),
  };
  const result = solve(problem, { method, tauStart: 1e-6, omegaStart: 1e-7 });
  expect(result.status).toBe("optimal");
  expect(result.objective).toBeCloseTo(400 * 1.5 ** 2, 1);
  expect(result.iterations).toBeLessThan(10);
});

describe("the local rate", () => {
  const lastStage = {
    method,
    tauStart: 1e-12,
    omegaStart: 1e-2,
    tolerance: 1e-13,
    rhoEnd: 1e-15,
  } as const;

  test("is quadratic at a fixed ω and τ, with ρ = ρ_E", () => {
    const problem = {
      variables: { x: { start: 0.9 }, y: { start: 0.5, lower: -3 } },
      minimize: "exp(x) + exp(y) - x - y",
      subjectTo: ["x - y + x^2/10 == 0"],
    };
    const { records } = recorded(problem, { ...lastStage, penaltyRelaxation: 0 });
    const errors = records.map(({ x }) => distance(x, [0, 0])).filter((error) => error > 1e-11);
    expect(errors.at(-1)).toBeLessThan(1e-5);
    expect(errors.length).toBeGreaterThan(3);
    errors.slice(1).forEach((error, k) => expect(error).toBeLessThan(errors[k] ** 2));
    expect(records[errors.length].delta).toBe(1e-15);
  });

  // Against §3 of the paper: the barrier's curvature counts at the far side of the trust region.
  test("is linear where a bound blocks negative curvature, since ρ stays 10", () => {
    const problem = {
      variables: { x: { start: 0.9, lower: 0, upper: 1 }, y: { start: 0.5 } },
      minimize: "-x^2 + y^2/2",
    };
    const { result, records } = recorded(problem, { method });
    expect(result.status).toBe("optimal");
    const [before, last] = records.slice(-2);
    expect(last.delta).toBeCloseTo(10);
    expect(last.x[1] / before.x[1]).toBeCloseTo(10 / 11, 3);
  });
});

test("refuses extended precision", () => {
  expect(() => solve(disc(), { method, digits: 30 })).toThrow(InputError);
  expect(() => solve(disc(), { method, digits: 30 })).toThrow(/float64 only/);
});
