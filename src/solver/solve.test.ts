import { describe, expect, it } from "vitest";
import { InputError, type Iterate, type IterationRecord, type Options, solve } from "../index.ts";

const disc = {
  variables: { x: { start: 3, lower: -9 }, y: { start: 3 } },
  minimize: "x + 2*y",
  subjectTo: { disc: "x^2 + y^2 <= 5" },
};

function trace(options: Options) {
  const steps: (IterationRecord & Omit<Iterate, "mu">)[] = [];
  const result = solve(disc, {
    ...options,
    onIteration: (record, iterate) => steps.push({ ...record, ...iterate() }),
  });
  return { result, steps };
}

describe("a result", () => {
  it("is in the user's names and signs", () => {
    const { variables, dualsByName } = solve(disc);
    expect(variables).toEqual({ x: expect.closeTo(-1, 5), y: expect.closeTo(-2, 5) });
    expect(dualsByName.disc).toBeCloseTo(-0.5, 5);
    const flipped = solve({ ...disc, minimize: undefined, maximize: "-x - 2*y" });
    expect([flipped.objective, flipped.duals[0]]).toEqual([
      expect.closeTo(5, 5),
      expect.closeTo(0.5, 5),
    ]);
  });

  it("has the last iterate at a limit under paper, and the best under practical", () => {
    const last = trace({ preset: "paper", maxIterations: 2 });
    expect([last.result.status, last.result.iterations]).toEqual(["iteration-limit", 2]);
    expect(last.result.x).toEqual([...last.steps.at(-1)!.x]);
    const best = trace({ maxIterations: 2 });
    const least = Math.min(...best.steps.map(({ violation }) => violation));
    const rivals = best.steps.filter(({ violation }) => violation <= Math.max(least, 1e-6));
    expect(best.result.objective).toBe(Math.min(...rivals.map(({ objective }) => objective)));
  });

  it("is interrupted by a listener that returns false", () => {
    const result = solve(disc, { onIteration: ({ iteration }) => iteration < 1 });
    expect([result.status, result.iterations]).toEqual(["interrupted", 1]);
  });
});

describe("a supplied start", () => {
  it.each(["paper", "practical"] as const)("is used as it stands under %s", (preset) => {
    const start = { x: [1, 4], y: [0.5, 1], mu: 8, w: 2 };
    const { result, steps } = trace({ preset, start });
    const [{ x, y, s, w, mu }] = steps;
    expect([[...x], [...y], [...s], [...w], mu]).toEqual([[1, 4], [0.5, 1], [4, 10], [2, 0], 8]);
    expect(result.objective).toBeCloseTo(-5, 4);
  });

  it.each([
    [{ x: [1] }, "start.x must list 2 numbers, one for each variable, not 1."],
    [{ y: [1, 0] }, "start.y[1] must be a positive number, not 0."],
    [{ mu: 1, w: 1 }, "μw > a(x) in every row, and the upper side of disc fails"],
    [[1, 2], "must be an object"],
  ])("refuses %j", (start, message) => {
    expect(() => solve(disc, { start })).toThrow(message);
  });
});

describe("options", () => {
  it.each([
    [{ tolerence: 1e-3 }, 'Did you mean "tolerance"?'],
    [{ beta6: 1 }, "beta6 must be a number in (0, 1), not 1."],
    [{ maxCorrections: 1.5 }, "a whole number"],
    [{ beta1: 0.5 }, "beta1 (0.5) must be less than beta2 (0.02)"],
    [{ scaling: "yes" }, "true or false"],
  ])("refuses %j", (options, message) => {
    expect(() => solve(disc, options)).toThrow(InputError);
    expect(() => solve(disc, options)).toThrow(message);
  });

  it.each(["filter", "barrier", "none", "armijo"] as const)(
    "solves with the line search %s",
    (lineSearch) => {
      expect(solve(disc, { preset: "paper", lineSearch }).objective).toBeCloseTo(-5, 4);
    },
  );
});
