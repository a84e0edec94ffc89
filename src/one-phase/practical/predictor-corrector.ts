import { keepsOffBoundary, largestPrimalStep } from "../boundary.ts";
import { computeDirection } from "../direction.ts";
import { moveDuals } from "../dual-step.ts";
import { primalStep } from "../primal-step.ts";
import type { State } from "../state.ts";

const largestGamma = 0.5;

/**
 * The direction of an aggressive step with η = 1 − γ. The affine direction predicts how far a step
 * can go, α, and the less that is, the more of μ is kept to centre with: γ = min{½, (1 − α)²}.
 */
export function predictAndCorrect<V>(state: State<V>): boolean {
  if (!computeDirection(state, 0)) return false;
  const shortfall = 1 - largestPrimalStep(state);
  if (state.options.etaRule === "largest-step") return largestFullStep(state);
  return computeDirection(state, Math.min(largestGamma, Math.max(shortfall ** 2, 1e-4)));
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
    const isFull = largestPrimalStep(state) === 1 && primalStep(state, 1);
    if (isFull && keepsOffBoundary(state) && moveDuals(state, 1)) return true;
  }
  return computeDirection(state, largestGamma);
}
