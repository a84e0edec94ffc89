import { complementarityError, norm } from "./measure.ts";
import { talkError } from "./practical/talk-rules.ts";
import { regularizerChange } from "./regularizer.ts";
import type { MeasuredPoint, State } from "./state.ts";

/** ψ_μ(x⁺) − ψ_μ(x), where (5) is  ψ_μ = f + μr − μ Σ log sᵢ. */
export function barrierChange<V>(state: State<V>): number {
  const { arithmetic, point, trial } = state;
  return (
    arithmetic.sumOfDifferences(trial.f, point.f) +
    point.mu *
      (regularizerChange(state, point, trial) - arithmetic.sumOfLogRatios(trial.s, point.s))
  );
}

/** ζ = ‖Sy − μe‖∞³/μ², from the norm. */
function zeta(error: number, mu: number): number {
  return error * (error / mu) ** 2;
}

/** φ_μ(x⁺, y⁺, s⁺) − φ_μ(x, y, s), where (28) is  φ_μ = ψ_μ + ζ. */
export function meritChange<V>(state: State<V>): number {
  const { point, trial } = state;
  return (
    barrierChange(state) +
    (zeta(complementarityError(state, trial), point.mu) -
      zeta(complementarityError(state, point), point.mu))
  );
}

/** (31):  𝕂_μ = σ(y) max{‖g_μ‖∞, ‖Sy − μe‖∞}. */
export function kktError<V>(state: State<V>, point: MeasuredPoint<V>): number {
  if (state.options.kktMerit === "talk") return talkError(state, point);
  return point.sigma * Math.max(point.residual, complementarityError(state, point));
}

/** The parts of the model (29) of φ_μ along the direction, apart from `state.b.y` and `state.b.s`. */
export interface MeritModel {
  /** ∇ψ_μᵀd_x. */
  readonly slope: number;
  /** d_xᵀℳd_x. */
  readonly curvature: number;
}

/**
 * The model along d, with ∇ψ_μ = ∇f + μ∇r + μAᵀS⁻¹e. As the solve is over, b keeps the model of
 * Sy − μe for `modelChange`: its value in `b.y`, and its slope Sd_y − YAd_x in `b.s`.
 */
export function meritModel<V>(state: State<V>): MeritModel {
  const { arithmetic, system, point, b, d, scratch } = state;
  const { m1: Adx, m2: ratio } = scratch;
  arithmetic.jacobianProduct(Adx, point, d.x);
  arithmetic.affine(ratio, 0, point.s, point.mu);
  arithmetic.divide(ratio, ratio, point.s);
  const slope =
    arithmetic.dot(point.gradientF, d.x) +
    point.mu * arithmetic.dot(point.gradientR, d.x) +
    arithmetic.dot(ratio, Adx);
  arithmetic.multiply(Adx, point.y, Adx);
  arithmetic.multiply(b.s, point.s, d.y);
  arithmetic.combine(b.s, 1, b.s, -1, Adx);
  return { slope, curvature: system.curvature(d.x) };
}

/** (29) at (αd_x, αd_y): the model (27) of ψ_μ's change, and that of ζ's. */
export function modelChange<V>(state: State<V>, model: MeritModel, alpha: number): number {
  const { arithmetic, point, b, scratch } = state;
  arithmetic.combine(scratch.m1, 1, b.y, alpha, b.s);
  const psi = alpha * model.slope + (alpha ** 2 * model.curvature) / 2;
  return psi + (zeta(norm(state, scratch.m1), point.mu) - zeta(norm(state, b.y), point.mu));
}
