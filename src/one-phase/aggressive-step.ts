import { ratioTest } from "../linear/numeric.generated.ts";
import type { Step } from "../method/method.ts";
import { largestPrimalStep } from "./boundary.ts";
import { computeDirection } from "./direction.ts";
import { restartFilter } from "./filter.ts";
import { isInBand, norm } from "./measure.ts";
import { isAdrift } from "./practical/flat-guard.ts";
import { outrunsResidual } from "./practical/mu-guard.ts";
import { predictAndCorrect } from "./practical/predictor-corrector.ts";
import { isSettling } from "./practical/settle-certificate.ts";
import { sizedMu } from "./practical/sized-switch.ts";
import { talkSwitch } from "./practical/talk-rules.ts";
import { acceptTrial, type State } from "./state.ts";
import { failure, success, tryStep } from "./trial.ts";

/**
 * (24): the barrier problem is nearly solved, and Sy has room to move.
 *
 *     σ(y)‖g_μ‖∞ ≤ μ,    ‖g_μ‖∞ ≤ ‖∇f + μ∇r‖∞ + μ/β₂,    Sy/μ ∈ [β₂e, e/β₂].
 */
export function isAggressive<V>(state: State<V>): boolean {
  const { arithmetic, options, point, scratch } = state;
  const { mu, residual, sigma } = point;
  if (options.switchRule === "talk") return talkSwitch(state);
  if (options.settleCertificate && isSettling(state)) return false;
  if (!(sigma * residual <= options.switchFactor * (options.sizedSwitch ? sizedMu(state) : mu)))
    return false; // (24a)
  arithmetic.combine(scratch.n1, 1, point.gradientF, mu, point.gradientR);
  if (!(residual <= norm(state, scratch.n1) + mu / options.beta2)) return false; // (24b)
  return isInBand(state, point, options.beta2); // (24c)
}

/** Algorithm 2: a Newton step towards μ = 0, which reduces μ and the infeasibility together. */
export function aggressiveStep<V>(state: State<V>, j = 1): Step {
  const { beta6, etaRule, muGuard, shortestCorrection } = state.options;
  // A.1, A.2
  const solved = etaRule === "affine" ? computeDirection(state, 0) : predictAndCorrect(state);
  if (!solved || isAdrift(state)) return failure(state, "aggressive", j, "no sound direction");
  // A.3, A.4
  const least = Math.max(leastAggressiveStep(state), j > 1 ? shortestCorrection : 0);
  for (let alphaP = largestPrimalStep(state); alphaP > least; alphaP *= beta6) {
    const alphaD = tryStep(state, alphaP);
    if (alphaD === undefined || (muGuard && outrunsResidual(state, alphaP))) continue;
    acceptTrial(state);
    restartFilter(state);
    return success(state, "aggressive", j, alphaP, alphaD);
  }
  return failure(state, "aggressive", j, "the step size fell to (26)");
}

/** (26), capped so that slack rows cannot put it above every trial:  β₆/4 · min{1, minᵢ sᵢ/(μwᵢ)}. */
export function leastAggressiveStep<V>({ arithmetic, options, point, w }: State<V>): number {
  const least = ratioTest(arithmetic.numbers(point.s), -1, arithmetic.numbers(w), point.mu);
  return (options.beta6 / 4) * (least / point.mu);
}
