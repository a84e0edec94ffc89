import { expect, test } from "vitest";
import { folds, follow, onePhase } from "./broken-path.ts";

test("the curve of stationary points folds twice, where the barrier's curvature is zero", () => {
  const [first, second] = folds();
  expect([first.mu, first.x, second.mu, second.x]).toEqual(
    [2.975, 0.413, 3.914, 0.229].map((value) => expect.closeTo(value, 3)),
  );
  for (const { x, mu } of [first, second]) {
    expect(300 * (x - 0.5) + mu / x ** 2 + mu / (1 - x) ** 2).toBeCloseTo(0, 4);
  }
});

test("the minimiser jumps as μ passes the first fold, and not before", () => {
  const { mu } = folds()[0];
  const [far, before, after] = follow([mu + 3e-4, mu + 1e-4, mu - 1e-4]);
  expect(far - before).toBeLessThan(0.001);
  expect(before - after).toBeGreaterThan(0.25);
});

test("Algorithm 1 still reaches the optimum", () => {
  expect(onePhase()).toMatchObject({ status: "optimal", objective: expect.closeTo(-6.25, 5) });
});
