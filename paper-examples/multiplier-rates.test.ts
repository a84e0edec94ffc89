import { expect, test } from "vitest";
import { multipliers } from "./multiplier-rates.ts";

test.each([2, 1, 0.5])("with a + s = μ^%d the multipliers are μ over that", (power) => {
  const points = multipliers(power);
  expect(points).toHaveLength(7);
  for (const [mu, y] of points) expect(y / mu ** (1 - power)).toBeCloseTo(1, 3);
});
