import type { Functions } from "../expression/functions.ts";
import { multiply, multiplySymmetric } from "../linear/sparse.ts";
import type { StandardForm } from "../problem/standard-form.ts";
import {
  type ArithmeticSettings,
  type Blocks,
  type NewtonSystem,
  normInf,
  type Point,
} from "./arithmetic.ts";
import { AugmentedMatrix } from "./augmented-matrix.ts";
import { allFinite } from "./float64-vectors.ts";

/**
 * Solves (10) through a smaller symmetric system. With J = ∇c(x), eliminating d.s gives
 *
 *     d.yᵢ = tᵢ + (yᵢ/sᵢ)·factorᵢ·q,   tᵢ = (yᵢ·b.sᵢ − b.yᵢ)/sᵢ,
 *
 * where q is the entry of (J·d.x, d.x) for the row's source. Over the one or two rows of a source,
 * let D = Σ factorᵢ²yᵢ/sᵢ and T = Σ factorᵢtᵢ. The change in its net multiplier is λ = T + Dq, and
 *
 *     ⎡ H + δI + D_bounds   Jᵀ   ⎤ ⎡ d.x ⎤     ⎡ b.x + T_bounds ⎤
 *     ⎣ J                   −1/D ⎦ ⎣  λ  ⎦ = − ⎣ T/D            ⎦.
 *
 * This matrix has n positive eigenvalues exactly when ℳ + δI is positive definite.
 */
export class AugmentedSystem implements NewtonSystem<Float64Array> {
  private readonly problem: StandardForm;
  private readonly functions: Functions;
  private readonly matrix: AugmentedMatrix;
  // As they were when the system was formed.
  private mu = 0.5;
  private readonly s: Float64Array;
  private readonly y: Float64Array;
  private readonly jacobian: Float64Array;
  private readonly hessian: Float64Array;
  private readonly addedDiagonal: Float64Array;
  /** The diagonal of H + D_bounds. */
  private readonly upperDiagonal: Float64Array;
  // The rest are ordered as the matrix is: variables, then constraints.
  private readonly unknownOf: Int32Array;
  private readonly D: Float64Array;
  private readonly nearestSide: Float64Array;
  private readonly rightSide: Float64Array;
  private readonly yardstick: Float64Array;
  private readonly solution: Float64Array;

  constructor(form: StandardForm, functions: Functions, settings: ArithmeticSettings) {
    const { n, m, bodies } = form;
    this.problem = form;
    this.functions = functions;
    this.matrix = new AugmentedMatrix(functions, settings);
    this.s = new Float64Array(m);
    this.y = new Float64Array(m);
    this.jacobian = new Float64Array(functions.jacobianPattern.column.length);
    this.hessian = new Float64Array(functions.hessianPattern.column.length);
    this.addedDiagonal = new Float64Array(n);
    this.upperDiagonal = new Float64Array(n);
    this.unknownOf = form.source.map((k) => (k < bodies ? n + k : k - bodies));
    this.D = new Float64Array(n + bodies);
    this.nearestSide = new Float64Array(n + bodies);
    this.rightSide = new Float64Array(n + bodies);
    this.yardstick = new Float64Array(n + bodies);
    this.solution = new Float64Array(n + bodies);
  }

  get factorizations(): number {
    return this.matrix.factorizations;
  }

  form(point: Point<Float64Array>, z: Float64Array | undefined, diagonal: Float64Array): boolean {
    const { n, m, factor } = this.problem;
    const { s, y, D, nearestSide, unknownOf, upperDiagonal, matrix } = this;
    this.mu = point.mu;
    s.set(point.s);
    y.set(point.y);
    this.jacobian.set(point.jacobian);
    this.addedDiagonal.set(diagonal);
    this.evaluateHessian(point.x, z);

    D.fill(0);
    nearestSide.fill(Infinity);
    for (let i = 0; i < m; i++) {
      const k = unknownOf[i];
      D[k] += (factor[i] * factor[i] * y[i]) / s[i];
      nearestSide[k] = Math.min(nearestSide[k], s[i] / Math.abs(factor[i]));
    }
    for (let j = 0; j < n; j++) upperDiagonal[j] = diagonal[j] + D[j];
    matrix.fill(this.hessian, this.jacobian, upperDiagonal);
    // A constraint with no finite side has no weight, and this stands for its 1/0.
    for (let k = n; k < D.length; k++) matrix.diagonal[k] = -1 / (D[k] ||= 1e-150);
    return allFinite(this.hessian);
  }

