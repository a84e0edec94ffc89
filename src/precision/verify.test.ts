import { describe, expect, it } from "vitest";
import { InputError } from "../input-error.ts";
import { hs071, hs071Formulas } from "../problem/test-problems.ts";
import type { Problem } from "../problem/problem.ts";
import { type Options, solve } from "../solver/solve.ts";
import { verify } from "./verify.ts";

const problems = {
  optimal: hs071Formulas,
  maximum: {
    variables: { x: { upper: 1 }, y: {}, z: { lower: 2, upper: 2 } },
    maximize: "z*x - (y - 3)^2",
    subjectTo: ["y <= 2", "x + y >= -5"],
  },
  infeasible: {
    variables: { x: {}, y: { lower: 0 } },
    minimize: "x",
    subjectTo: { disc: "x^2 + y^2 <= 1", line: "x - y >= 2" },
  },
  crossed: { variables: { x: { start: -1 } }, subjectTo: ["2 <= log(x) <= 1"] },
  unbounded: { variables: { x: { lower: 0 }, y: {} }, minimize: "-x", subjectTo: ["y >= x"] },
};
type Name = keyof typeof problems;

/** The result as it comes back from a file. */
const stored = (problem: Problem, options?: Options) =>
  JSON.parse(JSON.stringify(solve(problem, { maxIterations: 200, ...options })));
const failures = (...args: Parameters<typeof verify>) =>
  verify(...args).checks.flatMap(({ name, holds }) => (holds ? [] : [name]));

