import { expect, test } from "vitest";
import { slackRatio } from "./primal-dual-step.ts";

const mu = 1e-6;

test.each([0.9, 0.51, 0.49, 0.1, 0.02])("when μ falls to %d of itself", (fall) => {
  const primal = slackRatio("primal", mu, fall * mu);
  expect(primal / (2 - 1 / fall)).toBeCloseTo(1, 3);
  expect(primal > 0).toBe(fall > 0.5);
  expect(slackRatio("primal-dual", mu, fall * mu)).toBeCloseTo(fall, 5);
});

test("the steps start on the central path: with the same μ, neither moves", () => {
  for (const method of ["primal", "primal-dual"])
    expect(slackRatio(method, 0.1, 0.1)).toBeCloseTo(1, 12);
});
