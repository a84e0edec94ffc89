import type { Decimal } from "decimal.js";
import type { Blocks, NewtonSystem, Point } from "../arithmetic/arithmetic.ts";
import type { StandardForm } from "../problem/standard-form.ts";
import type { DecimalVector as V, DecimalVectors } from "./decimal-vectors.ts";
import { decimals, fitsFloat64, rounded, type Tick } from "./decimals.ts";
import { Elimination } from "./elimination.ts";
import { addToEntry, type LowerTriangle, sparseDot, type SparseVector } from "./sparse.ts";

/** The growth, in digits, that is allowed beyond what the diagonal forces. */
const spareGrowth = 8;
const guardDigits = 8;

/** What the system needs of its arithmetic. */
interface SystemSpace extends DecimalVectors {
  readonly form: StandardForm;
  factors(): readonly Decimal[];
  jacobianRows(point: Point<V>): SparseVector[];
  hessian(point: Point<V>, z: V): LowerTriangle;
}

/** What `form` fixes. */
interface Formed {
  readonly hessian: LowerTriangle;
  readonly jacobian: readonly SparseVector[];
  readonly factor: readonly Decimal[];
  readonly s: readonly Decimal[];
  readonly y: readonly Decimal[];
  /** D for each variable and then for each constraint. */
  readonly weight: readonly Decimal[];
}

/** A factorisation, with the kind of decimal that it works in and D in that kind. */
interface Factored {
  readonly elimination: Elimination;
  readonly Wide: Decimal.Constructor;
  readonly weight: readonly Decimal[];
}

/**
 * Solves (10) through the augmented system that `AugmentedSystem` derives. It does not refine:
 * it factorises with as many more digits as the pivots' growth can cancel.
 */
export class DecimalSystem implements NewtonSystem<V> {
  factorizations = 0;
  private readonly arithmetic: SystemSpace;
  /** For each row of a(x), the place of its source among the variables and then the constraints. */
  private readonly unknownOf: Int32Array;
  private current: Formed | undefined;
  private factored: Factored | undefined;

  constructor(arithmetic: SystemSpace) {
    const { n, bodies, source } = arithmetic.form;
    this.arithmetic = arithmetic;
    this.unknownOf = source.map((k) => (k < bodies ? n + k : k - bodies));
  }

  form(point: Point<V>, z: V | undefined, diagonal: V): boolean {
    const { arithmetic } = this;
    const hessian: LowerTriangle = z ? arithmetic.hessian(point, z) : new Map();
    const isFinite = [...hessian.values()].every((row) => [...row.values()].every(fitsFloat64));
    diagonal.entries.forEach((entry, j) => addToEntry(hessian, j, j, entry));
    const rows = { s: point.s.entries, y: point.y.entries, factor: arithmetic.factors() };
    const weight = this.weights(arithmetic.D, rows);
    this.current = { hessian, jacobian: arithmetic.jacobianRows(point), weight, ...rows };
    this.factored = undefined;
    return isFinite;
  }

  factor(delta: number): boolean {
    const { arithmetic } = this;
    const { hessian, jacobian } = this.formed();
    const { n } = arithmetic.form;
    const shift = arithmetic.scalar(delta);
    const growth = spareGrowth + Math.min(this.forcedGrowth(shift), 2 * arithmetic.digits + 100);
    const Wide = decimals(arithmetic.digits + growth + guardDigits);
    const weight = this.weights(Wide, this.formed());
    const diagonal = weight.map((D, k) =>
      k < n ? D.plus(shift) : Wide.div(-1, D.isZero() ? 1 : D),
    );
    const offDiagonal: LowerTriangle = new Map();
    for (const [i, row] of hessian) {
      for (const [j, entry] of row) {
        if (i === j) diagonal[i] = diagonal[i].plus(entry);
        else addToEntry(offDiagonal, i, j, new Wide(entry));
      }
    }
    jacobian.forEach((row, k) => {
      // A constraint with no finite side has no weight, and is left uncoupled.
      if (weight[n + k].isZero()) return;
      for (const [j, entry] of row) addToEntry(offDiagonal, n + k, j, new Wide(entry));
    });
    this.factorizations++;
    this.factored = undefined;
    const tick: Tick = (operations) => arithmetic.tick(4 * operations);
    const elimination = new Elimination(offDiagonal, diagonal, n, growth, tick);
    if (elimination.factor()) this.factored = { elimination, Wide, weight };
    return this.factored !== undefined;
  }

