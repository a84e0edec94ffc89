import type { Decimal } from "decimal.js";
import { decimals, rounded, type Tick } from "./decimals.ts";

/** A vector of decimals. Its array is replaced whole and never changed, so vectors may share one. */
export class DecimalVector {
  private current: readonly Decimal[];
  private asNumbers: Float64Array | undefined;

  constructor(entries: readonly Decimal[]) {
    this.current = entries;
  }

  get entries(): readonly Decimal[] {
    return this.current;
  }

  set entries(entries: readonly Decimal[]) {
    this.current = entries;
    this.asNumbers = undefined;
  }

  get numbers(): Float64Array {
    return (this.asNumbers ??= Float64Array.from(this.current, (entry) => entry.toNumber()));
  }
}

type V = DecimalVector;

/** The whole-vector operations of `Arithmetic` in decimal. */
export class DecimalVectors {
  readonly digits: number;
  readonly epsilon: number;
  readonly D: Decimal.Constructor;
  readonly zero: Decimal;
  readonly tick: Tick;
  private readonly Wide: Decimal.Constructor;
  private readonly knownRoots = new WeakMap<object, { c: number; roots: Decimal[] }>();

  constructor(digits: number, tick: Tick) {
    this.digits = digits;
    this.epsilon = Math.max(Number.MIN_VALUE, Number(`5e-${digits}`));
    this.D = decimals(digits);
    this.zero = new this.D(0);
    this.tick = tick;
    this.Wide = decimals(digits + 8);
  }

  /** The decimal that a scalar of the method stands for: the shortest that rounds to it. */
  scalar(value: number): Decimal {
    return rounded(this.D, value);
  }

  vector(length: number): V {
    return new DecimalVector(new Array<Decimal>(length).fill(this.zero));
  }

  numbers(v: V): Float64Array {
    return v.numbers;
  }

  strings(v: V): string[] {
    return v.entries.map((entry) => entry.toString());
  }

  assign(out: V, values: Float64Array): void {
    this.fill(out, (i) => (i < values.length ? this.scalar(values[i]) : out.entries[i]));
  }

  copy(out: V, v: V): void {
    this.fill(out, (i) => v.entries[i] ?? out.entries[i]);
  }

  combine(out: V, alpha: number, u: V, beta: number, v: V): void {
    const [first, second] = [this.multiplier(alpha), this.multiplier(beta)];
    this.fill(out, (i) => first(u.entries[i]).plus(second(v.entries[i])));
  }

  affine(out: V, alpha: number, u: V, beta: number): void {
    const [times, shift] = [this.multiplier(alpha), this.scalar(beta)];
    this.fill(out, (i) => times(u.entries[i]).plus(shift));
  }

  multiply(out: V, u: V, v: V): void {
    this.fill(out, (i) => u.entries[i].times(v.entries[i]));
  }

  divide(out: V, u: V, v: V): void {
    this.fill(out, (i) => u.entries[i].div(v.entries[i]));
  }

  /** Roots are slow, and the regulariser asks for those of each x several times. */
  hypot(out: V, u: V, c: number): void {
    let known = this.knownRoots.get(u.entries);
    if (known?.c !== c) {
      const square = this.scalar(c).pow(2);
      const roots = u.entries.map((entry) => {
        this.tick(20);
        return entry.times(entry).plus(square).sqrt();
      });
      this.knownRoots.set(u.entries, (known = { c, roots }));
    }
    out.entries = known.roots;
  }

  clipProduct(out: V, v: V, low: number, high: number): void {
    const [least, most] = [this.scalar(low), this.scalar(high)];
    this.fill(out, (i) => {
      const product = out.entries[i].times(v.entries[i]);
      if (product.lt(least)) return least.div(v.entries[i]);
      return product.gt(most) ? most.div(v.entries[i]) : out.entries[i];
    });
  }

  dot(u: V, v: V): number {
    return u.entries.reduce((sum, a, i) => sum.plus(a.times(v.entries[i])), this.zero).toNumber();
  }

  sumOfDifferences(u: V, v: V): number {
    return u.entries.reduce((sum, a, i) => sum.plus(a.minus(v.entries[i])), this.zero).toNumber();
  }

  /** Ratios are multiplied while their product stays far from overflow, to save logarithms. */
  sumOfLogRatios(u: V, v: V): number {
    const { Wide } = this;
    let [sum, product] = [new Wide(0), new Wide(1)];
    u.entries.forEach((entry, i) => {
      product = product.times(entry).div(v.entries[i]);
      if (product.isPos() && Math.abs(product.e) < 1000) return;
      [sum, product] = [sum.plus(product.ln()), new Wide(1)];
    });
    return sum.plus(product.ln()).toNumber();
  }

  /** The function t ↦ αt. */
  multiplier(alpha: number): (t: Decimal) => Decimal {
    if (alpha === 1) return (t) => t;
    if (alpha === -1) return (t) => t.neg();
    const scalar = this.scalar(alpha);
    return (t) => t.times(scalar);
  }

  protected fill(out: V, entry: (i: number) => Decimal): void {
    out.entries = out.entries.map((_, i) => entry(i));
  }
}
