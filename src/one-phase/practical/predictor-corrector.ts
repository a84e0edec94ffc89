import { keepsOffBoundary, largestPrimalStep } from "../boundary.ts";
import { computeDirection, setRightSide } from "../direction.ts";
import { moveDuals } from "../dual-step.ts";
import { primalStep } from "../primal-step.ts";
import type { State } from "../state.ts";
import { largestDualStep } from "./dual-step-rules.ts";

const largestGamma = 0.5;
const leastGamma = 1e-4;

/**
 * The direction of an aggressive step with η = 1 − γ. The affine direction predicts how far a step
 * can go, α, and the less that is, the more of μ is kept to centre with: γ = min{½, (1 − α)²}. As in
 * Mehrotra's method, the corrector also allows for the product of the predicted changes in s and y.
 */
export function predictAndCorrect<V>(state: State<V>): boolean {
  const { arithmetic, options, system, b, d, scratch } = state;
  if (options.etaRule === "largest-step") return largestFullStep(state);
  if (!computeDirection(state, 0)) return false;
  const alpha = Math.min(largestPrimalStep(state), largestDualStep(state));
  setRightSide(state, Math.min(largestGamma, Math.max((1 - alpha) ** 2, leastGamma)));
  arithmetic.multiply(scratch.m1, d.s, d.y);
  arithmetic.combine(b.y, 1, b.y, alpha, scratch.m1);
  return system.solve(d, b);
}

/**
 * The talk's "largest step that keeps (7b)". A step size within 10⁻¹⁶ of 1 is not a float64, so the
 * search is on γ: the least, up to the backtracking factor, whose full step keeps (7b).
 */
function largestFullStep<V>(state: State<V>): boolean {
  const { options, point } = state;
  const least = Math.min(point.mu, largestGamma) * options.beta1;
  for (let gamma = least; gamma < largestGamma; gamma /= options.beta6) {
    if (!computeDirection(state, gamma)) return false;
    if (takesFullStep(state) || (uncentre(state) && takesFullStep(state))) return true;
  }
  return computeDirection(state, largestGamma);
}

function takesFullStep<V>(state: State<V>): boolean {
  const isFull = largestPrimalStep(state) === 1 && primalStep(state, 1);
  return isFull && keepsOffBoundary(state) && moveDuals(state, 1);
}

/**
 * Aims at γYs in place of γμe, as an affine step of size 1 − γ does. Where the interior is empty and
 * the point is off centre, no full step towards γμe keeps s > 0, however large γ is.
 */
function uncentre<V>({ arithmetic, point, system, b, d, gamma }: State<V>): boolean {
  arithmetic.multiply(b.y, point.y, point.s);
  arithmetic.combine(b.y, 1, b.y, -gamma, b.y);
  return system.solve(d, b);
}
