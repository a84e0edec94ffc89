import { expect, test } from "vitest";
import { Ldl } from "../ldl.ts";
import { multiplySymmetric } from "../sparse.ts";
import { backwardError, symmetric, uniform } from "../test-matrices.ts";

type Row = [column: number, value: number][];

/** [H Jᵀ; J −E] with H > 0 and E down to 10⁻²⁰, where a fifth of J's rows are sums of others. */
function dependentSystem(seed: number, variables: number, perRow: number, decades: number) {
  const random = uniform(seed);
  const below = (limit: number) => Math.floor(limit * random());
  const rows = Array.from({ length: 1 + below(0.6 * variables) }, (): Row =>
    Array.from({ length: 1 + below(perRow) }, () => [below(variables), 2 * random() - 1]),
  );
  const multiple = (): Row => {
    const factor = 2 * random() - 1;
    return rows[below(rows.length)].map(([j, value]) => [j, factor * value]);
  };
  const sums = Array.from({ length: 1 + rows.length / 4 }, () =>
    Array.from({ length: 1 + below(3) }, multiple).flat(),
  );
  const entries: [number, number, number][] = [];
  for (let j = 0; j < variables; j++) entries.push([j, j, 10 ** (decades * (2 * random() - 1))]);
  [...rows, ...sums].forEach((row, k) => {
    const i = variables + k;
    entries.push([i, i, -1e-20 * 10 ** (random() < 0.5 ? 0 : 14 * random())]);
    for (const [j, value] of row) entries.push([i, j, value]);
  });
  return symmetric(variables + rows.length + sums.length, variables, entries);
}

test.each([
  { systems: 90, variables: 40, perRow: 4 },
  { systems: 9, variables: 200, perRow: 200 },
])("dependent rows of $perRow entries keep the true inertia", ({ systems, variables, perRow }) => {
  for (let seed = 0; seed < systems; seed++) {
    const matrix = dependentSystem(seed, variables, perRow, 5 * (seed % 3));
    const ldl = new Ldl(matrix, matrix.sign);
    for (const threshold of [1e-8, 0.01]) {
      ldl.pivotThreshold = threshold;
      expect(ldl.factor(matrix.value), `seed ${seed}`).toBe(true);
    }
    const b = new Float64Array(matrix.rows);
    multiplySymmetric(b, matrix, matrix.value, Float64Array.from(b, uniform(seed)));
    const x = b.slice();
    ldl.solve(x);
    expect(backwardError(matrix, x, b), `seed ${seed}`).toBeLessThan(1e-11);
  }
});

test("slight negative curvature along dependent constraints is still found", () => {
  // prettier-ignore
  const matrix = symmetric(4, 2, [
    [0, 0, 1], [1, 1, -1 - 1e-10],
    [2, 0, 0.1], [2, 1, -0.1], [2, 2, -1e-20],
    [3, 0, 0.7], [3, 1, -0.7], [3, 3, -1e-20],
  ]);
  expect(new Ldl(matrix, matrix.sign).factor(matrix.value)).toBe(false);
});
