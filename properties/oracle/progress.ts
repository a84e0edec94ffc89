import { rounding } from "../harness/assertions.ts";
import type { Move, Trace } from "../harness/trace.ts";
import { abs, apply, dot, normInf } from "./dense.ts";
import { formedM, solveFor } from "./newton.ts";
import type { Point } from "./point.ts";

/** An accepted stabilisation step, with the iterates since the last start or step of another kind. */
export interface Stabilization {
  readonly where: string;
  readonly move: Move;
  readonly earlier: readonly Point[];
}

export function stabilizations({ moves }: Trace): Stabilization[] {
  const found: Stabilization[] = [];
  for (const move of moves.filter(({ kind, accepted }) => accepted && kind === "stabilization")) {
    const last = found.at(-1);
    const earlier = last?.move.to === move.from ? [...last.earlier, move.from] : [move.from];
    found.push({ where: move.where, move, earlier });
  }
  return found;
}

/** 𝕂_μ of (31). */
export function kktError(point: Point): number {
  return point.sigma * Math.max(point.residual, point.gap);
}

/** By how much the step misses (30), beyond rounding: φ⁺ − φ − β₅Δ̃(α_P d_x, α_P d_y). */
export function missesModel(move: Move): number {
  const { from, to, alphaP } = move;
  const { exact, size, s, y, mu, products } = from;
  const { d } = solveFor(move)!;
  const Adx = apply(exact.A, d.x);
  const gap = normInf(products.map((p, i) => p - mu + alphaP * (s[i] * d.y[i] - y[i] * Adx[i])));
  const quadratic = (g: typeof s, M: typeof exact.A, u: typeof s): number =>
    alphaP * dot(g, u) + (alphaP ** 2 / 2) * dot(u, apply(M, u));
  const model = quadratic(exact.gradientPsi, formedM(move), d.x) + gap ** 3 / mu ** 2 - from.zeta;
  const modelSize = quadratic(size.gradientPsi, formedM(move, "size"), abs(d.x));
  const allowance = from.phiRounding + to.phiRounding + rounding(modelSize);
  return to.phi - from.phi - from.frame.settings.beta5 * model - allowance;
}

/**
 * By how much the step misses (32), beyond rounding, at the worst of the earlier iterates. `error`
 * is the second merit function, and `weight` what it multiplies ‖g_μ‖ by.
 */
export function missesFilter(
  { move, earlier }: Stabilization,
  error: (point: Point) => number,
  weight: (point: Point) => number,
): number {
  const { to, alphaP } = move;
  const blur = (point: Point): number =>
    weight(point) * (point.residualRounding + rounding(point.gap + point.mu));
  const shrink = 1 - to.frame.settings.beta4 * alphaP;
  return earlier.reduce((worst, old) => {
    const most = error(old) + blur(old);
    const first = error(to) - blur(to) - shrink * most;
    const second = to.phi - to.phiRounding - (old.phi + old.phiRounding + Math.sqrt(most));
    return Math.max(worst, first, second);
  }, -Infinity);
}
