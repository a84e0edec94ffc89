import { normInf } from "../../arithmetic/arithmetic.ts";
import { setRho } from "./convexify.ts";
import type { State } from "./state.ts";
import { type Direction, Subproblem } from "./subproblem.ts";
import { barrierCurvature, type Walls } from "./walls.ts";

const mostIterations = 100;
/** The paper's χ, and the relative accuracy of the solution. */
const chi = 1e-3;

/**
 * Minimises (TRQP) by Mehrotra's predictor-corrector method: τ = π falls to τ_F, and then π alone.
 *
 * The paper stops at π = χτ_F. But the walls of a radius Δ add 2π/Δ² to the model's curvature, which
 * shortens the step, and then (19) never lets a small Δ grow. So π goes on to χτ_F·min{1, Δ²}.
 */
export function solveSubproblem(state: State): Subproblem {
  const { tau, radius } = state;
  const qp = new Subproblem(state);
  const { walls } = qp;
  const leastPi = chi * tau * Math.min(1, radius.x, radius.y) ** 2;
  const floor = walls.distance.map((_, i) => (i < walls.firstRadius ? tau : leastPi));
  const tau0 = firstTau(qp, tau);
  walls.distance.forEach((distance, i) => (walls.multiplier[i] = tau0 / distance));
  const direction = qp.newDirection();
  const target = floor.slice();

  // (25a) to (25c) are linear, so a step of size α leaves 1 − α of their residual.
  let residual = normInf(qp.gradient);
  for (let k = 0; k < mostIterations; k++) {
    if (!qp.factor() || !predictAndCorrect(qp, floor, direction, target)) {
      // A product far below τ_F can hide the barrier's share of the convexity in (37).
      setRho(state, 10 * state.rho);
      qp.measure();
      residual = Math.max(residual, state.rho * normInf(qp.v));
      continue;
    }
    const alpha = Math.min(1, 0.995 * longestStep(walls, direction));
    qp.advance(direction, alpha);
    residual *= 1 - alpha;
    if (residual <= chi * tau && isAtFloor(walls, floor)) break;
  }
  return qp;
}

/**
 * A τ₀ whose Newton decrement (42) is below 1/4. At the centre ∇Γ = 0, and by (37) the Hessian is at
 * least ∇²Γ/2, which bounds the decrement with no factorisation.
 */
function firstTau({ walls, gradient }: Subproblem, tauF: number): number {
  const curvature = barrierCurvature(walls, gradient.length);
  const square = gradient.reduce((sum, value, j) => sum + (2 * value * value) / curvature[j], 0);
  return Math.max(tauF, 4 * Math.sqrt(square));
}

/** The predictor aims every product at its floor, and its success chooses the corrector's π. */
function predictAndCorrect(
  qp: Subproblem,
  floor: Float64Array,
  d: Direction,
  target: Float64Array,
): boolean {
  const { walls } = qp;
  if (!qp.solve(d, floor)) return false;
  const reach = Math.min(1, longestStep(walls, d));
  const now = meanExcess(walls, floor, d, 0);
  const pi = now > 0 ? now * Math.min(1, meanExcess(walls, floor, d, reach) / now) ** 3 : 0;
  for (let i = 0; i < floor.length; i++) {
    target[i] = Math.max(floor[i], pi) - d.multiplier[i] * approach(walls, d, i);
  }
  if (qp.solve(d, target) && longestStep(walls, d) >= Math.max(0.1, 0.9 * reach)) return true;
  // The second-order term comes from a whole predictor step, and misleads when that is far too long.
  for (let i = 0; i < floor.length; i++) target[i] = Math.max(floor[i], pi);
  return qp.solve(d, target);
}

/** The change in wall i's distance along a direction. */
function approach({ sign, index }: Walls, { v }: Direction, i: number): number {
  return sign[i] * v[index[i]];
}

/** The mean by which multiplier·distance would exceed its floor after a step of size α. */
function meanExcess(
  walls: Walls,
  floor: Float64Array,
  direction: Direction,
  alpha: number,
): number {
  let sum = 0;
  for (let i = 0; i < floor.length; i++) {
    const distance = walls.distance[i] + alpha * approach(walls, direction, i);
    sum += Math.max(
      0,
      distance * (walls.multiplier[i] + alpha * direction.multiplier[i]) - floor[i],
    );
  }
  return sum / floor.length;
}

/** The step size at which a distance or a multiplier reaches 0. */
function longestStep(walls: Walls, direction: Direction): number {
  let rate = 0;
  for (let i = 0; i < walls.index.length; i++) {
    const ofDistance = -approach(walls, direction, i) / walls.distance[i];
    rate = Math.max(rate, ofDistance, -direction.multiplier[i] / walls.multiplier[i]);
  }
  return 1 / rate;
}

/** Whether the bounds' products are τ_F, and the trust region's have come down to about π. */
function isAtFloor({ firstRadius, distance, multiplier }: Walls, floor: Float64Array): boolean {
  return floor.every((least, i) => {
    const ratio = (distance[i] * multiplier[i]) / least;
    return i < firstRadius ? Math.abs(ratio - 1) <= chi : ratio <= 2;
  });
}
