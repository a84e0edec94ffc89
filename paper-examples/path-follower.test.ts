import { expect, test } from "vitest";
import { toModel } from "../src/problem/problem.ts";
import { float64 } from "../src/solver/engine.ts";
import { completeOptions } from "../src/solver/options.ts";
import { Run } from "../src/solver/run.ts";
import { pathFollower, pathPoints } from "./path-follower.ts";

const pinched = { variables: { x: { start: 0.3 } }, subjectTo: ["x <= 0", "x >= 0"] };
const start = { mu: 1, w: 1 };

test.each([0.5, 1, 2])("with p = %d, two opposite rows have y = μ/μᵖ", (power) => {
  const points = pathPoints(pinched, { power, muFactor: 0.1 }, start, 1e-8);
  expect(points).toHaveLength(9);
  for (const { y, mu } of points) expect(y[0] / mu ** (1 - power)).toBeCloseTo(1, 6);
});

test("a relaxation makes the multipliers spike and fall again", () => {
  const path = { power: 2, relaxation: 1e-8, muFactor: 0.1 };
  for (const { y, mu } of pathPoints(pinched, path, start, 1e-8)) {
    expect((y[0] * (mu ** 2 + 1e-8)) / mu).toBeCloseTo(1, 6);
  }
});

test("as a method it ends with a certificate", () => {
  const model = toModel({
    variables: { x: { lower: 0 }, y: { lower: 0 } },
    maximize: "3*x + 2*y",
    subjectTo: ["x + y == 4", "x + 3*y >= 6"],
  });
  const engine = { method: pathFollower({ power: 1.5 }), arithmetic: float64 };
  const run = new Run(model, completeOptions({ preset: "paper" }), engine);
  while (run.step());
  expect(run.result()).toMatchObject({ status: "optimal", objective: expect.closeTo(11, 4) });
});
