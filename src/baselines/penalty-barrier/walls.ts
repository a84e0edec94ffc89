import type { State } from "./state.ts";

/**
 * The logarithms of (21), as walls around the unknowns v = (d_x, d_y): the finite bounds, whose
 * multipliers are μ_L and μ_R, and then the sides of the trust region, whose multipliers are the ν.
 */
export interface Walls {
  /** The walls before this one are bounds. */
  readonly firstRadius: number;
  /** The entry of v that each wall limits. */
  readonly index: Int32Array;
  /** +1 for a wall below its unknown, and −1 for one above. */
  readonly sign: Int8Array;
  /** Kept beside v, since a distance may be far smaller than the rounding of v. */
  readonly distance: Float64Array;
  readonly multiplier: Float64Array;
}

/** The walls, with their distances from v = 0. */
export function buildWalls({ form, at, radius }: State): Walls {
  const index: number[] = [];
  const sign: number[] = [];
  const distance: number[] = [];
  const add = (j: number, side: number, away: number): void => {
    if (away === Infinity) return;
    index.push(j);
    sign.push(side);
    distance.push(away);
  };
  for (let j = 0; j < form.n; j++) {
    add(j, 1, at.z[j] - form.lower[j]);
    add(j, -1, form.upper[j] - at.z[j]);
  }
  const firstRadius = index.length;
  for (let j = 0; j < form.n + form.m; j++) {
    for (const side of [1, -1]) add(j, side, j < form.n ? radius.x : radius.y);
  }
  return {
    firstRadius,
    index: Int32Array.from(index),
    sign: Int8Array.from(sign),
    distance: Float64Array.from(distance),
    multiplier: new Float64Array(index.length),
  };
}

/** Moves v from 0 to the minimiser of Γ in (41), by Newton's method in each unknown alone. */
export function moveToCentre(walls: Walls, v: Float64Array): void {
  const { index, sign, distance } = walls;
  const below = v.map(() => Infinity);
  const above = below.slice();
  index.forEach((j, i) => {
    const side = sign[i] > 0 ? below : above;
    side[j] = Math.min(side[j], distance[i]);
  });
  const step = below.map((away, j) => (above[j] - away) / 2);
  for (let round = 0; round < 6; round++) {
    move(walls, v, step, 1);
    const curvature = barrierCurvature(walls, v.length);
    step.fill(0);
    for (let i = 0; i < index.length; i++)
      step[index[i]] += sign[i] / distance[i] / curvature[index[i]];
  }
}

/** The diagonal of ∇²Γ. */
export function barrierCurvature({ index, distance }: Walls, size: number): Float64Array {
  const curvature = new Float64Array(size);
  for (let i = 0; i < index.length; i++) curvature[index[i]] += 1 / (distance[i] * distance[i]);
  return curvature;
}

/** v ← v + α·step, and the distances with it. */
export function move(
  { index, sign, distance }: Walls,
  v: Float64Array,
  step: Float64Array,
  alpha: number,
): void {
  for (let j = 0; j < v.length; j++) v[j] += alpha * step[j];
  for (let i = 0; i < index.length; i++) distance[i] += alpha * sign[i] * step[index[i]];
}
