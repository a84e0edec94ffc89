import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { compile } from "../expression/compile.ts";
import { mathFunctions } from "../expression/parse-vocabulary.ts";
import type { Pattern } from "../linear/sparse.ts";
import { toModel } from "../problem/problem.ts";
import { DecimalModel } from "./decimal-model.ts";

const modelOf = (minimize: string) => toModel({ variables: { x: {}, y: {} }, minimize });

/** The value, the gradient and the Hessian's lower triangle, in one list. */
function inDecimal(formula: string, at: Decimal.Value[], digits = 30) {
  const functions = new DecimalModel(modelOf(formula), digits);
  const { D } = functions;
  const x = at.map((value) => new D(value));
  const [gradient] = functions.gradients(x);
  const hessian = functions.hessian(x, [new D(1)]);
  const second = [hessian.get(0)?.get(0), hessian.get(1)?.get(0), hessian.get(1)?.get(1)];
  const entries = [functions.values(x)[0], gradient.get(0), gradient.get(1), ...second];
  return entries.map((entry) => entry ?? new D(0));
}

function inFloat64(formula: string, at: number[]) {
  const functions = compile(new DecimalModel(modelOf(formula), 5).body);
  const [x, none, gradient] = [Float64Array.from(at), new Float64Array(0), new Float64Array(2)];
  const { start, column }: Pattern = functions.hessianPattern;
  const entries = new Float64Array(column.length);
  functions.gradients(x, gradient, none);
  functions.hessian(x, 1, none, entries);
  const second = [0, 0, 0];
  entries.forEach((entry, p) => (second[(p < start[1] ? 0 : 1) + column[p]] = entry));
  return [functions.values(x, none), ...gradient, ...second];
}

const unary = [...mathFunctions].filter(([, { arity }]) => arity === 1).map(([name]) => name);
const formulas = [
  ...unary.map((name) => `${name}(x*y)`),
  ...["+", "-", "*", "/", "%", "^"].map((op) => `(x ${op} y)^3`),
  ...["<", "<=", "==", "!=", "&&", "||"].map((op) => `(x ${op} y) * x * y`),
  ...["atan2", "min", "max", "hypot"].map((name) => `${name}(x*x, y)`),
  ...["-x*pi*y", "x^2 + x^-3 + y^2.5", "2^x", "x^x", "x*x*x", "x/x + y", "x > 0 ? log(x) : y^2"],
];
// prettier-ignore
const points = [[0.3, 0.7], [2.25, 1.5], [-0.6, 0.9], [-7.5, 3], [1e-5, 3e-4], [41, 2], [2, 2]];

describe("DecimalModel", () => {
  it.each(formulas)("agrees with float64 on %s and its derivatives", (formula) => {
    let compared = 0;
    for (const at of points) {
      const [found, wanted] = [inDecimal(formula, at), inFloat64(formula, at)];
      expect(found[0].isFinite()).toBe(Number.isFinite(wanted[0]));
      wanted.forEach((value, k) => {
        if (!Number.isFinite(value) || !Number.isFinite(wanted[0])) return;
        const size = Math.abs(value) + Math.max(...wanted.filter(Number.isFinite).map(Math.abs));
        expect(Math.abs(found[k].toNumber() - value)).toBeLessThanOrEqual(1e-9 * size + 1e-20);
        compared++;
      });
    }
    expect(compared).toBeGreaterThanOrEqual(12);
  });

  it.each([...unary.map((name) => `${name}(x)`), "x^y", "atan2(x, y)", "x/y"])(
    "differentiates %s to every digit",
    (formula) => {
      const D = Decimal.clone({ precision: 60 });
      const [x, h] = [new D(formula === "acosh(x)" ? 1.3 : 0.3), new D("1e-20")];
      const [below, at, above] = [-1, 0, 1].map((k) =>
        inDecimal(formula, [x.plus(h.times(k)), 0.7], 60),
      );
      // Entries 1, 3 and 4 are the derivatives by x of entries 0, 1 and 2.
      [1, 3, 4].forEach((derivative, k) => {
        const difference = above[k].minus(below[k]).div(h.times(2));
        expect(difference.minus(at[derivative]).abs().toNumber()).toBeLessThan(1e-36);
      });
    },
  );

  it.each([
    ["asin(sin(x))", "0.4"],
    ["acos(cos(x))", "2.5"],
    ["atan(tan(x))", "-1.2"],
    ["asinh(sinh(x))", "-1e-30"],
    ["asinh(sinh(x))", "600"],
    ["acosh(cosh(x))", "3"],
    ["atanh(tanh(x))", "2e-4"],
    ["log1p(expm1(x))", "-3e-50"],
    ["2^log2(x) * 10^log10(x) / cbrt(x^3)", "7"],
    ["x * sin(1000001 * pi / 2)", "3"],
  ])("undoes %s at %s in 600 digits", (formula, x) => {
    const functions = new DecimalModel(modelOf(formula), 600);
    const [value] = functions.values([new functions.D(x), new functions.D(0)]);
    expect(value.div(x).minus(1).abs().lt("1e-595")).toBe(true);
  });

  it("reduces a huge angle exactly", () => {
    expect(inDecimal("sin(x)", ["1e22", 0])[0].toNumber()).toBeCloseTo(-0.8522008497671888, 15);
  });

  it("overflows or is undefined, at once, where float64 is", () => {
    for (const formula of ["exp(x)", "sinh(x)", "cosh(x)", "x^x", "sin(x^4)", "log(-x)", "1/y"]) {
      expect(inDecimal(formula, ["1e200", 0])[0].isFinite()).toBe(false);
    }
  });

  it("reads literals and bounds as the decimals written", () => {
    const long = "0.12345678901234567890123456789";
    const subjectTo = ["0.1 + 0.2 + x <= 1/3", `x >= -${long}`];
    const functions = new DecimalModel(
      toModel({ variables: { x: { lower: 0.1 } }, subjectTo }),
      30,
    );
    expect(String(functions.values([new functions.D(0)])[0])).toBe("0.3");
    expect(String(functions.bound("constraint", 0, "upper"))).toBe(`0.${"3".repeat(30)}`);
    expect(String(functions.bound("constraint", 1, "lower"))).toBe(`-${long}`);
    expect(String(functions.bound("bound", 0, "lower"))).toBe("0.1");
  });

  it("knows which functions are affine", () => {
    const isAffine = (formula: string) => new DecimalModel(modelOf(formula), 20).isAffine(0);
    expect(["x/3 - sqrt(2)*(x + y)", "-x", "4"].map(isAffine)).not.toContain(false);
    expect(["x*y", "1/x", "abs(x)", "max(x, 0)"].map(isAffine)).not.toContain(true);
  });
});
