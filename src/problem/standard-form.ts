import { resident } from "../linear/heap.ts";
import { constraintName, variableName, type Model } from "./model.ts";

/** The side of a constraint, or of a variable's interval, that a row of a(x) stands for. */
export interface RowOrigin {
  readonly kind: "constraint" | "bound";
  /** The constraint's or the variable's place in the problem. */
  readonly index: number;
  readonly name: string;
  readonly side: "lower" | "upper";
}

/**
 * A model as the paper's problem (1)–(2): min f(x) with a(x) ≤ 0. It holds indices and constants
 * only, so every arithmetic shares it.
 *
 * x holds the n variables that are not fixed. Each finite side of an interval is one of the m rows:
 *
 *     aᵢ(x) = factorᵢ · (u[sourceᵢ] − boundᵢ),   u = (c(x), x).
 *
 * The constraints' rows come first, then the variables'; a lower side comes just before its upper
 * one. So an equality is two rows with one source, and its gradient is stored once.
 */
export class StandardForm {
  readonly model: Model;
  readonly n: number;
  readonly m: number;
  /** The number of the model's constraints, the length of c(x). */
  readonly bodies: number;
  /** The rows from this one on are bounds on variables. */
  readonly firstBound: number;
  /** The model's index of each entry of x. */
  readonly free: Int32Array;
  readonly source: Int32Array;
  readonly bound: Float64Array;
  /** Negative for a lower side and positive for an upper; ±1 unless the start scales the rows. */
  readonly factor: Float64Array;
  /** f is this times the model's objective: ±1 unless the start scales it. */
  objectiveFactor: number;

  constructor(model: Model) {
    const { variables, constraints } = model;
    this.model = model;
    this.objectiveFactor = model.sense === "minimize" ? 1 : -1;
    this.bodies = constraints.lower.length;

    const free = new Int32Array(model.start.length);
    let n = 0;
    for (let j = 0; j < free.length; j++) {
      if (variables.lower[j] !== variables.upper[j]) free[n++] = j;
    }
    this.n = n;
    this.free = free.subarray(0, n);

    const source = new Int32Array(2 * (this.bodies + n));
    const bound = new Float64Array(source.length);
    const factor = new Float64Array(source.length);
    let m = 0;
    const addRow = (k: number, sign: number, value: number): void => {
      if (sign * value === Infinity) return;
      source[m] = k;
      factor[m] = sign;
      bound[m++] = value;
    };
    for (let k = 0; k < this.bodies; k++) {
      addRow(k, -1, constraints.lower[k]);
      addRow(k, 1, constraints.upper[k]);
    }
    this.firstBound = m;
    for (let j = 0; j < n; j++) {
      addRow(this.bodies + j, -1, variables.lower[free[j]]);
      addRow(this.bodies + j, 1, variables.upper[free[j]]);
    }
    this.m = m;
    this.source = resident(source.slice(0, m));
    this.bound = resident(bound.slice(0, m));
    this.factor = resident(factor.slice(0, m));
  }

  /** Every variable of the model, fixed ones too, from x. They go in `all` if that is given. */
  expand(x: Float64Array, all: Float64Array = this.model.start.slice()): Float64Array {
    all.set(this.model.variables.lower);
    for (let j = 0; j < this.n; j++) all[this.free[j]] = x[j];
    return all;
  }

  /** Each equality is two rows. */
  countEqualities(): number {
    const { firstBound, source, bound } = this;
    let count = 0;
    for (let i = 1; i < firstBound; i++) {
      if (source[i] === source[i - 1] && bound[i] === bound[i - 1]) count++;
    }
    return count;
  }

  /** x, from every variable of the model. */
  restrict(all: ArrayLike<number>): Float64Array {
    const x = new Float64Array(this.n);
    for (let j = 0; j < this.n; j++) x[j] = all[this.free[j]];
    return x;
  }

  origin(row: number): RowOrigin {
    const side = this.factor[row] < 0 ? "lower" : "upper";
    const k = this.source[row];
    if (k < this.bodies) {
      return { kind: "constraint", index: k, name: constraintName(this.model, k), side };
    }
    const index = this.free[k - this.bodies];
    return { kind: "bound", index, name: variableName(this.model, index), side };
  }
}
