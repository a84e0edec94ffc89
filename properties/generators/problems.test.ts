import fc from "fast-check";
import { expect, test } from "vitest";
import { completeOptions } from "../../src/solver/options.ts";
import { dot, normInf, zeros } from "../oracle/dense.ts";
import { pointOf } from "../oracle/point.ts";
import { familyN, familyQ } from "./degenerate.ts";
import type { Planted } from "./plant.ts";
import { convex, infeasible, leastViolated, nonconvex, saddles } from "./problems.ts";
import { strictlyComplementary } from "./regular.ts";

function answers(problems: fc.Arbitrary<Planted>) {
  return fc.sample(problems, { seed: 1, numRuns: 60 }).map((planted) => {
    const { xStar: x, yStar: y } = planted;
    const at = { x, y, s: y.map(() => 1), mu: 1 };
    return { y, ...pointOf(planted, completeOptions(), zeros(y.length), at).exact };
  });
}

test.each(Object.entries({ convex, nonconvex, saddles, familyQ, familyN, strictlyComplementary }))(
  "the planted point of %s is exactly a KKT point",
  (_, problems) => {
    for (const { y, a, gradientL } of answers(problems)) {
      expect([normInf(gradientL), Math.max(0, ...a), Math.abs(dot(y, a))]).toEqual([0, 0, 0]);
      expect(Math.min(...y)).toBeGreaterThanOrEqual(0);
    }
  },
);

test.each(Object.entries({ infeasible, leastViolated }))(
  "the planted weights of %s are exactly a Farkas certificate",
  (_, problems) => {
    for (const { y, a, pull } of answers(problems)) {
      expect(normInf(pull)).toBe(0);
      expect(dot(y, a)).toBeGreaterThan(0);
    }
  },
);
