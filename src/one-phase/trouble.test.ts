import { describe, expect, it } from "vitest";
import { type Options, type Problem, solve, verify } from "../index.ts";

/** Variables named by the keys, each given as a start or in full. */
function problem(variables, minimize, ...subjectTo): Problem {
  const entries = Object.entries(variables);
  const full = entries.map(([name, v]) => [name, typeof v === "number" ? { start: v } : v]);
  return { variables: Object.fromEntries(full), minimize, subjectTo };
}

function expectOptimum(p: Problem, objective: number, within = 1e-4, options: Options = {}) {
  const result = solve(p, options);
  expect(result.status, result.message).toBe("optimal");
  expect(Math.abs(result.objective - objective)).toBeLessThan(within * (1 + Math.abs(objective)));
  expect(verify(p, result).verified).toBe(true);
  return result;
}

function expectStatus(p: Problem, status: string, options: Options = {}) {
  const result = solve(p, options);
  expect(result.status, result.message).toBe(status);
  expect(verify(p, result).verified).toBe(true);
  return result;
}

const positive = { lower: 0 };
const optima = (cases: [string, Problem, number, number?][]) =>
  it.each(cases.map(([name, p, f, within]) => ({ name, p, f, within })))(
    "$name",
    ({ p, f, within }) => {
      expectOptimum(p, f, within);
    },
  );

describe("functions undefined at the start or on a bound", () => {
  optima([
    [
      "entropy from its bounds",
      problem({ x: positive, y: positive }, "x*log(x) + y*log(y)", "x + y == 1"),
      -Math.LN2,
    ],
    ["a logarithm of a free variable", problem({ x: 0 }, "x - log(x)"), 1],
    ["a logarithm far from its domain", problem({ x: -500 }, "x - log(x - 1000)"), 1001],
    [
      "domains in opposite directions",
      problem({ x: 0, y: 0, z: 9 }, "x - log(x - 5) - y - log(-7 - y) - sqrt(1 - z^2)"),
      13,
    ],
    ["a narrow domain", problem({ x: 0 }, "-log(x - 3) - log(3.01 - x)"), -2 * Math.log(0.005)],
    ["nested logarithms", problem({ x: -4 }, "x/exp(1) - log(log(x))"), 1],
    ["a pole", problem({ x: 0 }, "x^2 + 1/x^2"), 2],
    [
      "a norm at the origin",
      problem({ x: 0, y: 0 }, "(x - 3)^2 + (y - 4)^2", "sqrt(x^2 + y^2) <= 1"),
      16,
    ],
    ["an overflow", problem({ x: 1000 }, "exp(x) - x"), 1],
    [
      "a root whose minimum is on its bound",
      problem({ x: { start: 1, lower: 0 } }, "sqrt(x) + x"),
      0,
    ],
    ["a root kept defined by a constraint", problem({ x: 1 }, "sqrt(x) + x", "x >= 0"), 0],
    [
      "a root kept defined by a constraint that fails at the start",
      problem({ x: -1, y: 0 }, "x^1.5 + x + (y - 1)^2", "x >= 0"),
      0,
    ],
    [
      "a fractional power in a constraint",
      problem({ x: 0, y: 0 }, "x + y", "x^0.5 * y^0.5 >= 2"),
      4,
    ],
    [
      "a root of a fixed zero",
      problem({ x: { lower: 0, upper: 0 }, y: 0 }, "sqrt(x) + (y - 1)^2"),
      0,
    ],
  ]);

  it("names the expression when no point is in the domain", () => {
    const result = solve(problem({ x: 0 }, "x^2", "log(-1 - x^2) <= 0"));
    expect(result.status).toBe("numerical-failure");
    expect(result.message).toMatch(/constraint.*log\(-1 - x\^2\)/);
  });
});

