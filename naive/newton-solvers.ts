import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { blocks } from "../src/arithmetic/arithmetic.ts";
import { NumericalFailure } from "../src/method/method.ts";
import type { ShiftedBarrier } from "./shifted-barrier.ts";

/**
 * Evaluates ∇²ψ_μ at the current point, and returns the function δ ↦ −(∇²ψ_μ + δI)⁻¹g, which gives
 * nothing where that matrix is not positive definite.
 */
export type NewtonSolver = <V>(psi: ShiftedBarrier<V>, g: V) => (delta: number) => V | undefined;

/** A dense Cholesky factorisation, in float64. */
export const denseSolver: NewtonSolver = (psi, g) => {
  const { arithmetic, context } = psi;
  const hessian = denseHessian(psi);
  const rightSide = Matrix.columnVector([...arithmetic.numbers(g)]).neg();
  return (delta) => {
    context.factorizations++;
    const shifted = Matrix.eye(hessian.rows, hessian.rows, delta).add(hessian);
    const cholesky = new CholeskyDecomposition(shifted);
    if (!cholesky.isPositiveDefinite()) return undefined;
    const d = arithmetic.vector(hessian.rows);
    arithmetic.assign(d, Float64Array.from(cholesky.solve(rightSide).getColumn(0)));
    return d;
  };
};

/** ∇²L + μ∇²r + AᵀYS⁻¹A, column by column, from its products with the unit vectors. */
function denseHessian<V>(psi: ShiftedBarrier<V>): Matrix {
  const { arithmetic, point } = psi;
  const { n, m } = arithmetic.form;
  const system = psi.hessian();
  const [unit, curved, barrier, rows] = [n, n, n, m].map((length) => arithmetic.vector(length));
  const hessian = new Matrix(n, n);
  for (let j = 0; j < n; j++) {
    psi.context.checkpoint();
    arithmetic.assign(unit, new Float64Array(n).with(j, 1));
    system.hessianProduct(curved, unit);
    arithmetic.jacobianProduct(rows, point, unit);
    arithmetic.multiply(rows, rows, point.y);
    arithmetic.divide(rows, rows, point.s);
    arithmetic.transposeProduct(barrier, point, rows);
    arithmetic.combine(curved, 1, curved, 1, barrier);
    const column = arithmetic.numbers(curved);
    for (let i = j; i < n; i++) hessian.set(i, j, column[i]).set(j, i, column[i]);
  }
  if (!Number.isFinite(hessian.sum()))
    throw new NumericalFailure("The barrier's Hessian overflows.");
  return hessian;
}

/** The arithmetic's own sparse factorisation, in its own precision: (10) with b = (g, 0, 0). */
export const sparseSolver: NewtonSolver = (psi, g) => {
  const system = psi.hessian();
  const [d, b] = [blocks(psi.arithmetic), { ...blocks(psi.arithmetic), x: g }];
  return (delta) => (system.factor(delta) && system.solve(d, b) ? d.x : undefined);
};
