import type { Int, Real, Reals } from "../../linear/numeric/arrays.ts";
import { Op } from "./op.ts";
import { type Nodes, power } from "./operations.ts";

/**
 * How many second derivatives `differentiate` writes: φ″ for a smooth function of one operand;
 * φ_aa, φ_ab and φ_bb for one of two; none where they are all zero or, as for a product, constant.
 */
export function secondCount(op: Int): Int {
  if (op >= Op.sqrt && op <= Op.atanh) return 1;
  return op >= Op.divide && op <= Op.atan2 ? 3 : 0;
}

/** Does `differentiate` apply? The partials of other operations are constants or operands. */
export function hasComputedPartials(op: Int): boolean {
  return op === Op.abs || op === Op.remainder || secondCount(op) > 0;
}

/**
 * Writes node k's derivatives with respect to its operands, the first ones from slot `first` on and
 * the second ones from slot `second` on. The values must be in memory already.
 */
export function differentiate(
  nodes: Nodes,
  memory: Reals,
  k: Int,
  first: Int,
  second: Int,
  width: Int = 1,
  lanes: Int = 1,
): void {
  const op = nodes.op[k];
  const a = nodes.operand[nodes.start[k]] * width;
  const b = nodes.operand[nodes.start[k + 1] - 1] * width;
  for (let l = 0, v = k * width, d = first * width, h = second * width; l < lanes; l++) {
    if (op === Op.abs) memory[d + l] = memory[a + l] === 0 ? 1 : Math.sign(memory[a + l]);
    else if (op <= Op.atanh) differentiateUnary(op, memory, v + l, a + l, d + l, h + l);
    else differentiateBinary(op, memory, v + l, a + l, b + l, d + l, h + l, width);
  }
}

function differentiateUnary(
  op: Int,
  memory: Reals,
  k: Int,
  operand: Int,
  first: Int,
  second: Int,
): void {
  const a = memory[operand];
  const v = memory[k];
  let d: Real;
  let h: Real;
  // prettier-ignore
  switch (op) {
    case Op.sin: d = Math.cos(a); h = -v; break;
    case Op.cos: d = -Math.sin(a); h = -v; break;
    case Op.exp: d = v; h = v; break;
    case Op.log: d = 1 / a; h = -d * d; break;
    case Op.sqrt: d = 0.5 / v; h = (-0.5 * d) / a; break;
    case Op.cbrt: d = 1 / (3 * v * v); h = (-2 * d) / (3 * a); break;
    case Op.expm1: d = Math.exp(a); h = d; break;
    case Op.log1p: d = 1 / (1 + a); h = -d * d; break;
    case Op.log2: d = Math.LOG2E / a; h = -d / a; break;
    case Op.log10: d = Math.LOG10E / a; h = -d / a; break;
    case Op.tan: d = 1 + v * v; h = 2 * v * d; break;
    case Op.asin: d = 1 / Math.sqrt((1 - a) * (1 + a)); h = a * d * d * d; break;
    case Op.acos: d = -1 / Math.sqrt((1 - a) * (1 + a)); h = a * d * d * d; break;
    case Op.atan: d = 1 / (1 + a * a); h = -2 * a * d * d; break;
    case Op.sinh: d = Math.cosh(a); h = v; break;
    case Op.cosh: d = Math.sinh(a); h = v; break;
    case Op.tanh: d = 1 / Math.pow(Math.cosh(a), 2); h = -2 * v * d; break;
    case Op.asinh: d = 1 / Math.hypot(1, a); h = -a * d * d * d; break;
    case Op.acosh: d = 1 / Math.sqrt((a - 1) * (a + 1)); h = -a * d * d * d; break;
    default: d = 1 / ((1 - a) * (1 + a)); h = 2 * a * d * d;
  }
  // Outside the domain some of the formulas still give numbers: 1/a for log(a), for one.
  // v stands for NaN here, as a choice between d and the global NaN makes the engine box d.
  const isDefined = !Number.isNaN(v);
  memory[first] = isDefined ? d : v;
  memory[second] = isDefined ? h : v;
}

function differentiateBinary(
  op: Int,
  memory: Reals,
  k: Int,
  i: Int,
  j: Int,
  first: Int,
  second: Int,
  width: Int,
): void {
  const a = memory[i];
  const b = memory[j];
  const v = memory[k];
  if (op === Op.divide) {
    const inverse = 1 / b;
    memory[first] = inverse;
    memory[first + width] = -v * inverse;
    memory[second] = 0;
    memory[second + width] = -inverse * inverse;
    memory[second + 2 * width] = 2 * v * inverse * inverse;
  } else if (op === Op.power) {
    differentiateBase(memory, k, i, j, first, second);
    // At a = 0 the limits of aᵇ·log(a) and, for b > 1, of aᵇ⁻¹·log(a) are zero.
    const log: Real = a === 0 && b > 0 ? 0 : Math.log(a);
    memory[first + width] = v * log;
    memory[second + width] = a === 0 && b > 1 ? 0 : (v / a) * (1 + b * log);
    memory[second + 2 * width] = v * log * log;
  } else if (op === Op.atan2) {
    const da = b / (a * a + b * b);
    const db = -a / (a * a + b * b);
    memory[first] = da;
    memory[first + width] = db;
    memory[second] = 2 * da * db;
    memory[second + width] = db * db - da * da;
    memory[second + 2 * width] = -2 * da * db;
  } else {
    memory[first] = 1;
    memory[first + width] = Math.round((v - a) / b);
  }
}

/** Below this a power may have lost digits to underflow. */
const TINY = 1e-290;

/** The derivatives of node k = aᵇ with respect to a = `memory[i]` alone, where b = `memory[j]`. */
export function differentiateBase(
  memory: Reals,
  k: Int,
  i: Int,
  j: Int,
  first: Int,
  second: Int,
): void {
  const a = memory[i];
  const b = memory[j];
  const v = memory[k];
  if (a !== 0 && Math.abs(v) > TINY && Number.isFinite(v)) {
    const d = b * (v / a);
    memory[first] = d;
    memory[second] = ((b - 1) * d) / a;
  } else {
    memory[first] = b === 0 ? 0 : b * power(a, b - 1);
    memory[second] = b === 0 || b === 1 ? 0 : b * (b - 1) * power(a, b - 2);
  }
}