describe("degenerate starts and rows", () => {
  optima([
    ["a row with no gradient", problem({ x: 0, y: 0 }, "x^2 + 2*y^2", "x^2 + y^2 >= 1"), 1],
    ["a circle from its centre", problem({ x: 0, y: 0 }, "x + y", "x^2 + y^2 == 2"), -2],
    ["an inflection", problem({ x: 0 }, "x^2", "x^3 >= 1"), 1],
    ["a triple product", problem({ x: 0, y: 0, z: 0 }, "x^2 + y^2 + z^2", "x*y*z == 8"), 12],
    ["a start at a saddle", problem({ x: 0, y: 0 }, "x^2 - y^2 + y^4"), -0.25],
    ["a start at a maximum", problem({ x: 0 }, "cos(x)"), -1],
    [
      "a maximum along alternating signs",
      problem(
        Object.fromEntries([..."abcd"].map((name) => [name, { start: 0, lower: -2, upper: 2 }])),
        "-8*(b - a + d - c)^2",
      ),
      -512,
    ],
    [
      "a Newton step that lands on a saddle",
      problem({ x: 1, y: 0 }, "x^2 + y^2*(x - 0.5) + y^4"),
      -1 / 12,
    ],
    [
      "a symmetric start",
      problem({ x: { start: 1, lower: 0 }, y: { start: 1, lower: 0 } }, "x*y", "x + y == 2"),
      0,
    ],
    ["a symmetric start on a curve", problem({ x: 1, y: 1 }, "x*y", "x^2 + y^2 == 2"), -1],
    ["every variable fixed", problem({ x: { lower: 2, upper: 2 } }, "x^2", "x <= 3"), 4],
    [
      "more equalities than variables",
      problem({ x: 0, y: 0 }, "x", "x + y == 3", "x - y == 1", "x*y == 2", "x^2 == 4"),
      2,
    ],
    [
      "repeated rows",
      problem({ x: 5, y: 5 }, "x^2 + y^2", "x + y == 2", "x + y == 2", "2*x + 2*y >= 4"),
      2,
    ],
  ]);

  it("leaves a saddle on a curved equality when δ only just makes ℳ + δI definite", () => {
    const box = { start: 0, lower: -2, upper: 2 };
    const p = problem(
      { x: box, y: box, z: box },
      "-(2*x + 2*y - z)^2 - 2*cos(x + y - z)",
      "(x - 2*z)^2 + 2*x + 2*y == 0",
      "(-2*x + z)^2 - 2*z <= 3",
    );
    const result = solve(p, { preset: "paper", negativeCurvature: true, maxIterations: 50 });
    expect(result.iterations).toBeGreaterThan(3);
    expect(result.x[2]).toBeGreaterThan(1e-3);
  });

  it("gives a fixed variable its dual", () => {
    const result = expectOptimum(
      problem({ x: { lower: 3, upper: 3 }, y: 0 }, "x^2 + y", "y >= 2*x"),
      15,
    );
    expect(result.boundDuals[0]).toBeCloseTo(8, 5);
  });

  it("names crossed bounds", () => {
    const result = expectStatus(
      problem({ x: 0, y: { lower: 2, upper: 1 } }, "x + y"),
      "infeasible",
    );
    expect(result.message).toContain("lower bound of y");
  });

  it("finds a constant row infeasible", () => {
    expectStatus(
      problem({ x: { start: 1, upper: 2 } }, "x^2", "0*x == 0", "0*x <= -1"),
      "infeasible",
    );
  });
});

describe.each([1e-12, 1e-8, 1e-4, 1e4, 1e8])("a scale of %s", (t) => {
  it("leaves an infeasible pair infeasible", () => {
    expectStatus(problem({ x: 0 }, "x^2", `${t}*x >= ${2 * t}`, "x <= 1"), "infeasible");
    expectStatus(
      problem({ x: 0, y: 0 }, "x", `${t}*(x^2 + y^2) <= ${t}`, `${t}*(x + y) >= ${3 * t}`),
      "infeasible",
    );
  });

  it("leaves the optimum of scaled rows", () => {
    expectOptimum(problem({ x: 0, y: 3 }, "x + y", `${t}*(x^2 + y^2) == ${2 * t}`), -2);
    expectOptimum(
      problem({ x: 0, y: 0 }, "x^2 + y^2", `${t}*(x + y - 2) >= 0`, `${t}*(x - y) == 0`),
      2,
    );
  });

  it("leaves the minimiser of a scaled objective", () => {
    const valley = solve(problem({ x: -1.2, y: 1 }, `${t}*((1 - x)^2 + 100*(y - x^2)^2)`));
    expect([valley.status, valley.x[0]]).toEqual(["optimal", expect.closeTo(1, 2)]);
    const corner = solve(problem({ x: positive, y: positive }, `${t}*(-x - 2*y)`, "x + y <= 1"));
    expect([corner.status, corner.x[1]]).toEqual(["optimal", expect.closeTo(1, 3)]);
  });
});

