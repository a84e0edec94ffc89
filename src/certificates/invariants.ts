import { type Arithmetic, normInf, type Point } from "../arithmetic/arithmetic.ts";
import type { Step } from "../method/method.ts";

/** The invariants of Hinder and Ye's Algorithm 1, each as the inequality that is checked. */
export const invariants = {
  "(7a)": "|a(x) + s − μw| ≤ rounding",
  "(7b)": "max{sy/μ, μ/sy} ≤ 1/β₁",
  "(8)": "‖∇L + μ∇r‖∞ ≤ switchFactor · μ(‖y‖∞ + 1) before an aggressive step",
  positivity: "0 < s, y, μ",
  monotonicity: "μ⁺ ≤ μ",
  bounds: "a(x) < 0 for each bound",
} as const;

export type Invariant = keyof typeof invariants;

/** An invariant that does not hold: `left` should be below `right`. */
export interface Breach {
  readonly invariant: Invariant;
  readonly left: number;
  readonly right: number;
  /** The row of a(x), for an invariant that has one. */
  readonly row?: number;
}

export interface InvariantParameters {
  readonly beta1: number;
  readonly beta10: number;
  readonly beta11: number;
  /** Above 1, it multiplies the right side of (8). */
  readonly switchFactor: number;
}

/** A few roundings in the method, and as many here. */
const ulps = 16;

/**
 * Follows a solve and checks each iterate. It takes x, s, y and μ from the method, and w from each
 * start, and evaluates everything else afresh.
 */
export class InvariantChecker<V> {
  private readonly arithmetic: Arithmetic<V>;
  private readonly parameters: InvariantParameters;
  /** A copy of the last iterate. */
  private readonly point: Point<V>;
  private readonly w: V;
  private readonly byRow: V;
  private readonly byVariable: readonly [V, V];

  constructor(arithmetic: Arithmetic<V>, parameters: InvariantParameters) {
    const { n, m } = arithmetic.form;
    this.arithmetic = arithmetic;
    this.parameters = parameters;
    this.point = arithmetic.point();
    this.w = arithmetic.vector(m);
    this.byRow = arithmetic.vector(m);
    this.byVariable = [arithmetic.vector(n), arithmetic.vector(n)];
  }

  /** What the step, which ended at `reached`, breaks: for each invariant, the first row at fault. */
  check(step: Step, reached: Point<V>, w: V): Breach[] {
    const { arithmetic, point } = this;
    const found = step.kind === "aggressive" ? [this.centrality()] : [];
    if (step.kind === "start") arithmetic.copy(this.w, w);
    else if (!(reached.mu <= point.mu)) {
      found.push({ invariant: "monotonicity", left: reached.mu, right: point.mu });
    }
    if (step.accepted) {
      point.mu = reached.mu;
      for (const block of ["x", "s", "y"] as const) arithmetic.copy(point[block], reached[block]);
      arithmetic.evaluate(point);
      found.push(this.shift(), this.band(), this.positivity(), this.bounds());
    }
    return found.filter((breach) => breach !== undefined);
  }

  private shift(): Breach | undefined {
    const { arithmetic, point, byRow } = this;
    arithmetic.combine(byRow, 1, point.a, 1, point.s);
    arithmetic.combine(byRow, 1, byRow, -point.mu, this.w);
    const [error, a, w] = [byRow, point.a, this.w].map((v) => arithmetic.numbers(v));
    const allowed = (i: number): number =>
      ulps * arithmetic.epsilon * (Math.abs(a[i]) + point.mu * w[i]);
    return this.firstRow("(7a)", (i) => Math.abs(error[i]), allowed);
  }

  /** The methods test the band in float64 whatever their arithmetic. */
  private band(): Breach | undefined {
    const { arithmetic, point, parameters } = this;
    const [s, y] = [point.s, point.y].map((v) => arithmetic.numbers(v));
    const spread = (i: number): number =>
      Math.max((s[i] * y[i]) / point.mu, point.mu / (s[i] * y[i]));
    return this.firstRow("(7b)", spread, () => (1 + ulps * Number.EPSILON) / parameters.beta1);
  }

  private positivity(): Breach | undefined {
    const { arithmetic, point } = this;
    if (!(point.mu > 0)) return { invariant: "positivity", left: 0, right: point.mu };
    const [s, y] = [point.s, point.y].map((v) => arithmetic.numbers(v));
    const row = s.findIndex((s, i) => !(s > 0 && y[i] > 0));
    if (row < 0) return undefined;
    return { invariant: "positivity", left: 0, right: Math.min(s[row], y[row]), row };
  }

  /** A bound that the method has shifted, as Algorithm 4 does, may be crossed. */
  private bounds(): Breach | undefined {
    const { arithmetic, point } = this;
    const [a, w] = [point.a, this.w].map((v) => arithmetic.numbers(v));
    const row = a.findIndex((a, i) => i >= arithmetic.form.firstBound && w[i] === 0 && !(a < 0));
    return row < 0 ? undefined : { invariant: "bounds", left: a[row], right: 0, row };
  }

  /** (8) at the last iterate, with ∇L + μ∇r = ∇f + Aᵀ(y − μβ₁₁e) + μβ₁₀x/√(x² + 1/β₁₀²). */
  private centrality(): Breach | undefined {
    const { arithmetic, point, parameters, byRow } = this;
    const [gradient, pull] = this.byVariable;
    arithmetic.differentiate(point);
    arithmetic.affine(byRow, 1, point.y, -point.mu * parameters.beta11);
    arithmetic.transposeProduct(gradient, point, byRow);
    arithmetic.combine(gradient, 1, gradient, 1, point.gradientF);
    arithmetic.hypot(pull, point.x, 1 / parameters.beta10);
    arithmetic.divide(pull, point.x, pull);
    arithmetic.combine(gradient, 1, gradient, point.mu * parameters.beta10, pull);
    const left = normInf(arithmetic.numbers(gradient));
    const factor = Math.max(1, parameters.switchFactor);
    const right = factor * point.mu * (normInf(arithmetic.numbers(point.y)) + 1);
    return left <= right + this.gradientRounding() ? undefined : { invariant: "(8)", left, right };
  }

  /** The terms of ∇L are at most ‖∇f‖∞ and ‖y‖∞ times the entries of A. */
  private gradientRounding(): number {
    const { arithmetic, point } = this;
    const [f, y, A] = [point.gradientF, point.y, point.jacobian].map((v) =>
      normInf(arithmetic.numbers(v)),
    );
    return ulps * arithmetic.epsilon * (f + y * Math.max(1, A));
  }

  private firstRow(
    invariant: Invariant,
    left: (row: number) => number,
    right: (row: number) => number,
  ): Breach | undefined {
    for (let row = 0; row < this.arithmetic.form.m; row++) {
      if (!(left(row) <= right(row))) return { invariant, left: left(row), right: right(row), row };
    }
    return undefined;
  }
}
