import type { Blocks } from "../../arithmetic/arithmetic.ts";
import { worstSlackMiss } from "../../arithmetic/numeric.generated.ts";
import { norm } from "../measure.ts";
import { primalStep } from "../primal-step.ts";
import type { State } from "../state.ts";
import { roomOf } from "./notes.ts";

/**
 * (16) along a direction that is bent to follow curved constraints. The slacks at the trial point
 * miss the predicted s + α_P d_s by the constraints' curvature. Solving (10) again with the same
 * factors, and that miss as the primal residual, takes most of it back. The two sides of a curved
 * equality leave a strip so thin that a straight step cannot stay in it.
 */
export function correctedPrimalStep<V>(state: State<V>, alphaP: number): boolean {
  const { notes, options, d } = state;
  if (notes.bentAt > 0) {
    // The bend is of second order, so a shorter trial keeps a share of it in proportion.
    const share = alphaP / notes.bentAt;
    combineBlocks(state, d, share, d, 1 - share, roomOf(state).straight);
    notes.bentAt = alphaP;
  }
  let before = Infinity;
  for (let round = 0; primalStep(state, alphaP); round++) {
    if (round === options.secondOrderCorrections) return true;
    const error = slackError(state, alphaP);
    if (error <= 1 || error > 0.9 * before || !bend(state, alphaP)) return true;
    before = error;
  }
  return false;
}

/** Adds one correction to d, unless it would be longer than d itself. */
function bend<V>(state: State<V>, alphaP: number): boolean {
  const { arithmetic, system, point, trial, d, notes, scratch } = state;
  const { straight, correction } = roomOf(state);
  const miss = { x: scratch.n1, s: scratch.m1, y: scratch.m2 };
  arithmetic.combine(miss.s, 1, point.s, -1, trial.s);
  arithmetic.combine(miss.s, 1 / alphaP, miss.s, 1, d.s);
  arithmetic.affine(miss.y, 0, point.s, 0);
  arithmetic.affine(miss.x, 0, point.x, 0);
  if (!system.solve(correction, miss) || norm(state, correction.x) > norm(state, d.x)) return false;
  if (notes.bentAt === 0) combineBlocks(state, straight, 1, d, 0, d);
  notes.bentAt = alphaP;
  combineBlocks(state, d, 1, d, 1, correction);
  return true;
}

/** The worst miss of a constraint's slack. Up to 1 it can pass. */
function slackError<V>(
  { arithmetic, point, trial, d, slackFloor }: State<V>,
  alphaP: number,
): number {
  const s = arithmetic.numbers(point.s);
  const ds = arithmetic.numbers(d.s);
  const actual = arithmetic.numbers(trial.s);
  return worstSlackMiss(actual, s, alphaP, ds, slackFloor, arithmetic.form.firstBound);
}

/** out ← αu + βv */
function combineBlocks<V>(
  { arithmetic }: State<V>,
  out: Blocks<V>,
  alpha: number,
  u: Blocks<V>,
  beta: number,
  v: Blocks<V>,
): void {
  arithmetic.combine(out.x, alpha, u.x, beta, v.x);
  arithmetic.combine(out.s, alpha, u.s, beta, v.s);
  arithmetic.combine(out.y, alpha, u.y, beta, v.y);
}