  solve(d: Blocks<V>, b: Blocks<V>): boolean {
    if (!this.factored) return false;
    const { elimination, Wide, weight } = this.factored;
    const { factor, s, y } = this.formed();
    const { unknownOf } = this;
    const { D, form } = this.arithmetic;
    const [bx, bs, by] = [b.x.entries, b.s.entries, b.y.entries];
    const t = y.map((y, i) => new Wide(y).times(bs[i]).minus(by[i]).div(s[i]));
    const T = weight.map(() => new Wide(0));
    unknownOf.forEach((k, i) => (T[k] = T[k].plus(t[i].times(factor[i]))));
    const perWeight = (v: Decimal, k: number): Decimal => (v.isZero() ? v : v.div(weight[k]));
    const q = elimination
      .solve(T.map((T, k) => (k < form.n ? T.plus(bx[k]) : perWeight(T, k)).neg()))
      .map((lambda, k) => (k < form.n ? lambda : perWeight(lambda.minus(T[k]), k)));
    const change = factor.map((factor, i) => q[unknownOf[i]].times(factor));
    d.x.entries = bx.map((_, j) => rounded(D, q[j]));
    d.y.entries = change.map((change, i) => rounded(D, change.times(y[i]).div(s[i]).plus(t[i])));
    d.s.entries = change.map((change, i) => rounded(D, change.plus(bs[i]).neg()));
    return [d.x, d.y, d.s].every((v) => v.entries.every(fitsFloat64));
  }

  hessianProduct(out: V, u: V): void {
    out.entries = this.timesHessian(u.entries);
  }

  curvature({ entries: u }: V): number {
    const { jacobian, weight } = this.formed();
    const { zero } = this.arithmetic;
    const q = [...u, ...jacobian.map((row) => sparseDot(zero, row, u))];
    const ofHessian = this.timesHessian(u).reduce((sum, Hu, j) => sum.plus(Hu.times(u[j])), zero);
    return q.reduce((sum, q, k) => sum.plus(q.times(q).times(weight[k])), ofHessian).toNumber();
  }

  private weights(
    Kind: Decimal.Constructor,
    { factor, s, y }: Pick<Formed, "factor" | "s" | "y">,
  ): Decimal[] {
    const { n, bodies } = this.arithmetic.form;
    const weight = new Array<Decimal>(n + bodies).fill(new Kind(0));
    this.unknownOf.forEach((k, i) => {
      this.arithmetic.tick(8);
      weight[k] = weight[k].plus(new Kind(factor[i]).times(factor[i]).times(y[i]).div(s[i]));
    });
    return weight;
  }

  /** The exponent of the most that a pivot on the diagonal, as it is at first, adds to an entry. */
  private forcedGrowth(shift: Decimal): number {
    const { hessian, jacobian, weight } = this.formed();
    const { n } = this.arithmetic.form;
    const pivots = weight
      .slice(0, n)
      .map((D, j) => D.plus(shift).plus(hessian.get(j)?.get(j) ?? 0));
    let growth = 0;
    jacobian.forEach((row, k) => {
      for (const [j, entry] of row) {
        const inverse = Math.max(weight[n + k].e, pivots[j].gt(0) ? -pivots[j].e : -Infinity);
        if (2 * entry.e + inverse > growth) growth = 2 * entry.e + inverse;
      }
    });
    return growth;
  }

  private timesHessian(u: readonly Decimal[]): Decimal[] {
    const product = u.map(() => this.arithmetic.zero);
    for (const [i, row] of this.formed().hessian) {
      this.arithmetic.tick(4 * row.size);
      for (const [j, entry] of row) {
        product[i] = product[i].plus(entry.times(u[j]));
        if (i !== j) product[j] = product[j].plus(entry.times(u[i]));
      }
    }
    return product;
  }

  private formed(): Formed {
    if (!this.current) throw new Error("The Newton system has not been formed.");
    return this.current;
  }
}
