// Rare ways in which a run can end wrongly.
import { expect, it } from "vitest";
import { solve } from "../index.ts";

it("does not let the multipliers of opposite rows excuse a variable along which f falls", () => {
  const problem = {
    variables: {
      x1: { start: 0, lower: 0, upper: 3 },
      x2: { start: 3, lower: -1 },
      x3: { start: 2 },
      x4: { start: 4, lower: -2, upper: 1 },
      x5: { start: 0 },
    },
    minimize: "3*(2*x1 - 2*x2 + 2*x3 + x4)^4 + x1 + 10*x2 + 12*x3 + 7*x4 - x5",
    subjectTo: [
      "3*(2*x1 - 2*x2 - 2*x3 + 2*x4 + 2)^2 + x1 - x2 + 2*x3 + 2*x4 - x5 <= -2",
      "-x1 - x2 - 2*x3 - 2*x4 <= 5",
      "-x1 - x2 - 2*x3 - 2*x4 >= 5",
      "x1 - 2*x2 - 2*x3 == 2",
    ],
  };
  expect(solve(problem, { preset: "paper" }).status).toBe("unbounded");
});

it("goes on with the embedding until the problem itself has a certificate", () => {
  const problem = {
    variables: { x: { start: -2, lower: 0, upper: 4 } },
    minimize: "2*(-2*x + 4)^4 - x",
    subjectTo: ["0 <= x <= 2", "-0.25*x <= -1.5"],
  };
  expect(solve(problem, { preset: "paper", leastViolation: true }).x[0]).toBeCloseTo(2, 4);
});

it("takes the full dual step of `largest-step` when γ is below the rounding of 1", () => {
  const problem = {
    variables: { x: { start: -2, lower: -2, upper: 2 } },
    minimize: "3*sqrt(1 + x^2) + x^2",
    subjectTo: ["2*(-2*x)^2 <= 2"],
  };
  const talk = { etaRule: "largest-step", boundaryRule: "none", maxCorrections: 1 } as const;
  const result = solve(problem, { preset: "paper", ...talk, digits: 100, tolerance: 1e-30 });
  expect([result.status, result.iterations]).toEqual(["optimal", 10]);
});

it("keeps the quadratic rate of `largest-step` off centre, where the interior is empty", () => {
  const problem = {
    variables: { x: { start: 0, lower: 0, upper: 3 } },
    minimize: "2*x - 7*x^2",
    subjectTo: ["x <= 0", "x >= 0", "-2*x == 0"],
  };
  const talk = { etaRule: "largest-step", boundaryRule: "none", maxCorrections: 1 } as const;
  const mus: number[] = [];
  const onIteration = ({ mu }: { mu: number }) => mus.push(mu);
  solve(problem, { preset: "paper", ...talk, digits: 100, tolerance: 1e-60, onIteration });
  const tail = [...new Set(mus)].filter((mu) => mu < 1e-6);
  expect(tail.length).toBeGreaterThan(2);
  for (let k = 1; k < tail.length; k++) expect(tail[k]).toBeLessThan(1e6 * tail[k - 1] ** 2);
});
