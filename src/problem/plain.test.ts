import { expect, test } from "vitest";
import { InputError } from "../input-error.ts";
import { toModel } from "./problem.ts";
import { valuesAt } from "./test-problems.ts";

const variables = { x: { start: 2, lower: 0 }, y: { upper: 5, lower: null } };

test("a missing start is 0 and a missing bound infinite", () => {
  const model = toModel({ variables, maximize: "x" });
  expect(model.sense).toBe("maximize");
  expect([...model.start, ...model.variables.lower, ...model.variables.upper]).toEqual(
    [2, 0, 0, -Infinity, Infinity, 5], // prettier-ignore
  );
  expect(toModel(model)).toBe(model);
});

test.each([
  ["x*y <= 4", -Infinity, 6, 4],
  ["4 >= x*y", -Infinity, 6, 4],
  ["4 <= x*y", 4, 6, Infinity],
  ["x >= y", 0, -1, Infinity],
  ["sqrt(4) == y", 2, 3, 2],
  ["3 >= x - y >= -1/4", -0.25, -1, 3],
  ["-Infinity <= x <= 1", -Infinity, 2, 1],
  ["1 <= 0", -Infinity, 1, 0],
])("%s is %d ≤ %d ≤ %d at (2, 3)", (text, lower, body, upper) => {
  const model = toModel({ variables, subjectTo: [text] });
  const row = [model.constraints.lower[0], valuesAt(model, [2, 3])[0], model.constraints.upper[0]];
  expect(row).toEqual([lower, body, upper]);
});

test("a computed bound is kept for extended precision", () => {
  const { body } = toModel({ variables, subjectTo: ["x <= 0.1", "1/3 <= x <= 1"] });
  expect([[...body.exactLower.keys()], body.exactUpper.size]).toEqual([[1], 0]);
});

test("listed constraints have distinct names", () => {
  const { constraints } = toModel({ variables, subjectTo: ["x <= 1", " x\n<= 1"] });
  expect(constraints.names).toEqual(["x <= 1", "x <= 1 #2"]);
});

test.each([
  [{ minimise: "x" }, /unknown key "minimise". Did you mean "minimize"/],
  [{ minimize: "x", maximize: "x" }, /keep one/],
  [{}, /needs "minimize", "maximize" or "subjectTo"/],
  [{ minimize: 3 }, /"minimize" must be a formula in a string, not 3/],
  [{ minimize: "x", formatVersion: 2 }, /only version 1/],
  [{ minimize: "1", variables: {} }, /no variables/],
  [{ minimize: "x", variables: ["x"] }, /"variables" must be an object/],
  [{ minimize: "x", variables: { x: { lowr: 0 } } }, /Variable "x" .* Did you mean "lower"/],
  [{ minimize: "x", variables: { x: { integer: true } } }, /unknown key "integer"/],
  [{ minimize: "x", variables: { x: { start: "1" } } }, /finite number, not the text "1"/],
  [{ minimize: "x", variables: { x: { upper: NaN } } }, /"upper" must be a number/],
  [{ minimize: "1", variables: { "\u00E9": {}, "e\u0301": {} } }, /look alike/],
  [{ subjectTo: "x <= 1" }, /"subjectTo" must be a list/],
  [{ subjectTo: ["x <= 1", "x + y"] }, /^subjectTo\[1\]: a constraint needs/],
  [{ subjectTo: { cap: "x < 1" } }, /^Constraint "cap": .* cannot be strict/],
  [{ subjectTo: ["x != 1"] }, /cannot use !=/],
  [{ subjectTo: ["0 <= x >= 1"] }, /a range reads/],
  [{ subjectTo: ["0 <= x <= y"] }, /must be constants/],
  [{ subjectTo: ["x <= log(-1)"] }, /a bound is NaN/],
  [{ subjectTo: ["x == Infinity"] }, /a bound is Infinity/],
  [{ start: [0], body: {} }, /unknown key "start"/],
])("%j is refused", (fields, message) => {
  expect(() => toModel({ variables, ...fields })).toThrow(InputError);
  expect(() => toModel({ variables, ...fields })).toThrow(message);
});

test.each([null, undefined, "model.nl", [[]]])("%j is no problem", (problem) => {
  expect(() => toModel(problem)).toThrow(/The problem must be an object/);
});