  factor(delta: number): boolean {
    const { upperDiagonal, matrix } = this;
    for (let j = 0; j < upperDiagonal.length; j++) matrix.diagonal[j] = upperDiagonal[j] + delta;
    return matrix.factor();
  }

  solve(d: Blocks<Float64Array>, b: Blocks<Float64Array>): boolean {
    this.reduce(d.y, b);
    if (!this.matrix.solve(this.solution, this.rightSide, this.yardstick)) return false;
    const { n, m, factor } = this.problem;
    const { s, y, D, unknownOf, rightSide, solution: q } = this;
    const { x: dx, y: dy, s: ds } = d;
    const bs = b.s;
    for (let j = 0; j < n; j++) dx[j] = q[j];
    // q = (λ − T)/D rather than J·d.x, whose rounding a huge D would magnify in d.y.
    for (let k = n; k < q.length; k++) q[k] = q[k] / D[k] + rightSide[k];
    for (let i = 0; i < m; i++) {
      const change = factor[i] * q[unknownOf[i]];
      dy[i] += (y[i] / s[i]) * change;
      ds[i] = -bs[i] - change;
    }
    return true;
  }

  hessianProduct(out: Float64Array, u: Float64Array): void {
    const { addedDiagonal } = this;
    multiplySymmetric(out, this.functions.hessianPattern, this.hessian, u);
    for (let j = 0; j < u.length; j++) out[j] += addedDiagonal[j] * u[j];
  }

  curvature(u: Float64Array): number {
    const { n, bodies } = this.problem;
    const { D, solution: product } = this;
    let sum = 0;
    this.hessianProduct(product, u);
    for (let j = 0; j < n; j++) sum += u[j] * (product[j] + D[j] * u[j]);
    multiply(product, this.functions.jacobianPattern, this.jacobian, u);
    for (let k = 0; k < bodies; k++) sum += D[n + k] * product[k] * product[k];
    return sum;
  }

  private evaluateHessian(x: Float64Array, z: Float64Array | undefined): void {
    if (!z) return void this.hessian.fill(0);
    const { firstBound, source, factor, objectiveFactor } = this.problem;
    const net = this.solution.fill(0);
    for (let i = 0; i < firstBound; i++) net[source[i]] += factor[i] * z[i];
    this.functions.hessian(x, objectiveFactor, net, this.hessian);
  }

  /**
   * Fills t and the right side. An error in the upper rows matters against the dual residual and μ,
   * and one in the lower rows against the nearer slack and the move that is asked of it.
   */
  private reduce(t: Float64Array, b: Blocks<Float64Array>): void {
    const { n, m, factor } = this.problem;
    const { s, y, D, unknownOf, nearestSide, rightSide, yardstick } = this;
    const { x: bx, y: by, s: bs } = b;
    rightSide.fill(0);
    for (let i = 0; i < m; i++) {
      t[i] = (y[i] * bs[i] - by[i]) / s[i];
      rightSide[unknownOf[i]] -= factor[i] * t[i];
    }
    const dualSize = normInf(bx) + this.mu;
    for (let j = 0; j < n; j++) {
      yardstick[j] = dualSize + Math.abs(rightSide[j]);
      rightSide[j] -= bx[j];
    }
    for (let k = n; k < D.length; k++) {
      rightSide[k] /= D[k];
      yardstick[k] = nearestSide[k] + Math.abs(rightSide[k]);
    }
  }
}
