import { AugmentedMatrix } from "../../arithmetic/augmented-matrix.ts";
import { addTransposeProduct } from "../../linear/sparse.ts";
import type { CommonOptions } from "../../method/common-options.ts";
import type { Context } from "../../method/method.ts";
import type { BaselineParameters } from "../parameters.ts";
import { EqualityForm, type Values } from "./equality-form.ts";

export type PenaltyBarrierOptions = CommonOptions & BaselineParameters;

/** Neuenhofen's iterate and parameters, with S = W = G = I. His x is z here. */
export interface State {
  readonly context: Context<unknown, PenaltyBarrierOptions>;
  readonly form: EqualityForm;
  /** The pattern of (35), analysed once for every system of the solve. */
  readonly matrix: AugmentedMatrix;
  at: Values;
  trial: Values;
  readonly lambda: Float64Array;
  /** The change in λ that (MALM) is finding. */
  readonly y: Float64Array;
  /** The bounds' multipliers, 0 for an infinite bound. */
  readonly muL: Float64Array;
  readonly muR: Float64Array;
  /** ∇²ℒ(z, λ + y). */
  readonly hessian: Float64Array;
  omega: number;
  tau: number;
  rhoE: number;
  /** The ρ ≥ ρ_E that made the last model convex. */
  rho: number;
  /** D̂ = ω + D, a multiple of I. */
  dHat: number;
  /** The radii Δ_x and Δ_y. */
  readonly radius: { x: number; y: number };
}

export function createState(context: Context<unknown, PenaltyBarrierOptions>): State {
  const { options, checkpoint, start } = context;
  const form = new EqualityForm(context.arithmetic.form, checkpoint);
  return {
    context,
    form,
    matrix: new AugmentedMatrix(form.functions, { refinements: options.refinements, checkpoint }),
    at: form.values(),
    trial: form.values(),
    lambda: new Float64Array(form.m),
    y: new Float64Array(form.m),
    muL: new Float64Array(form.n),
    muR: new Float64Array(form.n),
    hessian: new Float64Array(form.functions.hessianPattern.column.length),
    omega: options.omegaStart,
    tau: start.mu ?? options.tauStart,
    rhoE: options.rhoEnd,
    rho: options.rhoEnd,
    dHat: options.omegaStart,
    radius: { x: options.radiusStart, y: options.radiusStart },
  };
}

/** λ + y, the best estimate of the multipliers. */
export function multipliers({ lambda, y }: State): Float64Array {
  return lambda.map((value, k) => value + y[k]);
}

/** ϱ = c(z) + ωλ. */
export function shiftedConstraints({ at, omega, lambda }: State): Float64Array {
  return at.c.map((c, k) => c + omega * lambda[k]);
}

/** ∇ℒ(z, λ) + ρ_E·z, for the given λ. */
export function regularisedGradient({ form, at, rhoE }: State, lambda: Float64Array): Float64Array {
  const out = at.gradient.map((g, j) => g + rhoE * at.z[j]);
  const weights = lambda.map((value) => -value);
  addTransposeProduct(out, form.functions.jacobianPattern, at.jacobian, weights);
  return out;
}

/** ‖F^I‖∞ of (6). With y = 0, that is ‖F^II‖∞ of (5). */
export function residual(state: State): number {
  const { form, at, muL, muR, tau, dHat, y } = state;
  let norm = 0;
  regularisedGradient(state, multipliers(state)).forEach((g, j) => {
    norm = Math.max(norm, Math.abs(g + muR[j] - muL[j]));
    if (form.lower[j] > -Infinity)
      norm = Math.max(norm, Math.abs(muL[j] * (at.z[j] - form.lower[j]) - tau));
    if (form.upper[j] < Infinity)
      norm = Math.max(norm, Math.abs(muR[j] * (form.upper[j] - at.z[j]) - tau));
  });
  shiftedConstraints(state).forEach((value, k) => {
    norm = Math.max(norm, Math.abs(value + dHat * y[k]));
  });
  return norm;
}

/** Factorises [Q + diag(upper), Aᵀ; A, −diag(lower)]. True when Q + diag(upper) + Aᵀdiag(lower)⁻¹A ≻ 0. */
export function factorise(state: State, upper: Float64Array, lower: Float64Array): boolean {
  const { context, matrix, form } = state;
  context.checkpoint();
  matrix.diagonal.set(upper);
  for (let k = 0; k < form.m; k++) matrix.diagonal[form.n + k] = -lower[k];
  matrix.fill(state.hessian, state.at.jacobian, matrix.diagonal);
  const isDefinite = matrix.factor();
  context.factorizations = matrix.factorizations;
  return isDefinite;
}
