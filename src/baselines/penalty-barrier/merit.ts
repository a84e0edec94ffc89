import { multiply, multiplySymmetric } from "../../linear/sparse.ts";
import { shiftedConstraints, type State } from "./state.ts";

/** What a step of size α_x does to f and to c, in truth or by the model. */
interface Change {
  readonly f: number;
  readonly c: Float64Array;
}

/** ψ^I of (MALM) and its model (TRQP) along a direction, as (13) to (16) use them. */
export class MeritAlong {
  private readonly state: State;
  private readonly dx: Float64Array;
  private readonly dy: Float64Array;
  private readonly shifted: Float64Array;
  /** ∇fᵀd_x, A·d_x and d_xᵀ(Q + (ρ − ρ_E)I)d_x. */
  private readonly slope: number;
  private readonly linearised: Float64Array;
  private readonly curvature: number;
  /** Ten units in the last place of the terms of ψ^I. */
  readonly rounding: number;
  private actual: Change;
  private predicted: Change;
  /** The change in the terms that the model has exactly. */
  private exact = 0;

  constructor(state: State, dx: Float64Array, dy: Float64Array) {
    const { form, at, hessian, rho, rhoE } = state;
    this.state = state;
    this.dx = dx;
    this.dy = dy;
    this.shifted = shiftedConstraints(state);
    this.linearised = new Float64Array(form.m);
    multiply(this.linearised, form.functions.jacobianPattern, at.jacobian, dx);
    const product = new Float64Array(form.n);
    multiplySymmetric(product, form.functions.hessianPattern, hessian, dx);
    this.slope = dx.reduce((sum, d, j) => sum + d * at.gradient[j], 0);
    this.curvature = dx.reduce((sum, d, j) => sum + d * (product[j] + (rho - rhoE) * d), 0);
    this.rounding = 10 * Number.EPSILON * this.sizeOfTerms();
    this.actual = this.predicted = { f: 0, c: new Float64Array(form.m) };
  }

  /** Evaluates the trial point z + α_x·d_x. False if it is outside the bounds or undefined. */
  tryStep(alphaX: number): boolean {
    const { form, at, trial, tau, rhoE } = this.state;
    this.exact = 0;
    for (let j = 0; j < form.n; j++) {
      const [z, step] = [at.z[j], alphaX * this.dx[j]];
      trial.z[j] = z + step;
      if (!(form.lower[j] < trial.z[j] && trial.z[j] < form.upper[j])) return false;
      const logs = Math.log1p(step / (z - form.lower[j])) + Math.log1p(-step / (form.upper[j] - z));
      this.exact += rhoE * step * (z + step / 2) - tau * logs;
    }
    if (!form.evaluate(trial)) return false;
    this.actual = { f: trial.f - at.f, c: trial.c.map((c, k) => c - at.c[k]) };
    this.predicted = {
      f: alphaX * this.slope + (alphaX ** 2 * this.curvature) / 2,
      c: this.linearised.map((change) => alphaX * change),
    };
    return true;
  }

  /** (15): the α_y in [0, 1] that minimises ψ^I at the trial point; 1 when d_y = 0. */
  bestAlphaY(): number {
    const { dHat, y } = this.state;
    let [slope, curvature] = [0, 0];
    this.dy.forEach((d, k) => {
      slope += d * (this.shifted[k] + this.actual.c[k] + dHat * y[k]);
      curvature += dHat * d * d;
    });
    return curvature > 0 ? Math.max(0, Math.min(1, -slope / curvature)) : 1;
  }

  /**
   * (16): the actual decrease over the predicted one, each allowed the rounding. The model can rise
   * when α_x ≠ α_y, and then η is −∞.
   */
  eta(alphaY: number): number {
    const predicted = this.decrease(this.predicted, alphaY) + this.rounding;
    return predicted > 0 ? (this.actualDecrease(alphaY) + this.rounding) / predicted : -Infinity;
  }

  actualDecrease(alphaY: number): number {
    return this.decrease(this.actual, alphaY);
  }

  /** Each difference of squares is a product, so that nothing large cancels. */
  private decrease({ f, c }: Change, alphaY: number): number {
    const { lambda, y, dHat } = this.state;
    let change = f + this.exact;
    for (let k = 0; k < c.length; k++) {
      const both = c[k] + dHat * alphaY * this.dy[k];
      const first = c[k] * (2 * this.shifted[k] + c[k]);
      const second = both * (2 * (this.shifted[k] + dHat * y[k]) + both);
      change += (first + second) / (2 * dHat) - lambda[k] * c[k];
    }
    return -change;
  }

  /** An error in cₖ is about ε(|cₖ| + Σ|Aₖⱼzⱼ|), and counts as many times as ∂ψ^I/∂cₖ says. */
  private sizeOfTerms(): number {
    const { form, at, lambda, y, dHat, tau } = this.state;
    const sizes = new Float64Array(form.m);
    multiply(sizes, form.functions.jacobianPattern, at.jacobian.map(Math.abs), at.z.map(Math.abs));
    let size = at.z.reduce((sum, z, j) => sum + Math.abs(z * at.gradient[j]), Math.abs(at.f) + tau);
    for (let k = 0; k < form.m; k++) {
      const ofC = sizes[k] + Math.abs(at.c[k]);
      const penalty = (2 * Math.abs(this.shifted[k]) + Number.EPSILON * ofC) / dHat;
      size += ofC * (Math.abs(lambda[k]) + Math.abs(y[k]) + penalty);
    }
    return size;
  }
}
