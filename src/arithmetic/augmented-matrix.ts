import type { Functions } from "../expression/functions.ts";
import { Ldl } from "../linear/ldl.ts";
import { multiplySymmetric, type Pattern } from "../linear/sparse.ts";
import type { ArithmeticSettings } from "./arithmetic.ts";

/** A residual this small, against its row's yardstick, needs no refinement. */
const accurate = 1e-7;
/** After one this small, the factors are trusted, and later solves with them go unchecked. */
const trustworthy = 1e-11;
/** A residual this large after refinement may be the fault of the pivots. */
const inaccurate = 1e-3;
const safestPivotThreshold = 0.1;

/**
 * The symmetric matrix
 *
 *     K = ⎡ H + diagonal   Jᵀ       ⎤
 *         ⎣ J              diagonal ⎦
 *
 * with its factorisation and refined solves. The ordering decides row by row whether to eliminate
 * a constraint before its variables, which forms its part of ℳ, or after them, which keeps a dense
 * row from filling the matrix (§4.2).
 */
export class AugmentedMatrix {
  factorizations = 0;
  /** The whole diagonal, for the caller to set before `factor`. */
  readonly diagonal: Float64Array;
  private readonly functions: Functions;
  private readonly settings: ArithmeticSettings;
  /** The lower triangle; each row ends with its diagonal entry. */
  private readonly pattern: Pattern;
  private readonly value: Float64Array;
  private readonly residual: Float64Array;
  private ldl: Ldl | undefined;
  private hasCorrectInertia = false;
  private isTrusted = false;

  constructor(functions: Functions, settings: ArithmeticSettings) {
    this.functions = functions;
    this.settings = settings;
    this.pattern = augmentedPattern(functions.hessianPattern, functions.jacobianPattern);
    this.value = new Float64Array(this.pattern.column.length);
    this.diagonal = new Float64Array(this.pattern.rows);
    this.residual = new Float64Array(this.pattern.rows);
  }

  /** Sets the entries off the diagonal, and adds the diagonal of H to `hessianDiagonal`. */
  fill(hessian: Float64Array, jacobian: Float64Array, hessianDiagonal: Float64Array): void {
    const { value } = this;
    const { rows: n, start, column } = this.functions.hessianPattern;
    let q = 0;
    for (let i = 0, p = 0; i < n; i++, q++) {
      for (const end = start[i + 1]; p < end; p++) {
        if (column[p] === i) hessianDiagonal[i] += hessian[p];
        else value[q++] = hessian[p];
      }
    }
    const rows = this.functions.jacobianPattern;
    for (let k = 0, p = 0; k < rows.rows; k++, q++) {
      for (const end = rows.start[k + 1]; p < end; p++) value[q++] = jacobian[p];
    }
  }

  /** True when K has n positive eigenvalues and the rest negative. */
  factor(): boolean {
    const { pattern, value, diagonal } = this;
    for (let i = 0; i < pattern.rows; i++) value[pattern.start[i + 1] - 1] = diagonal[i];
    if (!this.ldl) {
      const sign = new Int8Array(pattern.rows)
        .fill(-1)
        .fill(1, 0, this.functions.hessianPattern.rows);
      this.ldl = new Ldl(pattern, sign, this.settings);
    }
    this.factorizations++;
    this.isTrusted = false;
    return (this.hasCorrectInertia = this.ldl.factor(value));
  }

  /**
   * out ← K⁻¹b, refined (§4.3) until each residual is small against its entry of `yardstick`.
   * If refinement fails, K is factorised again with safer pivots. False when there is no answer.
   */
  solve(out: Float64Array, b: Float64Array, yardstick: Float64Array): boolean {
    const { ldl, residual } = this;
    while (ldl && this.hasCorrectInertia) {
      out.set(b);
      ldl.solve(out);
      if (this.isTrusted) return true;
      let error = this.measureResidual(out, b, yardstick);
      this.isTrusted = error > 0 && error <= trustworthy;
      for (let round = 0; round < this.settings.refinements && error > accurate; round++) {
        ldl.solve(residual);
        for (let i = 0; i < out.length; i++) out[i] += residual[i];
        const before = error;
        error = this.measureResidual(out, b, yardstick);
        if (error > before / 2) break;
      }
      const canImprove = ldl.pivotThreshold < safestPivotThreshold;
      if (error <= inaccurate || !canImprove || this.isRounding(out, b, yardstick)) {
        return error < Infinity;
      }
      ldl.pivotThreshold = Math.min(safestPivotThreshold, Math.sqrt(ldl.pivotThreshold));
      this.factor();
    }
    return false;
  }

  /** residual ← b − Kv. Returns its largest entry in units of the yardstick, or ∞ for NaN. */
  private measureResidual(v: Float64Array, b: Float64Array, yardstick: Float64Array): number {
    const { residual } = this;
    multiplySymmetric(residual, this.pattern, this.value, v);
    let error = 0;
    for (let i = 0; i < v.length; i++) {
      const size = Math.abs((residual[i] = b[i] - residual[i]));
      if (!(size <= error * yardstick[i])) error = size === size ? size / yardstick[i] : Infinity;
    }
    return error;
  }

  /** Whether the residuals that matter are no more than the rounding of Kv could explain. */
  private isRounding(v: Float64Array, b: Float64Array, yardstick: Float64Array): boolean {
    const { rows, start, column } = this.pattern;
    const { value, residual } = this;
    const terms = new Float64Array(rows);
    for (let i = 0; i < rows; i++) {
      for (let p = start[i]; p < start[i + 1]; p++) {
        terms[i] += Math.abs(value[p] * v[column[p]]);
        terms[column[p]] += Math.abs(value[p] * v[i]);
      }
    }
    return residual.every(
      (r, i) => Math.abs(r) <= inaccurate * yardstick[i] + 1e-10 * (terms[i] + Math.abs(b[i])),
    );
  }
}

function augmentedPattern(hessian: Pattern, jacobian: Pattern): Pattern {
  const n = hessian.rows;
  const size = n + jacobian.rows;
  const start = new Int32Array(size + 1);
  const column = new Int32Array(size + hessian.column.length + jacobian.column.length);
  let q = 0;
  for (let i = 0; i < size; i++) {
    const block = i < n ? hessian : jacobian;
    const row = i < n ? i : i - n;
    for (let p = block.start[row]; p < block.start[row + 1]; p++) {
      if (block.column[p] !== i) column[q++] = block.column[p];
    }
    column[q++] = i;
    start[i + 1] = q;
  }
  return { rows: size, columns: size, start, column: column.subarray(0, q) };
}
