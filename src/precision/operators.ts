import type { Decimal } from "decimal.js";
import { Op } from "../expression/graph.ts";
import { decimals, rounded } from "./decimals.ts";
import { Elementary } from "./elementary.ts";

/** The derivatives of a node with respect to its operands. A missing one is zero everywhere near. */
export interface Partials {
  readonly first: readonly (Decimal | undefined)[];
  /** φ″ for one operand; φ_aa, φ_ab and φ_bb for two. */
  readonly second?: readonly (Decimal | undefined)[];
}

/** The graph's operators and their derivatives in decimal, with float64's conventions at kinks. */
export class Operators {
  readonly D: Decimal.Constructor;
  readonly zero: Decimal;
  readonly one: Decimal;
  private readonly minusOne: Decimal;
  private readonly nan: Decimal;
  private readonly math: Elementary;

  constructor(digits: number) {
    this.D = decimals(digits);
    [this.zero, this.one, this.minusOne, this.nan] = [0, 1, -1, NaN].map((v) => new this.D(v));
    this.math = new Elementary(digits);
  }

  /** The value of a node that is neither a constant nor a variable. */
  value(op: number, operands: readonly Decimal[]): Decimal {
    const [a, b] = operands;
    // prettier-ignore
    switch (op) {
      case Op.pi: return rounded(this.D, this.math.pi());
      case Op.negate: return a.neg();
      case Op.abs: return a.abs();
      case Op.sqrt: return a.sqrt();
      case Op.floor: return a.floor();
      case Op.ceil: return a.ceil();
      case Op.round: return a.toDecimalPlaces(0, this.D.ROUND_HALF_CEIL);
      case Op.trunc: return a.trunc();
      case Op.sign: return new this.D(a.cmp(0));
      case Op.not: return new this.D(1 - truth(a));
      case Op.add: return a.plus(b);
      case Op.subtract: return a.minus(b);
      case Op.multiply: return a.times(b);
      case Op.divide: return a.div(b);
      case Op.power: return this.power(a, b);
      case Op.atan2: return rounded(this.D, this.math.Wide.atan2(a, b));
      case Op.remainder: return a.mod(b);
      case Op.less: return new this.D(Math.max(0, -a.cmp(b)));
      case Op.lessOrEqual: return new this.D(1 - Math.max(0, a.cmp(b)));
      case Op.equal: return new this.D(1 - Math.abs(a.cmp(b)));
      case Op.and: return new this.D(truth(a) === 1 ? truth(b) : truth(a));
      case Op.or: return new this.D(truth(a) === 0 ? truth(b) : truth(a));
      case Op.sum: return operands.reduce((sum, term) => sum.plus(term));
      case Op.choose: case Op.min: case Op.max: return operands[taken(op, operands)];
      default: return this.elementary(op, a);
    }
  }

  /** The derivatives of a node whose value is `v`. `varies` says which operands depend on x. */
  partials(op: number, operands: readonly Decimal[], v: Decimal, varies: boolean[]): Partials {
    const { one, minusOne, nan } = this;
    const [a, b] = operands;
    if (op >= Op.sqrt && op <= Op.atanh) {
      const [d, h] = v.isNaN() ? [nan, nan] : this.smooth(op, a, v);
      return { first: [d], second: [h] };
    }
    // prettier-ignore
    switch (op) {
      case Op.negate: return { first: [minusOne] };
      case Op.abs: return { first: [a.lt(0) ? minusOne : one] };
      case Op.add: case Op.sum: return { first: operands.map(() => one) };
      case Op.subtract: return { first: [one, minusOne] };
      case Op.multiply: return { first: [b, a], second: [undefined, one] };
      case Op.divide: return this.ofQuotient(b, v);
      case Op.power: return this.ofPower(a, b, v, varies[1]);
      case Op.atan2: return ofAngle(a, b);
      case Op.remainder: return { first: [one, v.minus(a).div(b).round()] };
      case Op.choose: case Op.min: case Op.max: {
        const place = taken(op, operands);
        return { first: operands.map((_, e) => (v.isNaN() ? nan : e === place ? one : undefined)) };
      }
      default: return { first: [] };
    }
  }

  private power(a: Decimal, b: Decimal): Decimal {
    if (b.eq(2)) return a.times(a);
    const { Wide } = this.math;
    return rounded(this.D, this.math.power(new Wide(a), new Wide(b)));
  }

  private elementary(op: number, operand: Decimal): Decimal {
    const { math } = this;
    const a = new math.Wide(operand);
    let value: Decimal;
    // prettier-ignore
    switch (op) {
      case Op.cbrt: value = a.cbrt(); break;
      case Op.exp: value = math.exp(a); break;
      case Op.expm1: value = math.expm1(a); break;
      case Op.log: value = a.ln(); break;
      case Op.log1p: value = math.log1p(a); break;
      case Op.log2: value = a.ln().div(math.Wide.ln(2)); break;
      case Op.log10: value = a.ln().div(math.Wide.ln(10)); break;
      case Op.sin: value = math.sin(a); break;
      case Op.cos: value = math.cos(a); break;
      case Op.tan: value = math.sin(a).div(math.cos(a)); break;
      case Op.asin: value = a.asin(); break;
      case Op.acos: value = a.acos(); break;
      case Op.atan: value = a.atan(); break;
      case Op.sinh: value = math.sinh(a); break;
      case Op.cosh: value = math.cosh(a); break;
      case Op.tanh: value = math.tanh(a); break;
      case Op.asinh: value = math.asinh(a); break;
      case Op.acosh: value = math.acosh(a); break;
      case Op.atanh: value = math.atanh(a); break;
      default: throw new Error(`The operator ${op} has no decimal form.`);
    }
    return rounded(this.D, value);
  }

