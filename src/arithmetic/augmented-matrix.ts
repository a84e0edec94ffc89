import type { Functions } from "../expression/functions.ts";
import { ints, reals } from "../linear/heap.ts";
import { Ldl } from "../linear/ldl.ts";
import { combine } from "../linear/numeric.generated.ts";
import { residentPattern } from "../linear/sparse.ts";
import type { ArithmeticSettings } from "./arithmetic.ts";
import {
  fillTriangle,
  layOutTriangle,
  measureResidual,
  placeTriangle,
  setDiagonal,
} from "./numeric.generated.ts";
import type { Triangle } from "./numeric/triangle.ts";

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
  private readonly settings: ArithmeticSettings;
  private readonly K: Triangle;
  private ldl: Ldl | undefined;
  private hasCorrectInertia = false;
  private isTrusted = false;

  constructor(functions: Functions, settings: ArithmeticSettings) {
    this.settings = settings;
    this.K = createTriangle(functions);
    this.diagonal = reals(this.K.pattern.rows);
  }

  /** Sets the entries off the diagonal, and adds the diagonal of H to `hessianDiagonal`. */
  fill(hessian: Float64Array, jacobian: Float64Array, hessianDiagonal: Float64Array): void {
    fillTriangle(this.K, hessian, jacobian, hessianDiagonal);
  }

  /** True when K has n positive eigenvalues and the rest negative. */
  factor(): boolean {
    const { pattern, value, hessianPattern } = this.K;
    setDiagonal(this.K, this.diagonal);
    if (!this.ldl) {
      const sign = new Int8Array(pattern.rows).fill(-1).fill(1, 0, hessianPattern.rows);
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
    const { ldl, K } = this;
    while (ldl && this.hasCorrectInertia) {
      out.set(b);
      ldl.solve(out);
      if (this.isTrusted) return true;
      let error = measureResidual(K, out, b, yardstick);
      this.isTrusted = error > 0 && error <= trustworthy;
      for (let round = 0; round < this.settings.refinements && error > accurate; round++) {
        ldl.solve(K.residual);
        combine(out, 1, out, 1, K.residual);
        const before = error;
        error = measureResidual(K, out, b, yardstick);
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

  /** Whether the residuals that matter are no more than the rounding of Kv could explain. */
  private isRounding(v: Float64Array, b: Float64Array, yardstick: Float64Array): boolean {
    const { rows, start, column } = this.K.pattern;
    const { value, residual } = this.K;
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

function createTriangle(functions: Functions): Triangle {
  const hessianPattern = residentPattern(functions.hessianPattern);
  const jacobianPattern = residentPattern(functions.jacobianPattern);
  const size = hessianPattern.rows + jacobianPattern.rows;
  const start = ints(size + 1);
  const room = ints(size + hessianPattern.column.length + jacobianPattern.column.length);
  const column = room.subarray(0, layOutTriangle(hessianPattern, jacobianPattern, start, room));
  const pattern = residentPattern({ rows: size, columns: size, start, column });
  const [value, residual] = [reals(column.length), reals(size)];
  return placeTriangle({ hessianPattern, jacobianPattern, pattern, value, residual });
}