describe("verify", () => {
  it.each(Object.keys(problems) as Name[])("accepts the solver's result: %s", (name) => {
    for (const options of [{}, { preset: "paper" }, { digits: 25 }] as const) {
      const result = stored(problems[name], options);
      expect(result.certificate).toBeDefined();
      expect(failures(problems[name], result)).toEqual([]);
    }
  });

  type Stored = ReturnType<typeof stored>;
  it.each<[Name, string, (result: Stored) => unknown]>([
    ["optimal", "dual residual", (r) => (r.duals[0] *= 1.001)],
    ["optimal", "dual residual", (r) => (r.boundDuals[0] = 0)],
    ["optimal", "relative violation", (r) => (r.x[1] += 1e-4)],
    ["optimal", "relative violation", (r) => (r.x[1] = null)],
    ["optimal", "error in the stated objective", (r) => (r.objective -= 1e-8)],
    ["optimal", "error in the stated objective", (r) => (r.objective = null)],
    ["optimal", "error in the stated violation", (r) => (r.violation += 1e-9)],
    ["optimal", "the certificate's tolerance", (r) => (r.certificate.tolerance = 0.1)],
    ["optimal", "the certificate's tolerance", (r) => delete r.certificate.tolerance],
    ["optimal", "complementarity", (r) => (r.certificate.tolerance = 1e-30)],
    ["optimal", "error in the stated gap", (r) => (r.certificate.gap = 1)],
    ["optimal", "−yᵀa(x)", (r) => (r.status = "infeasible")],
    ["optimal", "ratio (23)", (r) => (r.status = "unbounded")],
    ["maximum", "dual on a side with no bound", (r) => (r.duals[1] = 0.5)],
    ["maximum", "error in a fixed variable's dual", (r) => (r.boundDuals[2] += 1)],
    ["maximum", "relative violation", (r) => (r.x[2] = 3)],
    ["infeasible", "relative violation", (r) => (r.status = "optimal")],
    ["infeasible", "relative ‖∇a(x)ᵀy‖∞", (r) => (r.x[0] += 0.01)],
    ["infeasible", "relative ‖∇a(x)ᵀy‖∞", (r) => (r.certificate.rows[0].weight *= 1.01)],
    ["infeasible", "relative ‖∇a(x)ᵀy‖∞", (r) => r.certificate.rows.shift()],
    ["infeasible", "−yᵀa(x)", (r) => (r.certificate.rows = [])],
    [
      "infeasible",
      "weights that are negative or on no row",
      (r) => (r.certificate.rows[0].weight = -1),
    ],
    [
      "infeasible",
      "weights that are negative or on no row",
      (r) => (r.certificate.rows[0].index = 9),
    ],
    [
      "infeasible",
      "weights that are negative or on no row",
      (r) => (r.certificate.rows[0].name = "c"),
    ],
    [
      "infeasible",
      "error in the stated weightedViolation",
      (r) => (r.certificate.weightedViolation *= 2),
    ],
    ["unbounded", "ratio (23)", (r) => (r.x = [1, 2])],
    ["unbounded", "ratio (23)", (r) => (r.x[1] = 0)],
  ])("rejects a tampered %s result by the check: %s", (name, check, tamper) => {
    const result = stored(problems[name]);
    tamper(result);
    expect(failures(problems[name], result)).toContain(check);
    expect(verify(problems[name], result).verified).toBe(false);
  });

  it("rejects a certificate of infeasibility for a feasible problem", () => {
    const subjectTo = { disc: "x^2 + y^2 <= 5", line: "x - y >= 2" };
    const result = stored(problems.infeasible);
    expect(failures({ ...problems.infeasible, subjectTo }, result)).toContain("−yᵀa(x)");
  });

  it("holds a result to the caller's tolerance, and says at which it verifies", () => {
    const answer = { status: "optimal", x: [1.0001], duals: [] };
    const problem = { variables: { x: {} }, minimize: "(x - 1)^2" };
    const { verified, verifiedTolerance, statement } = verify(problem, answer);
    expect([verified, verifiedTolerance]).toEqual([false, expect.closeTo(2e-4, 12)]);
    expect(statement).toContain("hold at tolerance = 2.0e-4");
    expect(verify(problem, answer, { tolerance: 3e-4 }).verified).toBe(true);
  });

  it("uses every digit, and requires the numbers to agree with them", () => {
    const problem = { variables: { x: { lower: 0 } }, minimize: "x", subjectTo: ["x^2 >= 2"] };
    const result = stored(problem, { digits: 60, tolerance: 1e-35 });
    expect(verify(problem, result)).toMatchObject({ verified: true, tolerance: 1e-35 });
    expect(verify(problem, { ...result, xDigits: [result.xDigits[0].slice(0, 28)] }).verified).toBe(
      false,
    );
    expect(verify(problem, { ...result, xDigits: undefined }).verified).toBe(false);
    expect(failures(problem, { ...result, x: [1.5] })).toEqual([
      "numbers that differ from their digits",
    ]);
  });

  it("accepts a result in fewer digits than float64 has", () => {
    expect(failures(problems.optimal, stored(problems.optimal, { digits: 13 }))).toEqual([]);
  });

  it("rejects divergence at a point that is far from feasible in a row of its own", () => {
    const problem = {
      variables: { x: {}, y: {} },
      minimize: "-x",
      subjectTo: ["y <= 0", "y >= 1"],
    };
    const answer = { status: "unbounded", x: [1e16, 0.5] };
    expect(failures(problem, answer)).toEqual(["violation over its row's terms"]);
  });

  it("warns when the objective owes much to the violation", () => {
    const problem = { variables: { x: {} }, minimize: "x", subjectTo: ["x^2 <= 0"] };
    const { verified, statement } = verify(problem, {
      status: "optimal",
      x: [-1e-4],
      duals: [-5e3],
    });
    expect([verified, statement]).toEqual([true, expect.stringContaining("less accurate")]);
  });

  it("lets no huge dual of a tiny row excuse a residual", () => {
    const problem = {
      variables: { x: {}, y: {} },
      minimize: "x + y^2",
      subjectTo: ["1e-9*x >= 0"],
    };
    const at = (y: number) => failures(problem, { status: "optimal", x: [0, y], duals: [1e9] });
    expect([at(0), at(1)]).toEqual([[], ["dual residual"]]);
  });

  it("counts a value as at a huge bound only if float64 can get no nearer", () => {
    const problem = { variables: { x: { upper: 1e15 } }, maximize: "x" };
    const at = (x: number) => failures(problem, { status: "optimal", x: [x], boundDuals: [1] });
    expect([at(1e15 - 0.125), at(1e15 - 8)]).toEqual([[], ["complementarity"]]);
  });

  it("accepts the certificate of a violated constant row", () => {
    const problem = { variables: { x: {} }, minimize: "x^2", subjectTo: ["0*x >= 1"] };
    const found = verify(problem, stored(problem));
    expect(found).toMatchObject({ status: "infeasible", verified: true, radius: Infinity });
  });

  it("gives Lemma 1's radius, and claims no more than convexity allows", () => {
    // At x = 10⁻⁷, x² + 1 is about 1 and its slope is 2·10⁻⁷.
    const problem = { variables: { x: {} }, subjectTo: ["x^2 <= -1"] };
    const { radius, statement } = verify(problem, { status: "infeasible", x: [1e-7], duals: [-1] });
    expect(radius).toBeCloseTo(5e6, 3);
    expect(statement).toMatch(
      /If the weighted constraints are convex.*within 5.0e\+6 of x in the 1-norm/,
    );
    const box = { variables: { x: { lower: 0, upper: 1 } }, subjectTo: ["2*x >= 3"] };
    expect(verify(box, solve(box)).statement).toMatch(/linear.*no point at all is feasible/);
  });

  it.each(["optimal", "maximum", "infeasible"] as Name[])("infers the bound duals: %s", (name) => {
    const { status, x, duals } = solve(problems[name]);
    expect(failures(problems[name], { status, x, duals })).toEqual([]);
    const doubled = duals.map((dual, i) => (i === 0 ? 2 * dual : dual));
    expect(verify(problems[name], { status, x, duals: doubled }).verified).toBe(false);
  });

  it("checks the point of a result that claims nothing", () => {
    const result = stored(problems.optimal, { maxIterations: 1 });
    expect(verify(problems.optimal, result).statement).toContain("claims nothing");
    expect(verify(problems.optimal, { ...result, objective: 0 }).verified).toBe(false);
  });

  it("allows for float64's cancellation in the stated objective", () => {
    const problem = { variables: { x: {} }, minimize: "(x - 0.3)^2 + 1e9*x - 1e9*x + 0.1" };
    const objective = 0.1 + 1e9 * 0.3 - 1e9 * 0.3;
    expect(failures(problem, { status: "optimal", x: [0.3], objective })).toEqual([]);
    expect(failures(problem, { status: "optimal", x: [0.3], objective: 0.101 })).toHaveLength(1);
  });

  it.each([
    [{ status: "solved" }, /status must be one of/],
    [{ x: [1] }, /x has 1 entries, but the problem needs 4/],
    [{ duals: [1, "2"] }, /duals\[1\] must be a number/],
    [{ xDigits: ["1", "0x10", "1", "1"] }, /xDigits\[1\] must be a decimal/],
    [{ certificate: 3 }, /certificate must be an object/],
    [{ formatVersion: 2 }, /formatVersion/],
  ])("refuses a result of the wrong form: %j", (change, message) => {
    const result = { ...stored(problems.optimal), ...change };
    expect(() => verify(problems.optimal, result)).toThrow(message);
  });

  it("refuses callbacks and wrong options", () => {
    const result = solve(hs071);
    expect(() => verify(hs071, result)).toThrow(InputError);
    expect(() => verify(hs071Formulas, result, { tolerance: 2 })).toThrow("in (0, 1)");
    expect(() => verify(hs071Formulas, result, { tolerence: 0.1 } as object)).toThrow("tolerance");
  });
});
