import { describe, expect, test } from "vitest";
import { InputError } from "../../input-error.ts";
import { solve } from "../../solver/solve.ts";
import { disc, distance, recorded } from "../test-runs.ts";

describe.each(["barrier", "primal-dual"] as const)("%s", (method) => {
  test("keeps an interior start as it is, and stays inside", () => {
    const { records } = recorded(disc(2.236, 0), { method });
    expect([...records[0].x]).toEqual([2.236, 0]);
    expect(records.filter(({ kind }) => kind === "start")).toHaveLength(1);
    for (const { x } of records) expect(x[0] ** 2 + x[1] ** 2).toBeLessThan(5);
  });

  test("restarts after a phase one from outside", () => {
    const { result, records } = recorded(disc(20, 8), { method });
    const restart = records.findLastIndex(({ kind }) => kind === "start");
    expect(records[0].violation).toBeGreaterThan(100);
    for (const { note } of records.slice(0, restart)) expect(note).toMatch(/^phase one/);
    for (const { violation } of records.slice(restart)) expect(violation).toBe(0);
    expect(distance(result.x, [-1, -2])).toBeLessThan(1e-4);
  });

  test("finds the interior of c = (x, 1 − 2x), where the lecture's phase one is unbounded", () => {
    const subjectTo = ["x >= 0", "1 - 2*x >= 0"];
    const result = solve(
      { variables: { x: { start: -3 } }, minimize: "-x", subjectTo },
      { method },
    );
    expect(result.status).toBe("optimal");
    expect(result.x[0]).toBeCloseTo(0.5, 5);
  });

  test("does not let phase one drift to where the objective overflows", () => {
    const variables = { x: { start: -2 }, y: { start: 3, upper: -1 } };
    const subjectTo = ["y <= -2", "2*y - x <= -5"];
    const { result, records } = recorded(
      { variables, minimize: "x^2 + y^2 + exp(2*x)", subjectTo },
      { method },
    );
    expect(result.status).toBe("optimal");
    expect(Math.max(...records.map(({ x }) => x[0]))).toBeLessThan(10);
  });

  test("finds an interior that is far away", () => {
    const result = solve(
      { variables: { x: {} }, minimize: "x", subjectTo: ["x >= 1e7"] },
      { method },
    );
    expect(result.status).toBe("optimal");
  });

  test("finds an interior that is only 10⁻⁸ wide", () => {
    const subjectTo = ["x >= 1", "x <= 1.00000001"];
    expect(solve({ variables: { x: {} }, minimize: "x", subjectTo }, { method }).status).toBe(
      "optimal",
    );
  });

  test.each([
    [{ line: "x + y == 1" }, /constraint line is an equality, so the problem has no interior/],
    [["x + y <= 1", "x + y >= 1"], /strictly interior point, but phase one/],
    [["x >= 0", "-2 <= 2*x <= 0", "-3 <= x <= 0"], /strictly interior point, but phase one/],
    [["x^2 + y^2 <= 0"], /strictly interior point, but phase one/],
  ])("refuses %j", (subjectTo, reason) => {
    const attempt = () =>
      solve({ variables: { x: { start: 3 }, y: {} }, minimize: "x^2", subjectTo }, { method });
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(reason);
  });

  test("does not jam against a curved boundary", () => {
    const variables = { x: { start: -2, upper: 1 }, y: {} };
    const subjectTo = ["(2*x)^4 + 2*x + y <= 0"];
    const result = solve({ variables, minimize: "(x - 2)^2 + (y - 1)^2", subjectTo }, { method });
    expect(result.status).toBe("optimal");
    expect(result.iterations).toBeLessThan(100);
  });

  test("takes μ₀ from the start before the option", () => {
    expect(recorded(disc(), { method, barrierStart: 7 }).records[0].mu).toBe(7);
    expect(recorded(disc(), { method, barrierStart: 7, start: { mu: 3 } }).records[0].mu).toBe(3);
  });

  test("reaches 20 digits in extended precision, through phase one", () => {
    const result = solve(disc(8, 8), { method, digits: 45, tolerance: 1e-21 });
    expect(result.status).toBe("optimal");
    expect(result.xDigits?.[0]).toMatch(/^-(1\.0{19}|0\.9{19}|9\.9{18})/);
  });
});

test("after μ falls, the primal step is cut to about μ⁺/μ and the primal-dual one is whole", () => {
  const problem = { variables: { x: { start: 1, lower: 0 } }, minimize: "x + x^3/10" };
  const firstStepAt = (method: "barrier" | "primal-dual") =>
    recorded(problem, { method }).records.find(({ mu }) => mu < 2e-4);
  expect(firstStepAt("barrier")?.alphaP).toBeCloseTo(0.1, 1);
  expect(firstStepAt("primal-dual")).toMatchObject({ accepted: true, alphaP: 1 });
});

test("primal-dual keeps (x, y) when the starting step is infeasible", () => {
  const problem = { variables: { x: { start: 1, lower: 0 } }, minimize: "sqrt(x + 0.01) + x" };
  const { records } = recorded(problem, { method: "primal-dual" });
  const k = records.findIndex(({ note }) => note === "infeasible starting step");
  expect(records[k].x).toEqual(records[k - 1].x);
  expect(records[k].mu).toBeLessThan(records[k - 1].mu);
});

test("barrier recovers multipliers that rounding has taken from μ/c(x)", () => {
  const variables = { x: { start: 1 }, y: { start: 1 } };
  const problem = { variables, maximize: "1000*x*y", subjectTo: ["x + 3*y <= 70"] };
  const { result, records } = recorded(problem, { method: "barrier" });
  expect(result.status).toBe("optimal");
  expect(records.at(-1)?.note).toBe("multipliers from the Newton system");
  expect(result.duals[0]).toBeCloseTo(35000 / 3, 2);
});
