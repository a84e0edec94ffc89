// Small fixed problems, for controls and counterexamples.
import type { Shape, Smooth } from "../oracle/smooth.ts";
import { affine, specimen } from "../oracle/specimen.ts";

/** weight · shape(x) + slope · x, in one variable. */
export function curve(weight: number, shape: Shape, slope = 0): Smooth {
  return { linear: [slope], terms: [{ weight, shape, slope: [1], offset: 0 }] };
}

/** Example (3) of Hinder and Ye: min x with x² ≥ 1 and x ≥ ½, from x = −2. The answer is x = 1. */
export const waechterBiegler = specimen([{ start: -2 }], affine([1]), [
  { body: curve(1, "square"), lower: 1 },
  { body: affine([1]), lower: 0.5 },
]);

/** LP (6) of Haeser, Hinder and Ye, moved to the origin: min 0 with x ≤ 0 and x ≥ 0. */
export const pinched = specimen([{ start: 0 }], affine([0]), [
  { body: affine([1]), upper: 0 },
  { body: affine([1]), lower: 0 },
]);

/** min −x with x ≤ 0 twice. */
export const twice = specimen([{ start: 0 }], affine([-1]), [
  { body: affine([1]), upper: 0 },
  { body: affine([1]), upper: 0 },
]);

/** min 4x with the bound x ≥ 0. */
export const halfLine = specimen([{ start: 1, lower: 0 }], affine([4]), []);

/** min −4x² on [−1, 2], from near its maximum. */
export const hilltop = specimen([{ start: 0.1, lower: -1, upper: 2 }], curve(-4, "square"), []);

/** min √(1 + x²), from where Newton's method overshoots. */
export const overshoot = specimen([{ start: 3 }], curve(1, "hyperbola"), []);

/** min −x with x⁴ ≤ 1, from where the row's gradient and curvature vanish. */
export const flatWall = specimen([{ start: 0 }], affine([-1]), [
  { body: curve(1, "quartic"), upper: 1 },
]);
