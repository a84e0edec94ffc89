import { describe, expect, test } from "vitest";
import { InputError } from "../input-error.ts";
import { readNl } from "./nl.ts";
import { contentOf, nlBinary, nlText } from "./test-files.ts";

const read = (text) => readNl(new TextEncoder().encode(text));

/** The objective with these lines, at x = 0.5 and y = −2.5. */
function valueOf(lines) {
  const header = "g3 1 1 0\n2 0 1\n0 1\n0 0\n0 2 0\n0 0\n0 0 0 0 0\n0 0\n0 0\n0 0 0 0 0\n";
  const model = read(`${header}O0 0\n${lines.replaceAll(" ", "\n")}\nb\n3\n3\n`);
  return contentOf(model, [0.5, -2.5]).f;
}

test.each([
  ["text", () => read(nlText)],
  ["little-endian binary", () => readNl(nlBinary(true))],
  ["big-endian binary", () => readNl(nlBinary(false))],
])("reads every segment of a %s file", (_, model) => {
  expect(contentOf(model(), [2, 3, 4])).toEqual({
    sense: "maximize",
    start: [1.5, 0, -0.001],
    variables: [
      [0, Infinity],
      [-Infinity, Infinity],
      [2, 2],
    ],
    constraints: [
      [1, 40],
      [-Infinity, 7.25],
    ],
    f: 7,
    c: [26, 4],
  });
  expect([...model().startDuals]).toEqual([0, 0.5]);
});

describe("operators", () => {
  // prettier-ignore
  const functions = { 15: "abs", 37: "tanh", 38: "tan", 39: "sqrt", 40: "sinh", 41: "sin", 42: "log10",
    43: "log", 44: "exp", 45: "cosh", 46: "cos", 47: "atanh", 49: "atan", 50: "asinh", 51: "asin", 53: "acos" };

  test.each(Object.entries(functions))("o%s is %s", (code, name) => {
    expect(valueOf(`o${code} v0`)).toBeCloseTo(Math[name](0.5), 14);
  });

  test.each([
    ["o0 v0 v1", -2],
    ["o1 v0 v1", 3],
    ["o2 v0 v1", -1.25],
    ["o3 v1 v0", -5],
    ["o4 v1 n2", -0.5],
    ["o5 v1 n3", -15.625],
    ["o6 v0 v1", 3],
    ["o6 v1 v0", 0],
    ["o11 3 v0 v1 n7", -2.5],
    ["o12 3 v0 v1 s-7", 0.5],
    ["o13 v1", -3],
    ["o14 v1", -2],
    ["o16 v1", 2.5],
    ["o35 o22 v0 v1 n1 n2", 2],
    ["o35 o21 o28 v0 v1 o30 v0 n1 n1 n2", 1],
    ["o35 o20 o29 v1 v0 o34 o24 v0 v0 n1 n2", 2],
    ["o35 o23 v0 n1 n1 o43 v1", 1],
    ["o48 v0 v1", Math.atan2(0.5, -2.5)],
    ["o52 o16 v1", Math.acosh(2.5)],
    ["o54 3 v0 v1 l10", 8],
    ["o55 v1 n2", -1],
    ["o56 o2 v1 n49.5 n2", -120],
    ["o57 v1 n0", -3],
    ["o58 o3 v1 n7 n2", -0.35],
    ["o64 3 n-1 n-1 n2 n0.25 n4 v0", 1.5],
    ["o64 3 n-1 n-1 n2 n0.25 n4 v1", -0.5],
    ["o77 v1", 6.25],
  ])("%s is %d", (lines, value) => {
    expect(valueOf(lines)).toBeCloseTo(value, 13);
  });

  test("nest to any depth", () => {
    expect(valueOf(`${"o16 ".repeat(50_001)}v0`)).toBe(-0.5);
  });
});

test.each([
  [" 0 0 0 0 0\n", " 0 2 0 0 0\n", /line 7: integer and binary variables are not supported/],
  ["V3", "F0 1 -1 gamma\nV3", /line 11: the imported function "gamma" is not supported/],
  [" 1 1\n", " 1 1 1 0\n", /line 3: complementarity/],
  ["V3", "S0 1 sosno\n0 1\nV3", /special ordered sets/],
  ["o2\n", "o74\n", /line 17: the operator "alldiff" is not supported/],
  ["o2\n", "o99\n", /unknown operator o99/],
  ["v0\n", "v9\n", /line 18: there is no variable 9/],
  ["1 7.25", "1 7,25", /expected a number, found "7,25"/],
  [" 3 2 1", " 1000000000 2 1", /line 2: the header declares 1000000000 variables/],
  ["J1 3", "J1 2000000000", /too short for 2000000000 linear terms/],
])("refuses %j changed to %j", (from, to, message) => {
  expect(() => read(nlText.replace(from, to))).toThrow(message);
});

test("a file that is cut short is never read as another problem", () => {
  const lineEnds = [...nlText.trimEnd().matchAll(/\n/g)].map(({ index }) => index + 1);
  for (const end of lineEnds) expect(() => read(nlText.slice(0, end))).toThrow(InputError);
  const binary = nlBinary(true);
  for (let end = 0; end < binary.length; end++) {
    expect(() => readNl(binary.subarray(0, end))).toThrow(InputError);
  }
});