  /** φ′(a) and φ″(a), where v = φ(a). */
  private smooth(op: number, a: Decimal, v: Decimal): [Decimal, Decimal] {
    const { one, D } = this;
    const at = (other: number): Decimal => this.elementary(other, a);
    const oneMinusSquare = (): Decimal => one.minus(a).times(one.plus(a));
    // Each of these takes φ′ = d, and gives φ″ as kd, kd² or kd³.
    const linear = (d: Decimal, k: Decimal): [Decimal, Decimal] => [d, d.times(k)];
    const square = (d: Decimal, k: Decimal.Value): [Decimal, Decimal] => linear(d, d.times(k));
    const cube = (d: Decimal, k: Decimal): [Decimal, Decimal] => square(d, d.times(k));
    // prettier-ignore
    switch (op) {
      case Op.sqrt: return linear(D.div(0.5, v), D.div(-0.5, a));
      case Op.cbrt: return linear(one.div(v.times(v).times(3)), D.div(-2, a.times(3)));
      case Op.exp: return [v, v];
      case Op.expm1: return linear(at(Op.exp), one);
      case Op.log: return square(one.div(a), -1);
      case Op.log1p: return square(one.div(a.plus(1)), -1);
      case Op.log2: return linear(one.div(a.times(D.ln(2))), D.div(-1, a));
      case Op.log10: return linear(one.div(a.times(D.ln(10))), D.div(-1, a));
      case Op.sin: return [at(Op.cos), v.neg()];
      case Op.cos: return [at(Op.sin).neg(), v.neg()];
      case Op.tan: return linear(v.times(v).plus(1), v.times(2));
      case Op.asin: return cube(one.div(oneMinusSquare().sqrt()), a);
      case Op.acos: return cube(D.div(-1, oneMinusSquare().sqrt()), a);
      case Op.atan: return square(one.div(a.times(a).plus(1)), a.times(-2));
      case Op.sinh: return [at(Op.cosh), v];
      case Op.cosh: return [at(Op.sinh), v];
      case Op.tanh: return linear(at(Op.cosh).pow(-2), v.times(-2));
      case Op.asinh: return cube(one.div(a.times(a).plus(1).sqrt()), a.neg());
      case Op.acosh: return cube(one.div(oneMinusSquare().abs().sqrt()), a.neg());
      default: return square(one.div(oneMinusSquare()), a.times(2));
    }
  }

  private ofQuotient(b: Decimal, v: Decimal): Partials {
    const inverse = this.one.div(b);
    const ab = inverse.times(inverse).neg();
    return { first: [inverse, v.div(b).neg()], second: [undefined, ab, ab.times(v).times(-2)] };
  }

  private ofPower(a: Decimal, b: Decimal, v: Decimal, exponentVaries: boolean): Partials {
    const { zero } = this;
    const [da, daa] = this.ofBase(a, b, v);
    if (!exponentVaries) return { first: [da], second: [daa] };
    // At a = 0 the limits of aᵇ·log(a) and, for b > 1, of aᵇ⁻¹·log(a) are zero.
    const log = a.isZero() && b.gt(0) ? zero : a.ln();
    const dab = a.isZero() && b.gt(1) ? zero : v.div(a).times(b.times(log).plus(1));
    return { first: [da, v.times(log)], second: [daa, dab, v.times(log).times(log)] };
  }

  private ofBase(a: Decimal, b: Decimal, v: Decimal): [Decimal, Decimal] {
    if (b.eq(2)) return [a.plus(a), b];
    const less = b.minus(1);
    if (!v.isZero() && !a.isZero() && v.isFinite()) {
      const d = v.div(a).times(b);
      return [d, d.times(less).div(a)];
    }
    const term = (k: Decimal, p: Decimal): Decimal => (k.isZero() ? k : k.times(this.power(a, p)));
    return [term(b, less), term(b.times(less), b.minus(2))];
  }
}

function ofAngle(a: Decimal, b: Decimal): Partials {
  const radius = a.times(a).plus(b.times(b));
  const [da, db] = [b.div(radius), a.div(radius).neg()];
  const daa = da.times(db).times(2);
  return { first: [da, db], second: [daa, db.times(db).minus(da.times(da)), daa.neg()] };
}

/** 1 or 0, or NaN if a is undefined. */
function truth(a: Decimal): number {
  return Math.abs(a.cmp(0));
}

/** The place of the operand that a branching node returns. Of equal operands the first wins. */
function taken(op: number, operands: readonly Decimal[]): number {
  if (op === Op.choose) return operands[0].isNaN() ? 0 : operands[0].isZero() ? 2 : 1;
  const better = op === Op.min ? -1 : 1;
  let place = 0;
  for (let e = 1; e < operands.length; e++) {
    if (operands[e].cmp(operands[place]) === better || operands[place].isNaN()) place = e;
  }
  return place;
}
