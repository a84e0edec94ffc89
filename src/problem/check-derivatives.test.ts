import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkDerivatives } from "./check-derivatives.ts";
import { hs071 } from "./test-problems.ts";

const alter = (rows, i, j, change) =>
  rows.map((row, k) => row.map((value, l) => (k === i && l === j ? change(value) : value)));

const scalar = (f, first, second, settings = {}) => ({
  variables: [settings],
  minimize: ([x]) => f(x),
  gradient: ([x]) => [first(x)],
  hessian: ([x], weight) => [[weight * second(x)]],
});

describe("right derivatives pass", () => {
  test("anywhere in the bounds and on them", () => {
    const coordinate = fc.oneof(fc.double({ min: 1, max: 5, noNaN: true }), fc.constantFrom(1, 5));
    fc.assert(
      fc.property(fc.array(coordinate, { minLength: 4, maxLength: 4 }), (x) => {
        expect(checkDerivatives(hs071, { x }).wrong).toEqual([]);
      }),
      { seed: 1 },
    );
  });

  // prettier-ignore
  test.each([
    ["a large offset", (x) => 1e8 + x * x, (x) => 2 * x, () => 2, {}],
    ["cancellation", (x) => 1e10 + x * x - 1e10, (x) => 2 * x, () => 2, {}],
    ["fast waves", (x) => Math.sin(1e4 * x), (x) => 1e4 * Math.cos(1e4 * x), (x) => -1e8 * Math.sin(1e4 * x), {}],
    ["a steep exponential", Math.exp, Math.exp, Math.exp, { start: 300 }],
    ["a tiny interval", Math.log, (x) => 1 / x, (x) => -1 / x ** 2, { lower: 0, upper: 1e-9 }],
    ["a domain's edge nearby", (x) => Math.log(1e-3 - x), (x) => 1 / (x - 1e-3), (x) => -1 / (x - 1e-3) ** 2, {}],
  ])("with %s", (_, f, first, second, settings) => {
    expect(checkDerivatives(scalar(f, first, second, settings))).toMatchObject({ ok: true });
  });

  test("without leaving the bounds", () => {
    const guarded = (x) => (expect(x >= 0 && x <= 1).toBe(true), x * x);
    const problem = scalar(
      guarded,
      (x) => 2 * x,
      () => 2,
      { start: 7, lower: 0, upper: 1 },
    );
    for (const x of [undefined, [0], [1]]) expect(checkDerivatives(problem, { x }).ok).toBe(true);
  });
});

describe("a wrong entry is named, and no other", () => {
  const slightly = (value) => value * 1.0001 + 1e-4;

  test.each([0, 1, 2, 3])("in column %i of each derivative", (j) => {
    const gradient = (x) => alter([hs071.gradient(x)], 0, j, slightly)[0];
    expect(checkDerivatives({ ...hs071, gradient }).wrong).toMatchObject([
      { callback: "gradient", variables: [j] },
    ]);
    for (const k of [0, 1]) {
      const jacobian = (x) => alter(hs071.jacobian(x), k, j, slightly);
      expect(checkDerivatives({ ...hs071, jacobian }).wrong).toMatchObject([
        { callback: "jacobian", constraint: k, variables: [j] },
      ]);
      const hessian = (x, weight, y) =>
        alter(hs071.hessian(x, weight, y), 3, j, (h) => h + y[k] / 1e3);
      expect(checkDerivatives({ ...hs071, hessian }).wrong).toMatchObject([
        { callback: "hessian", constraint: k, variables: [3, j] },
      ]);
    }
  });

  test("though it is right at the start", () => {
    const problem = scalar(
      (x) => x ** 3,
      (x) => 3 * x,
      () => 3,
      { start: 1 },
    );
    expect(checkDerivatives(problem).message).toMatch(
      /^gradient\(\): .* of the objective by "x\[0\]"/,
    );
  });

  test("when it is tiny, or NaN", () => {
    expect(
      checkDerivatives(
        scalar(
          (x) => 1e-20 * x,
          () => 2e-20,
          () => 0,
        ),
      ).wrong,
    ).toHaveLength(1);
    expect(
      checkDerivatives(
        scalar(
          (x) => x,
          () => 1,
          () => NaN,
        ),
      ).wrong,
    ).toHaveLength(1);
  });

  test("when the pattern leaves it out", () => {
    const jacobianPattern = [0, 1].flatMap((k) => [0, 1, 2, 3].map((j) => [k, j])).slice(1);
    const jacobian = (x) => hs071.jacobian(x).flat().slice(1);
    expect(checkDerivatives({ ...hs071, jacobianPattern, jacobian }).message).toMatch(
      /^jacobian\(\): the derivative of "product" by "a" is not in jacobianPattern, [^\n]*$/,
    );
  });

  test("when the Hessian ignores the objective's weight, or a multiplier's sign", () => {
    const unweighted = (x, _, y) => hs071.hessian(x, 1, y);
    const unsigned = (x, weight, y) => hs071.hessian(x, weight, y.map(Math.abs));
    for (const hessian of [unweighted, unsigned]) {
      expect(checkDerivatives({ ...hs071, hessian }).message).toMatch(/not linear in "weight"/);
    }
  });
});

test("an undefined function does not pass", () => {
  const check = checkDerivatives(
    scalar(
      () => NaN,
      () => 0,
      () => 0,
    ),
  );
  expect(check).toMatchObject({
    ok: false,
    wrong: [],
    message: expect.stringMatching(/unchecked/),
  });
});

test("an entry lost in rounding neither passes nor is blamed", () => {
  const check = checkDerivatives(
    scalar(
      (x) => 1e15 + x,
      () => 1,
      () => 0,
    ),
  );
  expect(check).toMatchObject({ ok: false, wrong: [] });
});

test("bad arguments are refused", () => {
  expect(() => checkDerivatives(hs071, { x: [1] })).toThrow(/list of 4 finite numbers/);
  expect(() => checkDerivatives(hs071, { tolerence: 1 })).toThrow(/Did you mean "tolerance"/);
  expect(() => checkDerivatives({ variables: { x: {} }, minimize: "x" })).toThrow(/for callbacks/);
});
