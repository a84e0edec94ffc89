import type { Settings } from "../../src/solver/options.ts";
import { rounding } from "../harness/assertions.ts";
import {
  abs,
  dot,
  normInf,
  plus,
  plusRows,
  type Rows,
  sum,
  times,
  type Vector,
  zeros,
} from "./dense.ts";
import { type Jet, jetOf } from "./smooth.ts";
import type { Specimen } from "./specimen.ts";

/** The problem that a solver works on: the user's, with its rows and objective perhaps scaled. */
export interface Frame {
  readonly specimen: Specimen;
  readonly settings: Settings;
  readonly rowScales: Vector;
  readonly objectiveScale: number;
  /** The shift, as it was at the start. */
  readonly w: Vector;
}

export interface Coordinates {
  readonly x: Vector;
  readonly s: Vector;
  readonly y: Vector;
  readonly mu: number;
}

/** The paper's quantities at a point, or the sums of absolute values that bound their rounding. */
export class Quantities {
  readonly f: number;
  readonly a: Vector;
  readonly A: Rows;
  readonly gradientF: Vector;
  /** ∇r of (6). */
  readonly gradientR: Vector;
  /** Aᵀy. */
  readonly pull: Vector;
  readonly gradientL: Vector;
  /** g_μ = ∇L + μ∇r. */
  readonly g: Vector;
  /** ∇ψ_μ = ∇f + μ∇r + μAᵀS⁻¹e. */
  readonly gradientPsi: Vector;

  /** `beta11` is negated for sizes, so that nothing is subtracted. */
  constructor(
    readonly at: Coordinates,
    readonly objective: Jet,
    readonly rows: readonly Jet[],
    private readonly beta10: number,
    private readonly beta11: number,
  ) {
    const { x, s, y, mu } = at;
    this.f = objective.value;
    this.a = rows.map((row) => row.value);
    this.A = rows.map((row) => row.gradient);
    this.gradientF = objective.gradient;
    const smooth = x.map((x) => (beta10 * x) / Math.hypot(x, 1 / beta10));
    this.gradientR = plusRows(smooth, this.A, zeros(s.length).fill(-beta11));
    this.pull = plusRows(zeros(x.length), this.A, y);
    this.gradientL = plus(this.gradientF, 1, this.pull);
    this.g = plus(this.gradientL, mu, this.gradientR);
    const primalY = s.map((s) => mu / s);
    this.gradientPsi = plusRows(plus(this.gradientF, mu, this.gradientR), this.A, primalY);
  }

  /** ∇²L + (1 − η)μ∇²r, the corner of (13). */
  H(eta: number, y = this.at.y): Rows {
    const { at, objective, rows, beta10, beta11 } = this;
    const t = (1 - eta) * at.mu;
    return objective.hessian.map((line, j) =>
      line.map((entry, k) => {
        const own = j === k ? t / beta10 / Math.hypot(at.x[j], 1 / beta10) ** 3 : 0;
        return rows.reduce((h, row, i) => h + (y[i] - t * beta11) * row.hessian[j][k], entry + own);
      }),
    );
  }

  /** ℳ of (15). With y = μS⁻¹e and η = 0 it is ∇²ψ_μ. */
  M(eta: number, y = this.at.y): Rows {
    const { s } = this.at;
    return this.H(eta, y).map((line, j) =>
      line.map((h, k) => this.A.reduce((m, row, i) => m + (row[j] * row[k] * y[i]) / s[i], h)),
    );
  }
}

/** An iterate (x, s, y, μ). Whatever depends on the problem is evaluated afresh, when first asked. */
export class Point implements Coordinates {
  readonly x: Vector;
  readonly s: Vector;
  readonly y: Vector;
  readonly mu: number;
  private evaluated: { exact: Quantities; size: Quantities } | undefined;

  constructor(
    readonly frame: Frame,
    { x, s, y, mu }: Coordinates,
    readonly where: string,
  ) {
    [this.x, this.s, this.y, this.mu] = [x, s, y, mu];
  }

  get exact(): Quantities {
    return (this.evaluated ??= this.evaluate()).exact;
  }

  get size(): Quantities {
    return (this.evaluated ??= this.evaluate()).size;
  }

  /** Sy. */
  get products(): Vector {
    return times(this.s, this.y);
  }

