import { expect, test } from "vitest";
import { barrierMethod, centralPoint } from "./barrier-path.ts";

test.each([10, 1, 0.1, 0.01])("the path's point for μ = %d is a minimiser of the barrier", (mu) => {
  const barrier = (x1, x2) => x1 ** 2 + x2 ** 2 - mu * Math.log(x1 + x2 ** 2 - 1);
  const [x1, x2] = centralPoint(mu);
  for (let angle = 0; angle < 2 * Math.PI; angle += 0.1) {
    const nearby = barrier(x1 + 1e-5 * Math.cos(angle), x2 + 1e-5 * Math.sin(angle));
    expect(nearby).toBeGreaterThan(barrier(x1, x2));
  }
});

test("the barrier method stays within μ of the path, to the optimum and its multiplier", () => {
  const { result, minimisers } = barrierMethod();
  const [objective, dual] = [0.75, 1].map((value) => expect.closeTo(value, 5));
  expect(result).toMatchObject({ status: "optimal", objective, duals: [dual] });
  expect(minimisers.size).toBeGreaterThan(5);
  for (const [mu, [x1, x2]] of minimisers) {
    const [centre1, centre2] = centralPoint(mu);
    expect(Math.hypot(x1 - centre1, x2 - centre2)).toBeLessThan(mu);
  }
});
