import { blocks } from "../../arithmetic/arithmetic.ts";
import { keepsOffBoundary } from "../boundary.ts";
import { primalStep } from "../primal-step.ts";
import type { State } from "../state.ts";

export function correctSecondOrder<V>(state: State<V>, alphaP: number): void {
  const { arithmetic, options, system, point, trial, d, scratch } = state;
  for (let round = 0; round < options.secondOrderCorrections; round++) {
    if (keepsOffBoundary(state)) return;
    const c = (state.extra ??= blocks(arithmetic));
    arithmetic.combine(scratch.m1, 1, point.s, -1, trial.s);
    arithmetic.combine(scratch.m1, 1 / alphaP, scratch.m1, 1, d.s);
    arithmetic.affine(scratch.m2, 0, point.s, 0);
    arithmetic.affine(scratch.n1, 0, point.x, 0);
    if (!system.solve(c, { x: scratch.n1, s: scratch.m1, y: scratch.m2 })) return;
    for (const k of ["x", "s", "y"] as const) arithmetic.combine(d[k], 1, d[k], 1, c[k]);
    if (!primalStep(state, alphaP)) return arithmetic.affine(trial.s, 0, point.s, 0);
  }
}
