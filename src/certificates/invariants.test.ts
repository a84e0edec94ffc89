import { expect, test } from "vitest";
import { toModel } from "../problem/problem.ts";
import { completeOptions, presets } from "../solver/options.ts";
import { Run } from "../solver/run.ts";
import { engineOf } from "../solver/solve.ts";
import { InvariantChecker } from "./invariants.ts";

const model = toModel({
  variables: { x: { start: 2, lower: 0 }, y: { start: 1, upper: 5 } },
  minimize: "(x - 2)^2 + exp(y)",
  subjectTo: ["x^2 + y^2 <= 4", "x*y == 1"],
});

/** The invariants that are broken when `tamper` alters a copy of the fourth record's iterate. */
function broken(options, tamper = (_point, step) => step) {
  const settings = completeOptions(options);
  const run = new Run(model, settings, engineOf(settings));
  const found = [];
  let checker;
  for (let k = 0; run.step(); k++) {
    const { arithmetic, point, w } = run.liveContext();
    checker ??= new InvariantChecker(arithmetic, settings);
    const copy = { ...arithmetic.point(), mu: point.mu };
    for (const block of ["x", "s", "y"]) arithmetic.copy(copy[block], point[block]);
    const step = k === 3 ? tamper(copy, { ...run.record(), accepted: true }) : run.record();
    found.push(...checker.check(step, k === 3 ? copy : point, w));
    if (found.length > 0) break;
  }
  return found.map(({ invariant }) => invariant);
}

test.each(presets)("a solve under %s breaks nothing", (preset) => {
  expect(broken({ preset })).toEqual([]);
  expect(broken({ preset, digits: 30, maxIterations: 5 })).toEqual([]);
});

test.each([
  ["(7a)", (point) => (point.s[0] *= 1 + 1e-12)],
  ["(7a)", (point) => (point.x[1] += 1e-9)],
  ["(7b)", (point) => (point.y[1] *= 1e5)],
  ["(7b)", (point) => (point.y[1] = NaN)],
  ["positivity", (point) => (point.y[0] = 0)],
  ["monotonicity", (point) => (point.mu = 1e9)],
  ["bounds", (point) => (point.x[0] = 0)],
])("%s catches a tampered iterate", (invariant, change) => {
  expect(broken({ preset: "paper" }, (point, step) => (change(point), step))).toContain(invariant);
});

test("(8) catches an aggressive step from a point that is far from central", () => {
  const settings = completeOptions({ preset: "paper" });
  const far = toModel({ variables: { x: { start: 100 } }, minimize: "x^4" });
  const run = new Run(far, settings, engineOf(settings));
  run.step();
  const { arithmetic, point, w } = run.liveContext();
  const checker = new InvariantChecker(arithmetic, settings);
  expect(checker.check(run.record(), point, w)).toEqual([]);
  expect(checker.check({ ...run.record(), kind: "aggressive" }, point, w)).toMatchObject([
    { invariant: "(8)", left: expect.closeTo(4e6) },
  ]);
});