  /** ‖Sy − μe‖∞. */
  get gap(): number {
    return normInf(this.products.map((product) => product - this.mu));
  }

  /** ‖g_μ‖∞. */
  get residual(): number {
    return normInf(this.exact.g);
  }

  get residualRounding(): number {
    return rounding(normInf(this.size.g));
  }

  /** σ(y) of §2.3, from net multipliers if the options say so. */
  get sigma(): number {
    const { specimen, settings } = this.frame;
    if (!settings.netMultipliers) return 100 / Math.max(100, normInf(this.y));
    const net = zeros(specimen.constraints.length + this.x.length);
    specimen.rows.forEach(({ source, sign }, i) => (net[source] += sign * this.y[i]));
    return 100 / Math.max(100, normInf(net));
  }

  /** ψ_μ of (5), less the constant μn that r brings. */
  get psi(): number {
    const { beta10, beta11 } = this.frame.settings;
    const bowl = this.x.map((x) => (beta10 * x * x) / (Math.hypot(x, 1 / beta10) + 1 / beta10));
    const r = sum(bowl) - beta11 * sum(this.exact.a);
    return this.exact.f + this.mu * (r - sum(this.s.map(Math.log)));
  }

  /** Each slack carries the rounding of aᵢ(x), which the logarithm magnifies by 1/sᵢ. */
  get psiRounding(): number {
    const { beta10, beta11 } = this.frame.settings;
    const { size, s, x, mu } = this;
    const r = x.length + beta10 * sum(abs(x)) + beta11 * sum(size.a);
    const logs = s.map((s, i) => Math.abs(Math.log(s)) + (size.a[i] + mu * this.frame.w[i]) / s);
    return rounding(size.f + mu * (r + sum(logs)));
  }

  /** ζ of (28). */
  get zeta(): number {
    return this.gap ** 3 / this.mu ** 2;
  }

  /** φ_μ of (28). */
  get phi(): number {
    return this.psi + this.zeta;
  }

  get phiRounding(): number {
    return this.psiRounding + rounding((this.gap + this.mu) ** 3 / this.mu ** 2);
  }

  /** ‖Yw‖∞. */
  get weightedDuals(): number {
    return normInf(times(this.y, this.frame.w));
  }

  /** Γ of (22). */
  get gamma(): number {
    const stationarity = Math.max(normInf(this.exact.pull), normInf(this.products));
    return stationarity / (this.weightedDuals * Math.min(1, this.mu));
  }

  /** The largest left side of (20). */
  get optimalityError(): number {
    const dual = Math.max(normInf(this.exact.gradientL), normInf(this.products));
    return Math.max((dual * 100) / Math.max(100, normInf(this.y)), this.mu * normInf(this.frame.w));
  }

  /** yᵀa(z), with this point's y. */
  weightedRowsAt(z: Vector): number {
    return dot(this.y, this.with({ x: z }).exact.a);
  }

  with(changes: Partial<Coordinates>): Point {
    const { x, s, y, mu } = this;
    return new Point(this.frame, { x, s, y, mu, ...changes }, this.where);
  }

  /** The same point, judged by other settings. */
  under(settings: Settings): Point {
    return new Point({ ...this.frame, settings }, this, this.where);
  }

  private evaluate(): { exact: Quantities; size: Quantities } {
    const { specimen, settings, rowScales, objectiveScale } = this.frame;
    const { x, s, y, mu } = this;
    const { beta10, beta11 } = settings;
    const f = jetOf(specimen.objective, x, objectiveScale);
    const a = specimen.rows.map((row, i) => jetOf(row.body, x, row.sign * rowScales[i], row.bound));
    const [values, sizes] = [a.map((row) => row.exact), a.map((row) => row.size)];
    return {
      exact: new Quantities(this, f.exact, values, beta10, beta11),
      size: new Quantities({ x: abs(x), s: abs(s), y: abs(y), mu }, f.size, sizes, beta10, -beta11),
    };
  }
}

/** A point written out by hand, on the problem without scaling. */
export function pointOf(specimen: Specimen, settings: Settings, w: Vector, at: Coordinates): Point {
  const frame = { specimen, settings, w, rowScales: w.map(() => 1), objectiveScale: 1 };
  return new Point(frame, at, `x = ${at.x.join(", ")}, μ = ${at.mu}`);
}
