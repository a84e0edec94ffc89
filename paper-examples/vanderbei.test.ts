import { expect, test } from "vitest";
import { spaced } from "./example.ts";
import { onePhase, stationaryPoints } from "./vanderbei.ts";

const slope = (x, mu) => 1 - 2 * x - mu / x;

test("the barrier has stationary points only up to μ = ⅛", () => {
  for (const mu of [0.001, 0.1, 0.125]) {
    const slopes = stationaryPoints(mu).map((x) => slope(x, mu));
    expect(slopes).toEqual([expect.closeTo(0, 10), expect.closeTo(0, 10)]);
  }
  expect(stationaryPoints(0.126)).toEqual([]);
  expect(Math.max(...spaced(0.001, 1, 1000).map((x) => slope(x, 0.126)))).toBeLessThan(0);
});

test("Algorithm 1 ends at the local optimum or diverges, whether or not a path exists", () => {
  const results = [10, 1, 0.1, 0.01].flatMap((mu) =>
    [0.01, 0.1, 0.7, 2].map((x) => onePhase(x, mu)),
  );
  for (const { status, x } of results) {
    if (status === "optimal") expect(x[0]).toBeLessThan(1e-5);
    else expect([status, x[0] >= 1e12]).toEqual(["unbounded", true]);
  }
  expect(new Set(results.map(({ status }) => status)).size).toBe(2);
});
