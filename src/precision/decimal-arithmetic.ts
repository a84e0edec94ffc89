import type { Decimal } from "decimal.js";
import type {
  Arithmetic,
  ArithmeticSettings,
  NewtonSystem,
  Point,
  Probe,
} from "../arithmetic/arithmetic.ts";
import { FunctionProbe } from "../arithmetic/probe.ts";
import { compile } from "../expression/compile.ts";
import type { Pattern } from "../linear/sparse.ts";
import type { StandardForm } from "../problem/standard-form.ts";
import { DecimalModel } from "./decimal-model.ts";
import { DecimalSystem } from "./decimal-system.ts";
import { type DecimalVector as V, DecimalVectors } from "./decimal-vectors.ts";
import { fitsFloat64, ticker } from "./decimals.ts";
import { addToEntry, type LowerTriangle, sparseDot, type SparseVector } from "./sparse.ts";

export interface DecimalSettings extends ArithmeticSettings {
  /** Significant digits. */
  readonly digits: number;
}

export function decimal(form: StandardForm, settings: DecimalSettings): Arithmetic<V> {
  return new DecimalArithmetic(form, settings);
}

/** The arithmetic of decimal.js. A point's `jacobian` holds ∇c(x), row by row. */
export class DecimalArithmetic extends DecimalVectors implements Arithmetic<V> {
  readonly form: StandardForm;
  readonly probe: Probe;
  private readonly model: DecimalModel;
  private readonly pattern: Pattern;
  private readonly bound: readonly Decimal[];
  /** Every variable of the model, with the fixed ones at their values. */
  private readonly fixed: readonly Decimal[];
  /** The place in x of each variable of the model, or −1 if it is fixed. */
  private readonly place: Int32Array;
  private readonly knownFactors: { readonly from: Float64Array; readonly to: Decimal[] };
  private newtonSystem: DecimalSystem | undefined;

  constructor(form: StandardForm, settings: DecimalSettings) {
    super(settings.digits, ticker(settings.digits, settings.checkpoint));
    const model = new DecimalModel(form.model, settings.digits, settings.checkpoint);
    this.form = form;
    this.model = model;
    this.probe = new FunctionProbe(form, compile(model.body, settings));
    this.bound = Array.from(form.source, (_, row) => {
      const { kind, index, side } = form.origin(row);
      return model.bound(kind, index, side);
    });
    this.fixed = Array.from(form.model.start, (_, j) => model.bound("bound", j, "lower"));
    this.place = new Int32Array(this.fixed.length).fill(-1);
    form.free.forEach((j, k) => (this.place[j] = k));
    this.pattern = this.jacobianPattern();
    this.knownFactors = { from: new Float64Array(form.m).fill(NaN), to: [] };
  }

  point(): Point<V> {
    const { n, m } = this.form;
    const [x, gradientF, s, y, a, f] = [n, n, m, m, m, 1].map((length) => this.vector(length));
    return { mu: 0.5, x, s, y, f, a, gradientF, jacobian: this.vector(this.pattern.column.length) };
  }

  evaluate({ x, f, a }: Point<V>): boolean {
    const { bodies, source, objectiveFactor } = this.form;
    const values = this.model.values(this.expand(x));
    const u = values.slice(0, bodies).concat(x.entries);
    f.entries = [this.multiplier(objectiveFactor)(values[bodies])];
    a.entries = this.factors().map((factor, i) => u[source[i]].minus(this.bound[i]).times(factor));
    return fitsFloat64(f.entries[0]) && a.entries.every(fitsFloat64);
  }

  differentiate({ x, gradientF, jacobian }: Point<V>): boolean {
    const { bodies, free, objectiveFactor } = this.form;
    const { start, column } = this.pattern;
    const gradients = this.model.gradients(this.expand(x));
    const entry = (k: number, j: number): Decimal => gradients[k].get(free[j]) ?? this.zero;
    const scaled = this.multiplier(objectiveFactor);
    this.fill(gradientF, (j) => scaled(entry(bodies, j)));
    const entries = [];
    for (let k = 0; k < bodies; k++) {
      for (let p = start[k]; p < start[k + 1]; p++) entries.push(entry(k, column[p]));
    }
    jacobian.entries = entries;
    return gradientF.entries.every(fitsFloat64) && entries.every(fitsFloat64);
  }

  jacobianProduct(out: V, point: Point<V>, { entries: u }: V): void {
    const q = this.jacobianRows(point)
      .map((row) => sparseDot(this.zero, row, u))
      .concat(u);
    out.entries = this.factors().map((factor, i) => q[this.form.source[i]].times(factor));
  }

  transposeProduct(out: V, point: Point<V>, y: V): void {
    const { rows, start, column } = this.pattern;
    const jacobian = point.jacobian.entries;
    const net = this.net(y);
    const product = net.slice(rows);
    for (let k = 0; k < rows; k++) {
      if (net[k].isZero()) continue;
      for (let p = start[k]; p < start[k + 1]; p++) {
        product[column[p]] = product[column[p]].plus(jacobian[p].times(net[k]));
      }
    }
    out.entries = product;
  }

  netMultipliers(out: V, y: V): void {
    out.entries = this.net(y);
  }

  system(): NewtonSystem<V> {
    return (this.newtonSystem ??= new DecimalSystem(this));
  }

  /** The rows' factors as they are now: a method may scale the rows at any time. */
  factors(): readonly Decimal[] {
    const { from, to } = this.knownFactors;
    this.form.factor.forEach((factor, i) => {
      if (factor !== from[i]) to[i] = this.scalar((from[i] = factor));
    });
    return to.slice();
  }

  /** The rows of ∇c(x). */
  jacobianRows({ jacobian }: Point<V>): SparseVector[] {
    const { rows, start, column } = this.pattern;
    return Array.from({ length: rows }, (_, k) => {
      const row: SparseVector = new Map();
      for (let p = start[k]; p < start[k + 1]; p++) row.set(column[p], jacobian.entries[p]);
      return row;
    });
  }

  /** ∇²(f + zᵀa)(x). */
  hessian({ x }: Point<V>, z: V): LowerTriangle {
    const { place } = this;
    const { bodies, objectiveFactor } = this.form;
    const weights = [...this.net(z).slice(0, bodies), this.scalar(objectiveFactor)];
    const hessian: LowerTriangle = new Map();
    for (const [i, row] of this.model.hessian(this.expand(x), weights)) {
      for (const [j, entry] of row) {
        if (place[i] >= 0 && place[j] >= 0) addToEntry(hessian, place[i], place[j], entry);
      }
    }
    return hessian;
  }

  private net({ entries: y }: V): Decimal[] {
    const { n, bodies, source } = this.form;
    const net = new Array<Decimal>(bodies + n).fill(this.zero);
    this.factors().forEach((factor, i) => {
      net[source[i]] = net[source[i]].plus(factor.times(y[i]));
    });
    return net;
  }

  private expand({ entries: x }: V): Decimal[] {
    return this.fixed.map((value, j) => (this.place[j] < 0 ? value : x[this.place[j]]));
  }

  private jacobianPattern(): Pattern {
    const { n, bodies } = this.form;
    const start = new Int32Array(bodies + 1);
    const column: number[] = [];
    for (let k = 0; k < bodies; k++) {
      for (const j of this.model.variablesOf(k)) if (this.place[j] >= 0) column.push(this.place[j]);
      start[k + 1] = column.length;
    }
    return { rows: bodies, columns: n, start, column: Int32Array.from(column) };
  }
}
