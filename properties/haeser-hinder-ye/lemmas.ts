// What Lemmas 1 and 2 share: convex problems, every iterate, and the distance from the optimum.
import type { Settings } from "../../src/solver/options.ts";
import { halfLine, hilltop } from "../generators/examples.ts";
import type { Planted } from "../generators/plant.ts";
import { rounding } from "../harness/assertions.ts";
import { trace } from "../harness/trace.ts";
import { dot, minus, norm2 } from "../oracle/dense.ts";
import { exactTerm, type Term, termOf } from "./sequences.ts";

export function everyIterate(planted: Planted, settings: Settings): Term[] {
  return trace(planted, settings).points.map((point) => termOf({ ...planted, kappa: 0 }, point));
}

/** f(x) − f*, and the rounding of an inequality that bounds it. */
export function excess({ point, xStar }: Term): { value: number; allowance: number } {
  const best = point.with({ x: xStar });
  const slopeSize = norm2(point.size.gradientL) * norm2(minus(point.x, xStar));
  const size = point.size.f + best.size.f + dot(point.y, point.size.a) + slopeSize;
  return { value: point.exact.f - best.exact.f, allowance: rounding(size) };
}

export const controls = {
  "a stationary point whose aᵀy and sᵀy do not go to zero": (settings: Settings) => [
    exactTerm({ ...halfLine, xStar: [0], yStar: [4] }, settings, {
      x: [1],
      s: [1],
      y: [4],
      mu: 1e-8,
    }),
  ],
  "a local minimiser of a concave objective": (settings: Settings) => {
    const at = { x: [-1 + 1e-9], s: [1e-9, 3], y: [8, 3e-9], mu: 1e-8 };
    return [exactTerm({ ...hilltop, xStar: [2], yStar: [0, 16] }, settings, at)];
  },
};
