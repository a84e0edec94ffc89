import {
  type Bytes,
  type Int,
  type Ints,
  type Real,
  type Reals,
  toInt,
} from "../../linear/numeric/arrays.ts";
import { Op } from "./op.ts";

/** Nodes laid out as in a `Graph`. Node k's value is kept in slot k; see `Memory`. */
export interface Nodes {
  readonly op: Bytes;
  readonly start: Ints;
  readonly operand: Ints;
}

/** Is the result constant between jumps, so that no derivative passes through? */
export function isStep(op: Int): boolean {
  return (op >= Op.floor && op <= Op.not) || (op >= Op.less && op <= Op.or);
}

/** Is the result one of the operands? */
export function isBranch(op: Int): boolean {
  return op === Op.choose || op === Op.min || op === Op.max;
}

export function isSum(op: Int): boolean {
  return op === Op.sum || op === Op.add || op === Op.subtract;
}

/**
 * The edge to the operand that a branching node returns. Of equal operands the first wins, and
 * an undefined one beats all others, as in `Math.min`.
 */
export function takenEdge(nodes: Nodes, values: Reals, k: Int, width: Int = 1, lane: Int = 0): Int {
  const { op, start, operand } = nodes;
  const first = start[k];
  if (op[k] === Op.choose) {
    const condition = values[operand[first] * width + lane];
    return Number.isNaN(condition) ? first : condition !== 0 ? first + 1 : first + 2;
  }
  const sign: Real = op[k] === Op.min ? 1 : -1;
  let taken = first;
  for (let e = first + 1; e < start[k + 1]; e++) {
    const value = sign * values[operand[e] * width + lane];
    if (value < sign * values[operand[taken] * width + lane] || Number.isNaN(value)) taken = e;
  }
  return taken;
}

/** Sets the value of node k, which is not a leaf, from those of its operands. */
export function evaluate(
  nodes: Nodes,
  values: Reals,
  k: Int,
  width: Int = 1,
  lanes: Int = 1,
): void {
  const { start, operand } = nodes;
  const op = nodes.op[k];
  const first = start[k];
  const to = k * width;
  const a = operand[first] * width;
  if (op <= Op.not) {
    for (let l = 0; l < lanes; l++) evaluateUnary(op, values, to + l, a + l);
  } else if (op <= Op.or) {
    const b = operand[first + 1] * width;
    for (let l = 0; l < lanes; l++) evaluateBinary(op, values, to + l, a + l, b + l);
  } else if (op === Op.sum) {
    // Only a graph comes here, in one lane. The sums of a tape have coefficients.
    values[k] = 0;
    for (let e = first; e < start[k + 1]; e++) values[k] += values[operand[e]];
  } else {
    for (let l = 0; l < lanes; l++) {
      values[to + l] = values[operand[takenEdge(nodes, values, k, width, l)] * width + l];
    }
  }
}

// These take places in memory rather than numbers, which the engine would box at every call.

function evaluateUnary(op: Int, values: Reals, k: Int, operand: Int): void {
  const a = values[operand];
  let value: Real;
  // prettier-ignore
  switch (op) {
    case Op.sin: value = Math.sin(a); break;
    case Op.cos: value = Math.cos(a); break;
    case Op.exp: value = Math.exp(a); break;
    case Op.log: value = Math.log(a); break;
    case Op.sqrt: value = Math.sqrt(a); break;
    case Op.abs: value = Math.abs(a); break;
    case Op.negate: value = -a; break;
    case Op.cbrt: value = Math.cbrt(a); break;
    case Op.expm1: value = Math.expm1(a); break;
    case Op.log1p: value = Math.log1p(a); break;
    case Op.log2: value = Math.log2(a); break;
    case Op.log10: value = Math.log10(a); break;
    case Op.tan: value = Math.tan(a); break;
    case Op.asin: value = Math.asin(a); break;
    case Op.acos: value = Math.acos(a); break;
    case Op.atan: value = Math.atan(a); break;
    case Op.sinh: value = Math.sinh(a); break;
    case Op.cosh: value = Math.cosh(a); break;
    case Op.tanh: value = Math.tanh(a); break;
    case Op.asinh: value = Math.asinh(a); break;
    case Op.acosh: value = Math.acosh(a); break;
    case Op.atanh: value = Math.atanh(a); break;
    case Op.floor: value = Math.floor(a); break;
    case Op.ceil: value = Math.ceil(a); break;
    case Op.round: value = Math.round(a); break;
    case Op.trunc: value = Math.trunc(a); break;
    case Op.sign: value = Math.sign(a); break;
    default: value = 1 - truth(a);
  }
  values[k] = value;
}

function evaluateBinary(op: Int, values: Reals, k: Int, i: Int, j: Int): void {
  const a = values[i];
  const b = values[j];
  let value: Real;
  // prettier-ignore
  switch (op) {
    case Op.power: value = power(a, b); break;
    case Op.divide: value = a / b; break;
    case Op.multiply: value = a * b; break;
    case Op.add: value = a + b; break;
    case Op.subtract: value = a - b; break;
    case Op.atan2: value = Math.atan2(a, b); break;
    case Op.remainder: value = a % b; break;
    case Op.less: value = a < b ? 1 : a >= b ? 0 : NaN; break;
    case Op.lessOrEqual: value = a <= b ? 1 : a > b ? 0 : NaN; break;
    case Op.equal: value = a === b ? 1 : a < b || a > b ? 0 : NaN; break;
    // The first operand may guard the second, as in x > 0 and log(x) < 1.
    case Op.and: value = truth(a) === 1 ? truth(b) : truth(a); break;
    default: value = truth(a) === 0 ? truth(b) : truth(a);
  }
  values[k] = value;
}

/** 1 or 0, or NaN if a is undefined. */
function truth(a: Real): Real {
  return Math.abs(Math.sign(a));
}

/** aᵇ. Multiplying out a small whole power is several times faster than the general routine. */
export function power(a: Real, b: Real): Real {
  if (!(Math.abs(b) <= 128 && b === Math.floor(b))) return Math.pow(a, b);
  let product: Real = 1;
  for (let bits = toInt(Math.abs(b)), square = a; bits > 0; bits >>= 1, square *= square) {
    if ((bits & 1) > 0) product *= square;
  }
  return b < 0 ? 1 / product : product;
}
