import { describe, expect, it } from "vitest";
import { type ArithmeticSettings, blocks } from "../arithmetic/arithmetic.ts";
import { Float64Arithmetic } from "../arithmetic/float64.ts";
import { startStep } from "../method/method.ts";
import { toModel } from "../problem/problem.ts";
import type { StandardForm } from "../problem/standard-form.ts";
import { hs071Formulas } from "../problem/test-problems.ts";
import type { AnyMethod } from "../solver/engine.ts";
import { completeOptions } from "../solver/options.ts";
import { solve } from "../solver/solve.ts";
import { DriftRun } from "./drift-run.ts";
import { drift } from "./drift.ts";

const disc = { variables: { x: {}, y: {} }, minimize: "x + y", subjectTo: ["x^2 + y^2 <= 2"] };

/** x ← x + ∇f(x), twice, from x = 1. */
const ascent: AnyMethod = function* ({ arithmetic, point }) {
  const { x: step } = blocks(arithmetic);
  arithmetic.assign(point.x, Float64Array.of(1));
  for (let k = 0; k < 3; k++) {
    arithmetic.combine(point.x, 1, point.x, 1, step);
    arithmetic.evaluate(point);
    arithmetic.differentiate(point);
    arithmetic.copy(step, point.gradientF);
    yield k === 0 ? startStep : { ...startStep, kind: "newton" };
  }
  return { status: "numerical-failure", reason: "Done." };
};

describe("drift", () => {
  it("leaves the float64 run as it is, and finds errors of the size of rounding", () => {
    const { rows, result, digits } = drift(hs071Formulas, { preset: "paper" });
    expect(result.x).toEqual(solve(hs071Formulas, { preset: "paper" }).x);
    expect([digits, rows.at(-1)!.iteration]).toEqual([40, result.iterations]);
    for (const part of ["local", "accumulated"] as const) {
      const largest = Math.max(...rows.map((row) => row[part].x));
      expect(largest).toBeGreaterThan(1e-18);
      expect(largest).toBeLessThan(1e-9);
    }
    for (const row of rows) {
      expect(row.shiftResidual).toBeLessThan(1e-12);
      expect(row.trueLeastComplementarity / row.leastComplementarity).toBeCloseTo(1, 2);
    }
  });

  it("tells a step's own error from the error that it inherits", () => {
    // With f = x²/2 each step doubles x. The first gradient alone is too large, by 10⁻⁶.
    const measured = (form: StandardForm, settings: ArithmeticSettings) => {
      const arithmetic = new Float64Arithmetic(form, settings);
      const differentiate = arithmetic.differentiate.bind(arithmetic);
      arithmetic.differentiate = (point) => {
        differentiate(point);
        if (point.x[0] === 1) point.gradientF[0] += 1e-6;
        return true;
      };
      return arithmetic;
    };
    const model = toModel({ variables: { x: {} }, minimize: "x^2/2" });
    const run = new DriftRun(model, completeOptions(), ascent, { measured });
    while (run.step());
    const inMillionths = (part: "local" | "accumulated") =>
      run.rows.map((row) => Number((1e6 * row[part].x).toFixed(4)));
    expect(inMillionths("local")).toEqual([0, 0.5, 0]);
    expect(inMillionths("accumulated")).toEqual([0, 0.5, 0.5]);
  });

  it("follows a method that scales the problem", () => {
    const problem = { ...disc, minimize: "3e7*(x + y)", subjectTo: ["7e4*(x^2 + y^2) <= 2e5"] };
    const { rows } = drift(problem, { preset: "practical", start: { x: [1, 0.5] } });
    for (const { local } of rows) expect(local.x).toBeLessThan(1e-9);
    expect(rows.at(-1)!.accumulated.x).toBeLessThan(1e-9);
  });

  it("finds no changed decision on a well-conditioned problem", () => {
    expect(drift(disc, { preset: "paper" }).firstChange).toBeUndefined();
  });

  it("finds the cancellation that makes (7a) false, and the decision that it changes", () => {
    const problem = { ...disc, subjectTo: ["(x + 1e7)^2 - 2e7*x + y^2 <= 1e14 + 2"] };
    const { rows, firstChange } = drift(problem, { preset: "paper", maxIterations: 12 });
    expect(Math.max(...rows.map((row) => row.shiftResidual))).toBeGreaterThan(1e-5);
    expect(firstChange!.float64).not.toEqual(firstChange!.extended);
    expect(firstChange!.step).toBeGreaterThan(0);
  });

  it("has no rows if the solve ends before its start", () => {
    const { rows, result } = drift({ variables: { x: { lower: 1, upper: 0 } }, minimize: "x" });
    expect([rows, result.status]).toEqual([[], "infeasible"]);
  });

  it("refuses too few digits", () => {
    expect(() => drift(disc, { digits: 12 })).toThrow("at least 20 digits");
  });
});
