import type { Intervals } from "./model.ts";

/** Derivatives by finite differences, with how far off each may be. NaN and ∞ where none exists. */
export interface Estimates {
  readonly value: Float64Array;
  readonly error: Float64Array;
}

/** Relative steps. No single one suits every function, so each entry picks its own. */
const steps = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8];

/**
 * ∂F/∂xⱼ for each entry of F, evaluated only within the bounds if x is. An estimate's error is its
 * distance from the one before, which bounds truncation, plus the rounding of F over the step.
 */
export function differences(
  F: (x: Float64Array) => Float64Array,
  x: Float64Array,
  j: number,
  { lower, upper }: Intervals,
): Estimates {
  const centre = F(x);
  const value = new Float64Array(centre.length).fill(NaN);
  const error = new Float64Array(centre.length).fill(Infinity);
  const previous = value.slice();
  const scale = Math.min(Math.max(1, Math.abs(x[j])), Math.abs(upper[j] - lower[j]));
  for (const step of steps) {
    const h = step * scale;
    const offsets = x[j] - h < lower[j] ? [h, 2 * h] : x[j] + h > upper[j] ? [-h, -2 * h] : [-h, h];
    const [a, b] = offsets.map((offset) => x[j] + offset - x[j]);
    const [atA, atB] = [a, b].map((offset) => F(x.with(j, x[j] + offset)));
    for (let k = 0; k < centre.length; k++) {
      // The slope at 0 of the parabola through the three points.
      const slope = ((b / a) * (atA[k] - centre[k]) - (a / b) * (atB[k] - centre[k])) / (b - a);
      const size = Math.abs(centre[k]) + Math.abs(atA[k]) + Math.abs(atB[k]);
      const doubt = Math.abs(slope - previous[k]) + (4 * Number.EPSILON * size) / h;
      // A slope that collapses to exactly 0 means that the step has vanished in F's own rounding.
      const vanished = slope === 0 && Math.abs(value[k]) > 2 * error[k];
      if (doubt < error[k] && !vanished) [value[k], error[k]] = [slope, doubt];
      previous[k] = slope;
    }
  }
  return { value, error };
}

/** A number in (0, 1) that bears no simple relation to its neighbours': k + 1 golden ratios. */
export function irregular(k: number): number {
  return ((k + 1) * 0.6180339887498949) % 1;
}

/**
 * A point inside the bounds and at most `radius`, relatively, from the nearest one to x. Starts are
 * often 0 or 1, where wrong powers and swapped indices give right answers.
 */
export function nudged(x: Float64Array, { lower, upper }: Intervals, radius: number): Float64Array {
  return x.map((start, j) => {
    if (!(lower[j] < upper[j])) return lower[j];
    const within = Math.min(Math.max(start, lower[j]), upper[j]);
    const reach = Math.min(Math.max(1, Math.abs(within)), upper[j] - lower[j]);
    const move = (radius * reach * (1 + irregular(j))) / 2;
    return within + move < upper[j] ? within + move : within - move;
  });
}
