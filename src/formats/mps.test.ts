import { expect, test } from "vitest";
import { readMps } from "./mps.ts";
import { contentOf, mpsText } from "./test-files.ts";

const at = [2, 3, 4];
const content = (text) => contentOf(readMps(text), at);

test("reads the sense, the constant, ranges, bounds and a quadratic objective", () => {
  expect(content(mpsText)).toEqual({
    sense: "maximize",
    start: [0, 0, 0],
    variables: [
      [0, 4],
      [-Infinity, Infinity],
      [0, Infinity],
    ],
    constraints: [
      [1.5, 4],
      [1, Infinity],
      [0.25, 0.25],
    ],
    f: 3 - 6 + 10 - 4 + 3,
    c: [14, 4, -1],
  });
  expect(readMps(mpsText).variables.names).toEqual(["X", "Y", "Z"]);
  expect(readMps(mpsText).constraints.names).toEqual(["LIMIT", "DEMAND", "BALANCE"]);
});

test.each([
  ["free, with data in the first column", mpsText.replace(/^ +/gm, "").replace(/ +/g, " ")],
  ["fixed, with spaces in names", mpsText.replaceAll("DEMAND", "DE AND")],
  ["without the names of sets", mpsText.replace(/(?<= )(RHS|RNG|BND)/g, "   ")],
  ["with the sense on its keyword's line", mpsText.replace("\n    MAX", " MAXIMIZE")],
  [
    "with the sense in PuLP's comment",
    mpsText.replace(" A comment", "SENSE:Maximize").replace("OBJSENSE\n    MAX\n", ""),
  ],
  ["with a further N row", mpsText.replace(" L ", " N  SPARE\n L ")],
  ["with OBJNAME", mpsText.replace("ROWS\n", "OBJNAME COST\nROWS\n N  SPARE\n")],
  ["with QMATRIX", mpsText.replace("QUADOBJ", "QMATRIX\n Y X 0.5")],
])("reads the same problem %s", (_, text) => {
  expect(text).not.toBe(mpsText);
  expect(content(text)).toEqual(content(mpsText));
});

test.each([
  ["LO BND X -1", [-1, Infinity]],
  ["FX BND X 2", [2, 2]],
  ["FR BND X", [-Infinity, Infinity]],
  ["MI BND X", [-Infinity, Infinity]],
  ["PL BND X", [0, Infinity]],
  ["UP BND X -3", [-Infinity, -3]],
  ["UP BND X -3\n LO BND X -5", [-5, -3]],
  ["UP BND X 1e30", [0, Infinity]],
])("the bound %j gives %j", (line, interval) => {
  expect(content(mpsText.replace(/UP BND.*/, line)).variables[0]).toEqual(interval);
});

test.each([
  ["LIMIT -2", 0, [2, 4]],
  ["DEMAND -2", 1, [1, 3]],
  ["BALANCE 2", 2, [0.25, 2.25]],
  ["BALANCE -2", 2, [-1.75, 0.25]],
])("the range %s opens row %d to %j", (range, row, interval) => {
  expect(content(mpsText.replace(/RNG.*/, `RNG ${range}`)).constraints[row]).toEqual(interval);
});

test("warns where solvers read a file differently", () => {
  const warnings = [];
  const text = mpsText.replace("MI BND       Y", "UP BND Y -1\n LO OTHER Y -7");
  const model = readMps(text, (warning) => warnings.push(warning));
  expect(contentOf(model, at).variables[1]).toEqual([-Infinity, -1]);
  expect(warnings).toEqual([
    expect.stringMatching(/^line 23: BOUNDS holds several sets; only the first, "BND"/),
    expect.stringMatching(/"Y" has a negative upper bound and no lower bound/),
  ]);
});

test("QCMATRIX adds xᵀQx to its row", () => {
  const text = mpsText.replace("ENDATA", "QCMATRIX LIMIT\n X Y 1\n Y X 1\n Z Z 2\nENDATA");
  expect(content(text).c[0]).toBe(14 + 12 + 32);
});

test.each([
  ["    Y ", "    M 'MARKER' 'INTORG'\n    Y ", /line 14: integer variables .* "Y"/],
  ["UP BND", "BV BND", /line 21: binary variables/],
  ["UP BND", "SC BND", /semi-continuous/],
  ["QUADOBJ", "SOS", /special ordered sets/],
  ["BOUNDS", "BOUDNS", /unknown section "BOUDNS". Did you mean "BOUNDS"/],
  ["DEMAND    2.0", "DEMNAD    2.0", /line 12: there is no row "DEMNAD". Did you mean "DEMAND"/],
  ["DEMAND    2.0", "DEMAND    2,0", /line 12: expected a number, found "2,0"/],
  ["DEMAND    2.0", "LIMIT     2.0", /has an entry in "LIMIT" already/],
  [" G  DEMAND", " G  LIMIT", /there is a row "LIMIT" already/],
  ["RHS       DEMAND", "RHS       LIMIT ", /has a right-hand side already/],
  ["ENDATA", "", /ends without ENDATA/],
  ["SAMPLE", "x".repeat(20_000), /longer than the limit/],
])("refuses a change of %j (%#)", (from, to, message) => {
  expect(() => readMps(mpsText.replace(from, to))).toThrow(message);
});