describe("an optimum far from the start", () => {
  optima([
    ["behind a row", problem({ x: 0 }, "x", "x >= 1e9"), 1e9],
    ["at a far bound", problem({ x: { upper: 1e15 } }, "-x"), -1e15],
    ["at a far row", problem({ x: positive, y: positive }, "-x - 2*y", "x + y <= 1e14"), -2e14],
    ["of a flat parabola", problem({ x: 0 }, "1e-13*x^2 - 2*x"), -1e13],
    ["behind a logarithm", problem({ x: 1 }, "x", "log(x) >= 20"), Math.exp(20)],
    ["in a far disc", problem({ x: 0, y: 0 }, "x", "(x - 1e6)^2 + (y - 1e6)^2 <= 1"), 1e6 - 1],
    ["between nearly parallel rows", problem({ x: 0, y: 0 }, "x", "y >= 1", "y <= 1e-7*x"), 1e7],
    ["at the edge of a huge disc", problem({ x: 0, y: 0 }, "-x", "x^2 + y^2 <= 1e16"), -1e8],
  ]);
});

describe("constraints without a qualification", () => {
  optima([
    [
      "complementarity",
      problem({ x: positive, y: positive }, "(x - 1)^2 + (y - 1)^2", "x*y == 0"),
      1,
    ],
    [
      "complementarity at the corner",
      problem({ x: positive, y: positive }, "(x + 1)^2 + (y + 1)^2", "x*y <= 0"),
      2,
    ],
    ["a double root", problem({ x: 1 }, "x", "x^2 <= 0"), 0],
    [
      "a cusp",
      problem(
        { x: { start: -2, lower: 0 }, y: { start: -2, lower: 0 } },
        "(x - 2)^2 + y^2",
        "y <= (1 - x)^3",
      ),
      1,
      1e-3,
    ],
    [
      "touching discs",
      problem({ x: 3, y: 3 }, "y", "(x - 1)^2 + y^2 <= 1", "(x + 1)^2 + y^2 <= 1"),
      0,
    ],
  ]);
});

describe.each(["practical", "paper"] as const)("the three claims, under %s", (preset) => {
  it("finds an optimum with its duals", () => {
    const p = {
      variables: { x: positive, y: positive },
      maximize: "3*x + 5*y",
      subjectTo: ["x <= 4", "2*y <= 12", "3*x + 2*y <= 18"],
    };
    const { duals } = expectOptimum(p, 36, 1e-5, { preset });
    expect(duals).toEqual([0, 1.5, 1].map((dual) => expect.closeTo(dual, 4)));
  });

  it("names the rows that conflict, largest weight first", () => {
    const p = {
      variables: { x: {}, y: {} },
      minimize: "x^2 + y^2",
      subjectTo: { spare: "y <= 9", steep: "4*x <= 4", demand: "x >= 2" },
    };
    const result = expectStatus(p, "infeasible", { preset });
    const rows = result.status === "infeasible" ? result.certificate.rows : [];
    expect(rows.slice(0, 2).map(({ name, weight }) => [name, weight])).toEqual([
      ["demand", expect.closeTo(0.8, 4)],
      ["steep", expect.closeTo(0.2, 4)],
    ]);
  });

  it.each([
    problem({ x: 0 }, "x"),
    problem({ x: 1, y: 1 }, "-x^3 - y^3", "x + y >= 1"),
    problem({ x: positive, y: positive }, "-x - y", "x - y <= 1"),
    problem({ x: positive, y: positive }, "-x", "x - y == 1"),
  ])("finds $minimize with $subjectTo unbounded", (p) => {
    expectStatus(p, "unbounded", { preset });
  });

  it("does not call an infeasible problem unbounded", () => {
    expectStatus(problem({ x: 0, y: 0 }, "-x", "y <= 0", "y >= 1"), "infeasible", { preset });
    expectStatus(problem({ x: 0, y: 0 }, "-x", "x - y <= 0", "x - y >= 1"), "infeasible", {
      preset,
    });
  });
});

