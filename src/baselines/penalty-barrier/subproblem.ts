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
  /** The lower diagonal of the reduced system. */
  private readonly lower: Float64Array;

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
    this.lower = new Float64Array(m);
    moveToCentre(this.walls, this.v);
    this.measure();
    this.lambdaX.set(this.mismatch.map((value) => -value / state.dHat));
    this.measure();
  }

  /**
   * Eliminating the walls' multipliers and d_y from (35) leaves, with Σ the stiffness,
   *
   *     ⎡ Q + ρI + Σ_x   Aᵀ                       ⎤ ⎡ Δd_x           ⎤
   *     ⎣ A              −D̂/(2 − D̂/(D̂ + Σ_y)) ⎦ ⎣ −Δλ_x − Δλ_y ⎦.
   *
   * False if its inertia is wrong.
   */
  factor(): boolean {
    const { state, stiffness, lower } = this;
    const { index, distance, multiplier } = this.walls;
    const { form, dHat, rho } = state;
    stiffness.fill(0);
    for (let i = 0; i < index.length; i++) stiffness[index[i]] += multiplier[i] / distance[i];
    for (let k = 0; k < form.m; k++) lower[k] = dHat / (2 - dHat / (dHat + stiffness[form.n + k]));
    return factorise(
      state,
      stiffness.subarray(0, form.n).map((value) => value + rho),
      lower,
    );
  }

  /** The Newton step that aims each wall's multiplier·distance at its target. */
  direction(target: Float64Array): Direction | undefined {
    const { stiffness, lower } = this;
    const { index, sign, distance, multiplier } = this.walls;
    const { form, dHat, matrix, tau } = this.state;
    const { n, m } = form;
    const b = this.gradient.map((value) => -value);
    for (let i = 0; i < index.length; i++) b[index[i]] += (sign[i] * target[i]) / distance[i];
    // The change in d_y, if λ_x were to stay.
    const own = b.slice(n).map((value, k) => value / (dHat + stiffness[n + k]));
    for (let k = 0; k < m; k++) b[n + k] = -this.mismatch[k] - lower[k] * own[k];

    const v = new Float64Array(n + m);
    const isSolved = matrix.solve(
      v,
      b,
      b.map((value) => Math.abs(value) + tau),
    );
    this.state.context.factorizations = matrix.factorizations;
    if (!isSolved) return undefined;
    const lambdaX = own.map((value, k) => ((value - v[n + k]) * lower[k]) / dHat);
    for (let k = 0; k < m; k++) v[n + k] = own[k] + (dHat * lambdaX[k]) / (dHat + stiffness[n + k]);
    const change = multiplier.map(
      (value, i) => (target[i] - value * sign[i] * v[index[i]]) / distance[i] - value,
    );
    return { v, lambdaX, multiplier: change };
  }

  advance(direction: Direction, alpha: number): void {
    const { lambdaX, walls } = this;
    move(walls, this.v, direction.v, alpha);
    for (let k = 0; k < lambdaX.length; k++) lambdaX[k] += alpha * direction.lambdaX[k];
    direction.multiplier.forEach((change, i) => (walls.multiplier[i] += alpha * change));
    this.measure();
  }

  /** Fills `gradient` and `mismatch`. */
  measure(): void {
    const { v, gradient, mismatch, lambdaX } = this;
    const { form, at, hessian, rho, dHat, y } = this.state;
    const { n, m, functions } = form;
    multiplySymmetric(gradient, functions.hessianPattern, hessian, v);
    for (let j = 0; j < n; j++) gradient[j] += rho * v[j] + this.q[j];
    multiply(mismatch, functions.jacobianPattern, at.jacobian, v);
    const weights = new Float64Array(m);
    for (let k = 0; k < m; k++) {
      const lambdaY = lambdaX[k] - y[k] - v[n + k];
      weights[k] = -lambdaX[k] - lambdaY;
      gradient[n + k] = -dHat * lambdaY;
      mismatch[k] += this.shifted[k] + dHat * lambdaX[k];
    }
    addTransposeProduct(gradient, functions.jacobianPattern, at.jacobian, weights);
  }
}
