import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../input-error.ts";
import { toModel } from "../problem/problem.ts";
import { valuesAt } from "../problem/test-problems.ts";
import { formulaLimits } from "./parse-tokens.ts";
import { mathFunctions } from "./parse-vocabulary.ts";

const variables = { x: {}, y: {} };
const value = (minimize, x = 2, y = 3) => valuesAt({ variables, minimize }, [x, y])[0];
const objective = (minimize) => () => toModel({ variables, minimize });

describe("formulas read as in mathematics", () => {
  test.each([
    ["-x^2", -4],
    ["-2^2", -4],
    ["(-2)^2", 4],
    ["x^y^2", 512],
    ["x^-1", 0.5],
    ["x^-1*y", 1.5],
    ["2^-x^2", 1 / 16],
    ["x - y - 1", -2],
    ["12/x/y", 2],
    ["1/2*x", 1],
    ["x - -y", 5],
    ["- - 2 + +x", 4],
    ["7 % y*x", 2],
    ["x < y ? 1 : y < x ? 2 : 3", 1],
    ["(1 < x < 1.5) + 2*(x != y && !(x > y) || 0)", 2],
    ["x > 0 ? x : log(-x)", 2],
    ["cos(pi) + min(x, y, 7) + Math.max(x, y)", 4],
  ])("%s is %d", (text, expected) => expect(value(text)).toBe(expected));

  test.each([...mathFunctions])("%s is Math's", (name, { arity = 2 }) => {
    const at = name === "acosh" ? [1.3] : [0.7, 0.4].slice(0, arity);
    const text = `${name}(${["x", "y"].slice(0, arity)})`;
    expect(value(text, ...at)).toBeCloseTo(Math[name](...at), 14);
  });
});

describe("other spellings give the same problem", () => {
  const model = (text) => toModel({ variables, subjectTo: { c: text } });
  test.each([
    ["x**2 = y", "x^2 == y"],
    ["1 ≤ x ⩽ 2", "1 <= x <= 2"],
    ["x ≥ 1.5D+2", "x >= 150"],
    ["x => .5d-1", "x >= 0.05"],
    ["\uFEFFx\t−\r\n2·y\u00A0=< x×y÷π", "x - 2*y <= x*y/pi"],
  ])("%j", (other, clean) => expect(model(other)).toEqual(model(clean)));

  test.each([
    ["θ₁", "θ₁"],
    ["流量", "流量"],
    ["मात्रा", "मात्रा"],
    ["caf\u00E9", "cafe\u0301"],
    ["\u03BC", "\u00B5"],
    ["flow[1,2]", "flow[1, 2]"],
    ["__proto__", "__proto__"],
    ["constructor", "constructor"],
    ["pi", "pi"],
    ["it's </script>", "'it''s </script>'"],
  ])("the name %s", (name, written) => {
    expect(valuesAt({ variables: { [name]: {} }, minimize: `2*${written}` }, [4])).toEqual([8]);
  });
});

describe("an error has its cause, and a caret at its place", () => {
  test.each([
    ["x + ‸* y", /expected a number, a name or "\("/],
    ["x +‸", /the formula ends/],
    ["2‸x", /A product needs its \*/],
    ["‸x(y + 1)", /is a variable, not a function/],
    ["‸(x + y", /never closed/],
    ["x + y‸)", /closes nothing/],
    ["1 + ‸sqr(x)", /Did you mean "sqrt"/],
    ["‸ln(x)", /natural logarithm is log/],
    ["‸e^x", /exp\(x\)/],
    ["y + ‸X", /unknown variable "X". Did you mean "x"/],
    ["‸toString", /unknown variable/],
    ["‸atan2(x)", /takes 2 arguments, not 1/],
    ["1‸,5*x", /decimals take a point/],
    ["x‸²", /write powers with \^/],
    ["x ‸? 1", /has no ":"/],
    ["x*‸1e999", /too large/],
    ["x ‸<= 1", /this is a constraint/],
    ["x‸\u001B[31m", /U\+001B/],
  ])("%j", (marked, cause) => {
    const attempt = objective(marked.replace("‸", ""));
    expect(attempt).toThrow(cause);
    expect(attempt).toThrow(
      new RegExp(`^The objective: .*\n.*\n {${2 + marked.indexOf("‸")}}\\^$`),
    );
  });

  test("in a long formula, and after wide characters", () => {
    expect(objective(`${"x + ".repeat(999)}#`)).toThrow(/\n {2}….{40}#\n {43}\^$/);
    expect(() => toModel({ variables: { 流量: {} }, minimize: "流量 #" })).toThrow(/\n {7}\^$/);
  });
});

describe("limits", () => {
  const deep = (open, depth) => `${open.repeat(depth)}x${")".repeat(depth)}`;

  test("deep and long formulas need no stack", () => {
    expect(value(deep("abs(", 50_000))).toBe(2);
    expect(value(`${"x + ".repeat(50_000)}y`)).toBe(100_003);
  });

  test("past them a formula is refused", () => {
    expect(objective(deep("(", formulaLimits.nesting + 1))).toThrow(/nest at most/);
    expect(objective(`0.${"1".repeat(formulaLimits.digits)}`)).toThrow(/at most 10000 digits/);
    expect(objective(" ".repeat(formulaLimits.characters + 1))).toThrow(/characters/);
    expect(objective("x".repeat(5000))).toThrow(InputError);
  });
});

test("a numeral keeps the digits that float64 would lose", () => {
  const literals = (minimize) => [...objective(minimize)().body.graph.literals.values()];
  expect(literals("0.1*x + 1.50000000000000000000 + 0")).toEqual([]);
  expect(literals("-0.12345678901234567891*x + 1d-400")).toEqual([
    "-0.12345678901234567891",
    "1e-400",
  ]);
});

test("a mutated formula gives values or an InputError", () => {
  const seeds = [
    "0 <= (x - 2)^2 + exp(-y) <= 3",
    "max(x, 1e-3, (y < 1 ? x : 'y')) == atan2(y, pi)",
  ];
  const edit = fc.tuple(fc.nat(50), fc.nat(3), fc.constantFrom("", ..."()[],?:^-!<=.'e□\ud800x1 "));
  const outcomes = { read: 0, refused: 0 };
  fc.assert(
    fc.property(fc.constantFrom(...seeds), fc.array(edit, { maxLength: 3 }), (seed, edits) => {
      const text = edits.reduce(
        (t, [at, cut, put]) => t.slice(0, at) + put + t.slice(at + cut),
        seed,
      );
      try {
        expect(valuesAt({ variables, subjectTo: [text] }, [2, 3])).toHaveLength(2);
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        outcomes.refused++;
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(500);
});
