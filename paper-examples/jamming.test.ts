import { expect, test } from "vitest";
import { spaced } from "./example.ts";
import { classical, onePhase } from "./jamming.ts";

const trap = (1 - Math.sqrt(3)) / 2;

test("Algorithm 1 ends at the optimum or at the least violation nearby, from every start", () => {
  const results = spaced(-10, 5, 61).map(onePhase);
  for (const { status, x } of results) {
    expect(x[0]).toBeCloseTo({ optimal: 1, infeasible: trap }[status], 4);
  }
  expect(new Set(results.map(({ status }) => status)).size).toBe(2);
});

test("the classical iteration jams at infeasible points where the violation could still fall", () => {
  for (const start of spaced(-10, -0.5, 39)) {
    const { status, x } = classical(start);
    expect(status).toBe("jammed");
    // To the left of the trap the violation is ½ − x, whose slope is −1.
    expect(x).toBeLessThan(trap - 0.05);
  }
});

test("it is a sound iteration elsewhere", () => {
  for (const start of [0.5, 2, 10]) {
    expect(classical(start)).toEqual({ status: "optimal", x: expect.closeTo(1, 6) });
  }
});
