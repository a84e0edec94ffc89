// Shared by the baselines' tests.
import type { Problem } from "../problem/problem.ts";
import type { IterationRecord } from "../solver/record.ts";
import type { Result } from "../solver/result.ts";
import { type Options, solve } from "../solver/solve.ts";

/** min x + 2y on a disc. The answer is (−1, −2), and the constraint's dual is −1/2. */
export function disc(x = 0.5, y = 0.2): Problem {
  return {
    variables: { x: { start: x, lower: -9, upper: 9 }, y: { start: y, lower: -9, upper: 9 } },
    minimize: "x + 2*y",
    subjectTo: ["x^2 + y^2 <= 5"],
  };
}

/** A solve with its records, and the x after each. */
export function recorded(
  problem: Problem,
  options: Options,
): { result: Result; records: (IterationRecord & { x: Float64Array })[] } {
  const records: (IterationRecord & { x: Float64Array })[] = [];
  const result = solve(problem, {
    ...options,
    onIteration: (record, iterate) => records.push({ ...record, x: iterate().x }),
  });
  return { result, records };
}

/** ‖u − v‖∞. */
export function distance(u: ArrayLike<number>, v: readonly number[]): number {
  return Math.max(...v.map((entry, j) => Math.abs(u[j] - entry)));
}