describe("claims that rounding or scaling would fake", () => {
  it("does not call a problem unbounded because its shifted form is", () => {
    expectOptimum(problem({ x: 0, y: 0 }, "-x", "x*y <= 1", "y == 1"), -1);
  });

  it("keeps iterates that diverge a second time feasible enough to certify", () => {
    const p = problem(
      { a: 0, b: { start: 0, upper: 0 }, c: { start: -2, upper: -1 }, d: -4, e: 0 },
      "(a - c + 2*d - 4)^4 - 6*a - 3*c + 3*d - e",
      "2*(2*b - 2*c + d - 3)^2 + 2*(a + d - 1)^2 + a + b + c + 2*d - e <= -1",
      "2*a + c - d == -3",
      "exp(-2*b - c - d - 3) + 2*(-a - b + 2*d - 3)^4 + 2*a - 2*b - 2*c + 2*d - e <= 11",
    );
    const loose = { unboundednessTolerance: 1e-7 };
    const result = solve(p, loose);
    expect(result.status, result.message).toBe("unbounded");
    expect(verify(p, result, loose).verified).toBe(true);
  });

  it("does not take a violation that a huge x absorbs for feasibility", () => {
    const row = "3*(x - 2) - 3*(y - 2) + (z + 1)";
    const p = problem(
      { x: { upper: 5 }, y: -4, z: -1 },
      "-2*x - z",
      `${row} == 0`,
      `${row} >= 1.8`,
    );
    expectStatus(p, "infeasible");
  });

  it("does not let a tiny row's huge dual excuse the residual", () => {
    expectStatus(
      problem({ x: { start: 5, lower: -2 }, y: 0 }, "-x - y", "1e-9*(y - x) <= 0"),
      "unbounded",
    );
  });

  it("does not call every point of a tiny objective optimal", () => {
    expectStatus(problem({ x: 0, y: 0 }, "-1e-9*x", "x - y <= 1"), "unbounded");
  });
});

describe("a warm start", () => {
  const hs071 = (product: number): Problem => ({
    variables: Object.fromEntries(
      [1, 5, 5, 1].map((start, j) => ["abcd"[j], { start, lower: 1, upper: 5 }]),
    ),
    minimize: "a*d*(a + b + c) + c",
    subjectTo: [`a*b*c*d >= ${product}`, "a^2 + b^2 + c^2 + d^2 == 40"],
  });
  const diet = (need: number) =>
    problem(
      { x: positive, y: positive, z: positive },
      "2*x + 3*y + 7*z",
      `x + 2*y + z >= ${need}`,
      "3*x + y + z >= 9",
      "x + y + z <= 50",
    );

  it.each([
    [hs071(25), hs071(25.2)],
    [diet(8), diet(8.1)],
  ])("takes at most half the iterations after a small change", (before, after) => {
    const cold = solve(after);
    const warm = expectOptimum(after, cold.objective, 1e-5, { start: solve(before) });
    expect(warm.iterations).toBeLessThanOrEqual(cold.iterations / 2);
  });
});

describe("leastViolation", () => {
  it("returns the point of least total violation, not of least largest", () => {
    const p = problem({ x: 9 }, "x^2", "x <= 0", "x <= 1", "x >= 10");
    expect(expectStatus(p, "infeasible", { leastViolation: true }).x[0]).toBeLessThan(1.001);
    expect(solve(p).x[0]).toBeGreaterThan(2);
  });

  it("says so when the search fails, as where f is undefined at the minimiser", () => {
    const rows = ["x <= 0", "x <= 1", "x >= 10"];
    const message = (f) =>
      expectStatus(problem({ x: 9 }, f, ...rows), "infeasible", { leastViolation: true }).message;
    expect(message("sqrt(x - 3)")).toContain("another point may violate less");
    expect(message("(x - 3)^2")).not.toContain("violate less");
  });

  it("is not thrown along a direction in which nothing changes", () => {
    const p = problem(
      { a: 0, b: { start: 0, lower: -3, upper: -2 }, c: 2, d: 3 },
      "-8*a + b - 6*c",
      "2*a - 2*b + 2*c - d <= 5",
      "2*a - 2*b + 2*c - d <= 5",
      "2*a + b + c + d == -3",
      "-2*a + 0.25*b - 1.5*c <= -1.5",
    );
    const result = expectStatus(p, "infeasible", { preset: "paper", leastViolation: true });
    expect(result.message).not.toContain("violate less");
    expect(result.iterations).toBeLessThan(100);
  });

  it("works on callbacks", () => {
    const result = solve(
      {
        variables: [{ start: 9 }],
        subjectTo: [{ upper: 1 }, { lower: 10 }],
        minimize: ([x]) => x,
        gradient: () => [1],
        constraints: ([x]) => [x * x, x],
        jacobian: ([x]) => [[2 * x], [1]],
        hessian: (_x, _weight, y) => [[2 * y[0]]],
      },
      { leastViolation: true },
    );
    expect([result.status, result.x[0]]).toEqual(["infeasible", expect.closeTo(1, 3)]);
  });
});
