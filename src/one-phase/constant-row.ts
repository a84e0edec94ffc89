import type { State } from "./state.ts";

/**
 * Whether a constraint such as 0 ≤ −1 fails. If so, y becomes the certificate that has that row alone.
 * The iterates could never give it: with no gradient, the row is a yardstick for no other.
 */
export function failsConstantRow<V>({ arithmetic, point, notes }: State<V>): boolean {
  if (!notes.hasConstantRow) return false;
  const { form, probe } = arithmetic;
  const scales = probe.scales(arithmetic.numbers(point.x));
  const isConstant = (k: number): boolean =>
    k < form.bodies && probe.isLinear[k] === 1 && scales[k] === 0;
  const row = arithmetic
    .numbers(point.a)
    .findIndex(
      (a, i) =>
        isConstant(form.source[i]) && a > 1e3 * arithmetic.epsilon * Math.abs(form.bound[i]),
    );
  if (row >= 0) arithmetic.assign(point.y, new Float64Array(form.m).fill(1, row, row + 1));
  return row >= 0;
}
