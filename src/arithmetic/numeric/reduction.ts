import type { Ints, Real, Reals } from "../../linear/numeric/arrays.ts";
import { multiply, multiplySymmetric, type Pattern } from "../../linear/numeric/patterns.ts";
import { normInf } from "../../linear/numeric/vectors.ts";
import type { RowMap } from "./rows.ts";

/**
 * (10) as a smaller symmetric system. With J = ∇c(x), eliminating d.s gives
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
export interface Reduction {
  readonly rows: RowMap;
  readonly hessianPattern: Pattern;
  // As they were when the system was formed.
  readonly s: Reals;
  readonly y: Reals;
  readonly jacobian: Reals;
  readonly hessian: Reals;
  readonly addedDiagonal: Reals;
  /** The diagonal of H + D_bounds. */
  readonly upperDiagonal: Reals;
  // The rest are ordered as the matrix is: variables, then constraints.
  readonly unknownOf: Ints;
  readonly D: Reals;
  readonly nearestSide: Reals;
  readonly rightSide: Reals;
  readonly yardstick: Reals;
  readonly solution: Reals;
}

/** Fills D, the matrix's `diagonal` in the constraints' rows, and `upperDiagonal` but for H. */
export function weighRows(system: Reduction, diagonal: Reals): void {
  const { s, y, D, nearestSide, unknownOf, upperDiagonal, addedDiagonal } = system;
  const { factor } = system.rows;
  const n = upperDiagonal.length;
  D.fill(0);
  nearestSide.fill(Infinity);
  for (let i = 0, m = s.length; i < m; i++) {
    const k = unknownOf[i];
    D[k] += (factor[i] * factor[i] * y[i]) / s[i];
    nearestSide[k] = Math.min(nearestSide[k], s[i] / Math.abs(factor[i]));
  }
  for (let j = 0; j < n; j++) upperDiagonal[j] = addedDiagonal[j] + D[j];
  for (let k = n; k < D.length; k++) {
    // A constraint with no finite side has no weight, and this stands for its 1/0.
    if (!(Math.abs(D[k]) > 0)) D[k] = 1e-150;
    diagonal[k] = -1 / D[k];
  }
}

/** Fills the matrix's `diagonal` in the variables' rows. */
export function shiftDiagonal(system: Reduction, diagonal: Reals, delta: Real): void {
  const { upperDiagonal } = system;
  for (let j = 0; j < upperDiagonal.length; j++) diagonal[j] = upperDiagonal[j] + delta;
}

/**
 * Fills t and the right side. An error in the upper rows matters against the dual residual and μ,
 * and one in the lower rows against the nearer slack and the move that is asked of it.
 */
export function reduce(
  system: Reduction,
  t: Reals,
  bx: Reals,
  bs: Reals,
  by: Reals,
  mu: Real,
): void {
  const { s, y, D, unknownOf, nearestSide, rightSide, yardstick } = system;
  const { factor } = system.rows;
  const n = system.upperDiagonal.length;
  rightSide.fill(0);
  for (let i = 0, m = s.length; i < m; i++) {
    t[i] = (y[i] * bs[i] - by[i]) / s[i];
    rightSide[unknownOf[i]] -= factor[i] * t[i];
  }
  const dualSize = normInf(bx) + mu;
  for (let j = 0; j < n; j++) {
    yardstick[j] = dualSize + Math.abs(rightSide[j]);
    rightSide[j] -= bx[j];
  }
  for (let k = n; k < D.length; k++) {
    rightSide[k] /= D[k];
    yardstick[k] = nearestSide[k] + Math.abs(rightSide[k]);
  }
}

/** Fills d from the solution, where `dy` holds t. */
export function recover(system: Reduction, dx: Reals, ds: Reals, dy: Reals, bs: Reals): void {
  const { s, y, D, unknownOf, rightSide } = system;
  const { factor } = system.rows;
  const n = system.upperDiagonal.length;
  const q = system.solution;
  for (let j = 0; j < n; j++) dx[j] = q[j];
  // q = (λ − T)/D rather than J·d.x, whose rounding a huge D would magnify in d.y.
  for (let k = n; k < q.length; k++) q[k] = q[k] / D[k] + rightSide[k];
  for (let i = 0, m = s.length; i < m; i++) {
    const change = factor[i] * q[unknownOf[i]];
    dy[i] += (y[i] / s[i]) * change;
    ds[i] = -bs[i] - change;
  }
}

/** out ← Hu */
export function hessianProduct(system: Reduction, out: Reals, u: Reals): void {
  const { addedDiagonal } = system;
  multiplySymmetric(out, system.hessianPattern, system.hessian, u);
  for (let j = 0; j < addedDiagonal.length; j++) out[j] += addedDiagonal[j] * u[j];
}

/** uᵀℳu */
export function curvature(system: Reduction, u: Reals): Real {
  const { D } = system;
  const n = system.upperDiagonal.length;
  const product = system.solution;
  let sum: Real = 0;
  hessianProduct(system, product, u);
  for (let j = 0; j < n; j++) sum += u[j] * (product[j] + D[j] * u[j]);
  multiply(product, system.rows.jacobianPattern, system.jacobian, u);
  for (let k = n; k < D.length; k++) sum += D[k] * product[k - n] * product[k - n];
  return sum;
}
