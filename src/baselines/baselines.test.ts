import { describe, expect, test } from "vitest";
import { commonOptions } from "../method/common-options.ts";
import { solve } from "../solver/solve.ts";
import { disc, distance, recorded } from "./test-runs.ts";

test.each(commonOptions.method.choices)("%s solves the disc from (0.5, 0.2)", (method) => {
  const result = solve(disc(), { method });
  expect(result.status).toBe("optimal");
  expect(distance(result.x, [-1, -2])).toBeLessThan(1e-4);
  expect(result.duals[0]).toBeCloseTo(-0.5, 4);
});

describe.each(["barrier", "primal-dual", "penalty-barrier"] as const)("%s", (method) => {
  test("does the same under both presets", () => {
    const [paper, practical] = (["paper", "practical"] as const).map((preset) =>
      recorded(disc(8, 8), { method, preset }),
    );
    expect(practical.records).toEqual(paper.records);
    expect(practical.result.x).toEqual(paper.result.x);
  });

  test("reports duals in the problem's sense, with ranges and a fixed variable", () => {
    const result = solve(
      {
        variables: { x: { lower: 0 }, y: { lower: 0 }, two: { lower: 2, upper: 2 } },
        maximize: "3*x + 5*y",
        subjectTo: ["x <= 4", "1 <= two*y <= 12", "-3*x - 2*y >= -18"],
      },
      { method },
    );
    expect(result.status).toBe("optimal");
    expect(distance(result.x, [2, 6, 2])).toBeLessThan(1e-4);
    expect(distance(result.duals, [0, 1.5, -1])).toBeLessThan(1e-4);
  });

  test("solves a problem with no rows", () => {
    const variables = { x: { start: -1.2 }, y: { start: 1 } };
    const result = solve({ variables, minimize: "100*(y - x^2)^2 + (1 - x)^2" }, { method });
    expect(result.status).toBe("optimal");
    expect(distance(result.x, [1, 1])).toBeLessThan(1e-4);
  });

  test("leaves a hilltop by convexifying", () => {
    const problem = { variables: { x: { start: 0.6, lower: -1, upper: 2 } }, minimize: "-4*x^2" };
    const { result, records } = recorded(problem, { method });
    expect(records[1].delta).toBeGreaterThan(1);
    expect(result.status).toBe("optimal");
    expect(result.x[0]).toBeCloseTo(2, 5);
  });

  test("stops at a start that is already stationary", () => {
    const variables = { x: { start: 1, lower: -5, upper: 5 } };
    expect(solve({ variables, minimize: "(x - 1)^2" }, { method }).status).toBe("optimal");
  });

  test("accepts a problem whose variables are all fixed", () => {
    const problem = { variables: { x: { lower: 1, upper: 1 } }, minimize: "x^2" };
    expect(solve({ ...problem, subjectTo: ["x <= 2"] }, { method }).status).toBe("optimal");
    expect(solve({ ...problem, subjectTo: ["x >= 2"] }, { method }).status).toBe("infeasible");
  });

  test("certifies infeasibility", () => {
    const subjectTo = ["x^2 + y^2 <= 1", "x + y >= 3"];
    const result = solve({ variables: { x: {}, y: {} }, minimize: "x", subjectTo }, { method });
    if (result.status !== "infeasible") return expect.unreachable(result.message);
    expect(result.certificate.rows).toHaveLength(2);
  });

  test("finds a problem unbounded", () => {
    const variables = { x: { start: 1, lower: 0 }, y: {} };
    const result = solve({ variables, minimize: "-x", subjectTo: ["y <= x"] }, { method });
    expect(result.status).toBe("unbounded");
  });

  test("backs away from where the objective is undefined", () => {
    const result = solve({ variables: { x: { start: 30 } }, minimize: "x - log(x)" }, { method });
    expect(result.status).toBe("optimal");
    expect(result.x[0]).toBeCloseTo(1, 5);
  });

  test("names what is undefined at the start", () => {
    const result = solve({ variables: { x: { start: -1 } }, minimize: "log(x)" }, { method });
    expect(result.status).toBe("numerical-failure");
    expect(result.message).toContain("log(x)");
  });

  test("fails, and does not claim, at a tolerance that float64 cannot reach", () => {
    const variables = { x: { start: 1, lower: 0 } };
    const result = solve({ variables, minimize: "(x^2 - 2)^2" }, { method, tolerance: 1e-25 });
    expect(result.status).toBe("numerical-failure");
    expect(result.x[0]).toBeCloseTo(Math.SQRT2, 8);
  });

  test("counts its work and keeps to the iteration limit", () => {
    const result = solve(disc(8, 8), { method, maxIterations: 2 });
    expect(result).toMatchObject({ status: "iteration-limit", iterations: 2 });
    expect(result.factorizations).toBeGreaterThanOrEqual(2);
  });
});
