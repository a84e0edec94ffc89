import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { type Arithmetic, blocks } from "../arithmetic/arithmetic.ts";
import { Float64Arithmetic } from "../arithmetic/float64.ts";
import { InputError } from "../input-error.ts";
import { toModel } from "../problem/problem.ts";
import { StandardForm } from "../problem/standard-form.ts";
import { hs071, hs071Formulas } from "../problem/test-problems.ts";
import { solve } from "../solver/solve.ts";
import { decimal } from "./decimal-arithmetic.ts";

const settings = { refinements: 2, digits: 40, checkpoint() {} };
const rootTwo = { variables: { x: { lower: 0 } }, minimize: "x", subjectTo: ["x^2 >= 2"] };
const D = Decimal.clone({ precision: 70 });

/** Every operation of an arithmetic on one problem, whose scaling changes after the set-up. */
function exercise<V>(make: (form: StandardForm) => Arithmetic<V>) {
  const form = new StandardForm(
    toModel({
      variables: {
        a: { lower: 0, upper: 3 },
        fixed: { lower: 2, upper: 2 },
        b: {},
        c: { upper: 9 },
      },
      maximize: "-exp(a*b) - fixed*c^2",
      subjectTo: ["a*c + fixed*b == 1", "0 <= sin(a) + b^2 <= 4", "a*b <= Infinity", "c >= a"],
    }),
  );
  const arithmetic = make(form);
  const { n, m, bodies } = form;
  const filled = (length: number, shift: number) => {
    const v = arithmetic.vector(length);
    arithmetic.assign(
      v,
      Float64Array.from({ length }, (_, i) => 1.5 + Math.sin(i + shift)),
    );
    return v;
  };
  const point = { ...arithmetic.point(), x: filled(n, 0), s: filled(m, 1), y: filled(m, 2) };
  arithmetic.evaluate(point);
  form.factor.forEach((factor, i) => (form.factor[i] = factor / (1 + form.source[i])));
  form.objectiveFactor *= 0.3;
  const [system, d, net] = [arithmetic.system(), blocks(arithmetic), arithmetic.vector(bodies + n)];
  const b = { x: filled(n, 3), s: filled(m, 4), y: filled(m, 5) };
  const [u, v, p, q] = [n, n, m, m].map((length) => arithmetic.vector(length));
  const successes = [
    arithmetic.evaluate(point),
    arithmetic.differentiate(point),
    system.form(point, point.y, filled(n, 6)),
    !system.factor(-1e3),
    system.factor(20),
    system.solve(d, b),
  ];
  expect(successes).not.toContain(false);
  system.hessianProduct(u, d.x);
  arithmetic.transposeProduct(v, point, d.y);
  arithmetic.jacobianProduct(p, point, d.x);
  arithmetic.netMultipliers(net, point.y);
  arithmetic.hypot(q, p, 0.5);
  arithmetic.multiply(q, q, b.y);
  arithmetic.divide(q, q, b.s);
  arithmetic.affine(q, 2, q, 0.1);
  arithmetic.clipProduct(q, point.s, 1, 4);
  const vectors = [point.f, point.a, point.gradientF, d.x, d.s, d.y, u, v, p, q, net];
  const values = vectors.flatMap((vector) => [...arithmetic.numbers(vector)]);
  values.push(system.curvature(d.x), arithmetic.dot(p, q));
  values.push(arithmetic.sumOfDifferences(p, q), arithmetic.sumOfLogRatios(q, point.s));
  // The first two rows of (10).
  for (const term of [v, b.x]) arithmetic.combine(u, 1, u, 1, term);
  arithmetic.combine(u, 1, u, 20, d.x);
  for (const term of [d.s, b.s]) arithmetic.combine(p, 1, p, 1, term);
  return { values, residuals: [u, p].flatMap((vector) => [...arithmetic.numbers(vector)]) };
}

describe("the decimal arithmetic", () => {
  it("agrees with float64, and solves (10) to its own precision", () => {
    const { values, residuals } = exercise((form) => decimal(form, settings));
    const wanted = exercise((form) => new Float64Arithmetic(form, settings)).values;
    values.forEach((value, k) => expect(value).toBeCloseTo(wanted[k], 10));
    expect(Math.max(...residuals.map(Math.abs))).toBeLessThan(1e-37);
  });

  it.each(["paper", "practical"] as const)("finds √2 and its dual to 30 digits: %s", (preset) => {
    const result = solve(rootTwo, { preset, digits: 60, tolerance: 1e-35 });
    expect(result.status).toBe("optimal");
    expect(D.sqrt(2).minus(result.xDigits![0]).abs().toNumber()).toBeLessThan(1e-30);
    expect(D.sqrt(0.125).minus(result.dualDigits![0]).abs().toNumber()).toBeLessThan(1e-30);
  });

  it("solves with a scaled objective, repeated equalities and inexact data", () => {
    const problem = {
      variables: { x: {}, y: {} },
      minimize: "7e5 * (x^2 + y^2)",
      subjectTo: ["x + 0.1*y == 1/3", "3*x + 0.3*y == 1"],
    };
    const { status, xDigits, dualDigits } = solve(problem, { digits: 60, tolerance: 1e-30 });
    expect(status).toBe("optimal");
    const x = D.div(1, 3.03);
    expect(x.minus(xDigits![0]).abs().toNumber()).toBeLessThan(1e-28);
    const dual = D.mul(dualDigits![1], 3).plus(dualDigits![0]);
    expect(dual.div(x.times(14e5)).minus(1).abs().toNumber()).toBeLessThan(1e-24);
  });

  it("neither reads nor changes the global Decimal", () => {
    Decimal.set({ precision: 3, toExpPos: 0 });
    try {
      expect(solve(rootTwo, { digits: 30, tolerance: 1e-15 }).xDigits![0]).toMatch(
        /^1\.4142135623\d+$/,
      );
      expect(Decimal.precision).toBe(3);
    } finally {
      Decimal.set({ defaults: true });
    }
  });

  it("reaches a checkpoint inside a long evaluation", () => {
    const minimize = Array.from({ length: 200 }, (_, k) => `sin(x + ${k})`).join(" + ");
    const form = new StandardForm(toModel({ variables: { x: {} }, minimize }));
    let calls = 0;
    const arithmetic = decimal(form, { ...settings, checkpoint: () => void calls++ });
    calls = 0;
    arithmetic.evaluate(arithmetic.point());
    expect(calls).toBeGreaterThan(2);
  });

  it("refuses callbacks, and takes the same problem as formulas", () => {
    expect(() => solve(hs071, { digits: 30 })).toThrow(InputError);
    expect(() => solve(hs071, { digits: 30 })).toThrow(/callbacks compute in float64/);
    expect(solve(hs071Formulas, { digits: 30 }).objective).toBeCloseTo(17.014017, 4);
  });
});
