import type { Decimal } from "decimal.js";
import { decimals, largestExponent } from "./decimals.ts";

const guardDigits = 8;
/** Below this, a series takes the place of a formula that would cancel. */
const small = 1e-3;

/**
 * The elementary functions with a few guard digits, for the caller to round. decimal.js has no
 * expm1 or log1p, its sine fails beyond 500 digits, and its hyperbolic functions take time in
 * proportion to their argument, so those are built here. Operands must be of the kind `Wide`.
 */
export class Elementary {
  readonly Wide: Decimal.Constructor;
  private readonly one: Decimal;
  private longestPi: Decimal | undefined;

  constructor(digits: number) {
    this.Wide = decimals(digits + guardDigits);
    this.one = new this.Wide(1);
  }

  exp(a: Decimal): Decimal {
    if (a.abs().gt(largestExponent * Math.LN10)) return new this.Wide(a.isNeg() ? 0 : Infinity);
    return a.exp();
  }

  expm1(a: Decimal): Decimal {
    if (!a.abs().lt(small)) return this.exp(a).minus(1);
    return series(a, (term, k) => term.times(a).div(k + 1));
  }

  log1p(a: Decimal): Decimal {
    if (!a.abs().lt(small)) return a.plus(1).ln();
    return series(a, (term, k) => term.times(a.times(-k)).div(k + 1));
  }

  /** aᵇ, with the special cases of JavaScript's `**`. */
  power(a: Decimal, b: Decimal): Decimal {
    if (a.isZero() || !a.isFinite() || !b.isFinite() || (b.isInteger() && b.e < 15)) {
      return a.pow(b);
    }
    if (a.isNeg() && !b.isInteger()) return new this.Wide(NaN);
    const size = this.exp(a.abs().ln().times(b));
    return a.isNeg() && !b.mod(2).isZero() ? size.neg() : size;
  }

  /** sin(a + quarters·π/2). */
  sin(a: Decimal, quarters = 0): Decimal {
    if (!(a.e <= 308)) return new this.Wide(NaN);
    const [r, turns] = this.reduce(a);
    const quadrant = (turns + quarters + 4) % 4;
    const step = r.times(r).neg();
    const odd = quadrant % 2;
    const value = series(odd ? this.one : r, (term, k) =>
      term.times(step).div((2 * k - odd) * (2 * k + 1 - odd)),
    );
    return quadrant < 2 ? value : value.neg();
  }

  cos(a: Decimal): Decimal {
    return this.sin(a, 1);
  }

  sinh(a: Decimal): Decimal {
    const e = this.expm1(a.abs());
    return signed(e.isFinite() ? e.plus(e.div(e.plus(1))).div(2) : e, a);
  }

  cosh(a: Decimal): Decimal {
    const e = this.exp(a);
    return e.plus(this.one.div(e)).div(2);
  }

  tanh(a: Decimal): Decimal {
    const e = this.expm1(a.abs().times(-2));
    return signed(e.div(e.plus(2)).abs(), a);
  }

  asinh(a: Decimal): Decimal {
    if (!a.isFinite()) return a;
    const square = a.times(a);
    return signed(this.log1p(square.div(square.plus(1).sqrt().plus(1)).plus(a.abs())), a);
  }

  acosh(a: Decimal): Decimal {
    const t = a.minus(1);
    return t.lt(0) ? new this.Wide(NaN) : this.log1p(t.times(t.plus(2)).sqrt().plus(t));
  }

  atanh(a: Decimal): Decimal {
    const size = a.abs();
    if (size.eq(1)) return a.times(Infinity);
    return signed(this.log1p(size.times(2).div(this.one.minus(size))).div(2), a);
  }

  /** π to at least this many digits, by Machin's formula. */
  pi(digits = this.Wide.precision): Decimal {
    if (!this.longestPi || this.longestPi.precision() < digits) {
      const Long = decimals(digits + 30);
      const arccot = (q: number): Decimal =>
        series(new Long(1).div(q), (term, k) => term.times(1 - 2 * k).div((2 * k + 1) * q * q));
      this.longestPi = arccot(5).times(16).minus(arccot(239).times(4));
    }
    return this.longestPi;
  }

  /** r in [−π/4, π/4] and k mod 4, with a = r + kπ/2. A large a needs as many more digits of π. */
  private reduce(a: Decimal): [Decimal, number] {
    if (a.abs().lt(0.78)) return [a, 0];
    const quarter = this.pi(this.Wide.precision + a.e + guardDigits).times(0.5);
    const Long = kindOf(quarter);
    const turns = new Long(a).div(quarter).round();
    return [new this.Wide(turns.times(quarter).neg().plus(a)), turns.mod(4).toNumber()];
  }
}

/** The sum of falling terms, where `next` gives term k from the one before it. */
function series(first: Decimal, next: (term: Decimal, k: number) => Decimal): Decimal {
  const { precision } = kindOf(first);
  let sum = first;
  for (let k = 1, term = first; !term.isZero() && term.e >= sum.e - precision; k++) {
    term = next(term, k);
    sum = sum.plus(term);
  }
  return sum;
}

function kindOf(value: Decimal): Decimal.Constructor {
  return value.constructor as Decimal.Constructor;
}

function signed(size: Decimal, like: Decimal): Decimal {
  return like.isNeg() ? size.neg() : size;
}
