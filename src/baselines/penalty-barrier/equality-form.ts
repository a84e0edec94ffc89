import type { Functions } from "../../expression/functions.ts";
import type { StandardForm } from "../../problem/standard-form.ts";
import { float64Functions, withExtraVariables } from "../float64-functions.ts";

/** f and c at a point z. */
export interface Values {
  readonly z: Float64Array;
  f: number;
  readonly c: Float64Array;
  readonly gradient: Float64Array;
  readonly jacobian: Float64Array;
}

/**
 * A problem as Neuenhofen's (3): min f(z) with c(z) = 0 and z_L ≤ z ≤ z_R.
 *
 * z is x followed by one slack for each constraint that is not an equality. An equality gives the
 * row body(x) − bound, and any other constraint the row body(x) − slack, its bounds becoming the
 * slack's. An infinite bound has no logarithm, so a free variable has none at all; ρ_E and the trust
 * region hold it instead.
 */
export class EqualityForm {
  /** The lengths of z and of c. */
  readonly n: number;
  readonly m: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The place in z of each constraint's slack, or −1 for an equality. */
  readonly slack: Int32Array;
  readonly functions: Functions;
  readonly standard: StandardForm;

  constructor(standard: StandardForm, checkpoint: () => void) {
    const { variables, constraints } = standard.model;
    let n = standard.n;
    this.standard = standard;
    this.slack = Int32Array.from(constraints.lower, (low, k) =>
      low === constraints.upper[k] ? -1 : n++,
    );
    this.n = n;
    this.m = standard.bodies;
    const withSlacks = (ofX: Float64Array, ofConstraints: Float64Array): Float64Array =>
      Float64Array.from([
        ...standard.restrict(ofX),
        ...ofConstraints.filter((_, k) => this.slack[k] >= 0),
      ]);
    this.lower = withSlacks(variables.lower, constraints.lower);
    this.upper = withSlacks(variables.upper, constraints.upper);
    this.functions = withExtraVariables(float64Functions(standard, checkpoint), n, {
      source: this.slack.map((_, k) => k),
      extra: this.slack,
      sign: new Float64Array(this.m).fill(-1),
    });
  }

  values(): Values {
    return {
      z: new Float64Array(this.n),
      f: NaN,
      c: new Float64Array(this.m),
      gradient: new Float64Array(this.n),
      jacobian: new Float64Array(this.functions.jacobianPattern.column.length),
    };
  }

  /** Fills f and c from z. False when one of them is not finite. */
  evaluate(at: Values): boolean {
    const { objectiveFactor, model } = this.standard;
    at.f = objectiveFactor * this.functions.values(at.z, at.c);
    for (let k = 0; k < this.m; k++) if (this.slack[k] < 0) at.c[k] -= model.constraints.lower[k];
    return Number.isFinite(at.f) && at.c.every(Number.isFinite);
  }

  /** Fills ∇f and ∇c from z. False when one of them is not finite. */
  differentiate({ z, gradient, jacobian }: Values): boolean {
    this.functions.gradients(z, gradient, jacobian);
    for (let j = 0; j < this.n; j++) gradient[j] *= this.standard.objectiveFactor;
    return gradient.every(Number.isFinite) && jacobian.every(Number.isFinite);
  }

  /** out ← ∇²ℒ(z, λ), where ℒ = f − λᵀc. Where that is not finite it is 0, and ρ stands in. */
  hessian(out: Float64Array, z: Float64Array, lambda: Float64Array): void {
    const weights = lambda.map((value) => -value);
    this.functions.hessian(z, this.standard.objectiveFactor, weights, out);
    if (!out.every(Number.isFinite)) out.fill(0);
  }
}
