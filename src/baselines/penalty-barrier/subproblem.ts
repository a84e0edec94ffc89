import { addTransposeProduct, multiply, multiplySymmetric } from "../../linear/sparse.ts";
import { factorise, regularisedGradient, shiftedConstraints, type State } from "./state.ts";
import { buildWalls, move, moveToCentre, type Walls } from "./walls.ts";

/** A Newton step on (25). */
export interface Direction {
  readonly v: Float64Array;
  readonly lambdaX: Float64Array;
  /** For the walls' multipliers. */
  readonly multiplier: Float64Array;
}

/**
 * The conditions (25) for a minimiser of (TRQP), and an iterate for them. With A = ∇c(z)ᵀ and
 * q = ∇ℒ(z, λ) + ρ_E·z, they are
 *
 *     (25a)  0 = (Q + ρI)d_x + q − Aᵀ(λ_x + λ_y) − Σ sign·multiplier
 *     (25b)  0 = −D̂λ_y − Σ sign·multiplier
 *     (25c)  0 = ϱ + A·d_x + D̂λ_x
 *
 * and multiplier·distance = τ or π for each wall. (25d) less (25c) is λ_y = λ_x − y − d_y, which
 * serves as the definition of λ_y.
 */
export class Subproblem {
  readonly walls: Walls;
  /** (d_x, d_y). */
  readonly v: Float64Array;
  /** The right sides of (25a) and (25b) without the walls' terms. */
  readonly gradient: Float64Array;
  private readonly state: State;
  private readonly q: Float64Array;
  private readonly shifted: Float64Array;
  private readonly lambdaX: Float64Array;
  /** The right side of (25c). */
  private readonly mismatch: Float64Array;
  /** Σ multiplier/distance over the walls of each unknown. */
  private readonly stiffness: Float64Array;
  // The reduced system's two diagonals, its right side, the scale of its residuals, and scratch.
  private readonly upper: Float64Array;
  private readonly lower: Float64Array;
  private readonly b: Float64Array;
  private readonly yardstick: Float64Array;
  private readonly byRow: Float64Array;

  /** Starts at the centre of the walls, with the λ_x that solves (25c). */
  constructor(state: State) {
    const { n, m } = state.form;
    this.state = state;
    this.walls = buildWalls(state);
    this.q = regularisedGradient(state, state.lambda);
    this.shifted = shiftedConstraints(state);
    this.v = new Float64Array(n + m);
    this.gradient = new Float64Array(n + m);
    this.stiffness = new Float64Array(n + m);
    this.lambdaX = new Float64Array(m);
    this.mismatch = new Float64Array(m);
    this.upper = new Float64Array(n);
    this.lower = new Float64Array(m);
    this.b = new Float64Array(n + m);
    this.yardstick = new Float64Array(n + m);
    this.byRow = new Float64Array(m);
    moveToCentre(this.walls, this.v);
    this.measure();
    this.lambdaX.set(this.mismatch.map((value) => -value / state.dHat));
    this.measure();
  }

  /**
   * Eliminating the walls' multipliers and d_y from (35) leaves, with Σ the stiffness,
   *
   *     ⎡ Q + ρI + Σ_x   Aᵀ          ⎤ ⎡ Δd_x         ⎤
   *     ⎣ A              −D̂/(2 − θ)  ⎦ ⎣ −Δλ_x − Δλ_y ⎦,   θ = D̂/(D̂ + Σ_y).
   *
   * False if its inertia is wrong.
   */
  factor(): boolean {
    const { state, stiffness, upper, lower } = this;
    const { index, distance, multiplier } = this.walls;
    const { form, dHat, rho } = state;
    stiffness.fill(0);
    for (let i = 0; i < index.length; i++) stiffness[index[i]] += multiplier[i] / distance[i];
    for (let k = 0; k < form.m; k++) lower[k] = dHat / (2 - dHat / (dHat + stiffness[form.n + k]));
    for (let j = 0; j < form.n; j++) upper[j] = stiffness[j] + rho;
    return factorise(state, upper, lower);
  }

  /** Room for a Newton step. */
  newDirection(): Direction {
    return {
      v: this.v.slice(),
      lambdaX: this.lambdaX.slice(),
      multiplier: this.walls.multiplier.slice(),
    };
  }

  /** The Newton step that aims each wall's multiplier·distance at its target. False if it has none. */
  solve({ v, lambdaX, multiplier: change }: Direction, target: Float64Array): boolean {
    const { stiffness, lower, b, yardstick, byRow: alone } = this;
    const { index, sign, distance, multiplier } = this.walls;
    const { form, dHat, matrix, tau, context } = this.state;
    const { n, m } = form;
    for (let j = 0; j < n + m; j++) b[j] = -this.gradient[j];
    for (let i = 0; i < index.length; i++) b[index[i]] += (sign[i] * target[i]) / distance[i];
    for (let k = 0; k < m; k++) {
      alone[k] = b[n + k] / (dHat + stiffness[n + k]); // Δd_y, if λ_x were to stay
      b[n + k] = -this.mismatch[k] - lower[k] * alone[k];
    }
    for (let j = 0; j < n + m; j++) yardstick[j] = Math.abs(b[j]) + tau;

    const isSolved = matrix.solve(v, b, yardstick);
    context.factorizations = matrix.factorizations;
    for (let k = 0; k < m; k++) {
      lambdaX[k] = ((alone[k] - v[n + k]) * lower[k]) / dHat;
      v[n + k] = alone[k] + (dHat * lambdaX[k]) / (dHat + stiffness[n + k]);
    }
    for (let i = 0; i < index.length; i++) {
      change[i] = (target[i] - multiplier[i] * sign[i] * v[index[i]]) / distance[i] - multiplier[i];
    }
    return isSolved;
  }

  advance(direction: Direction, alpha: number): void {
    const { lambdaX, walls } = this;
    move(walls, this.v, direction.v, alpha);
    for (let k = 0; k < lambdaX.length; k++) lambdaX[k] += alpha * direction.lambdaX[k];
    for (let i = 0; i < walls.index.length; i++)
      walls.multiplier[i] += alpha * direction.multiplier[i];
    this.measure();
  }

  /** Fills `gradient` and `mismatch`. */
  measure(): void {
    const { v, gradient, mismatch, lambdaX, byRow: weights } = this;
    const { form, at, hessian, rho, dHat, y } = this.state;
    const { n, m, functions } = form;
    multiplySymmetric(gradient, functions.hessianPattern, hessian, v);
    for (let j = 0; j < n; j++) gradient[j] += rho * v[j] + this.q[j];
    multiply(mismatch, functions.jacobianPattern, at.jacobian, v);
    for (let k = 0; k < m; k++) {
      const lambdaY = lambdaX[k] - y[k] - v[n + k];
      weights[k] = -lambdaX[k] - lambdaY;
      gradient[n + k] = -dHat * lambdaY;
      mismatch[k] += this.shifted[k] + dHat * lambdaX[k];
    }
    addTransposeProduct(gradient, functions.jacobianPattern, at.jacobian, weights);
  }
}
