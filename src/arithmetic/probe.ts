import type { Functions } from "../expression/functions.ts";
import { reals } from "../linear/heap.ts";
import { addTransposeProduct } from "../linear/sparse.ts";
import type { StandardForm } from "../problem/standard-form.ts";
import type { Probe } from "./arithmetic.ts";

/** A fixed sequence in ±[½, 1) with no pattern that a problem's symmetry could share. */
export function irregular(j: number): number {
  const share = ((j + 1) * 0.6180339887498949) % 1;
  return (((j + 1) * 0.7548776662466927) % 1 < 0.5 ? -0.5 : 0.5) * (1 + share);
}

export class FunctionProbe implements Probe {
  readonly isLinear: Uint8Array;
  private readonly form: StandardForm;
  private readonly functions: Functions;
  private readonly all: Float64Array;
  private readonly gradient: Float64Array;
  private readonly jacobian: Float64Array;
  private readonly scale: Float64Array;

  /** `functions` are those of the whole model, fixed variables included. */
  constructor(form: StandardForm, functions: Functions) {
    this.form = form;
    this.functions = functions;
    this.isLinear = functions.isLinear;
    this.all = reals(form.model.start.length);
    this.gradient = reals(form.model.start.length);
    this.jacobian = reals(functions.jacobianPattern.column.length);
    this.scale = reals(form.bodies + 1);
  }

  scales(x: Float64Array): Float64Array {
    const { free, n, model } = this.form;
    const { lower, upper } = model.variables;
    const all = this.form.expand(x, this.all);
    this.scale.fill(0);
    this.raiseScales(all);
    if (!this.isLinear.includes(0)) return this.scale;
    for (let k = 0; k < n; k++) {
      const j = free[k];
      const below = Math.min(1, all[j] - lower[j]);
      const above = Math.min(1, upper[j] - all[j]);
      const upwards = above === below ? irregular(j) > 0 : above > below;
      all[j] += 0.5 * Math.abs(irregular(j)) * (upwards ? above : -below);
    }
    this.raiseScales(all);
    return this.scale;
  }

  undefinedAt(x: Float64Array): number[] {
    const { bodies, free } = this.form;
    const { start, column } = this.functions.jacobianPattern;
    const { lower, upper } = this.form.model.variables;
    const all = this.form.expand(x);
    const c = new Float64Array(bodies);
    const f = this.functions.values(all, c);
    this.functions.gradients(all, this.gradient, this.jacobian);
    const found = [];
    for (let k = 0; k < bodies; k++) {
      let finite = Number.isFinite(c[k]);
      for (let p = start[k]; p < start[k + 1]; p++) {
        finite &&= Number.isFinite(this.jacobian[p]) || lower[column[p]] === upper[column[p]];
      }
      if (!finite) found.push(k);
    }
    if (!Number.isFinite(f) || free.some((j) => !Number.isFinite(this.gradient[j]))) {
      found.push(bodies);
    }
    return found;
  }

  reducedGradient(x: Float64Array, duals: ArrayLike<number>): Float64Array {
    this.functions.gradients(this.form.expand(x, this.all), this.gradient, this.jacobian);
    const reduced = this.gradient.slice();
    const weights = Float64Array.from(duals, (dual) => -dual);
    addTransposeProduct(reduced, this.functions.jacobianPattern, this.jacobian, weights);
    return reduced;
  }

  /** Entries that are not finite are passed over. */
  private raiseScales(all: Float64Array): void {
    const { scale, gradient, jacobian } = this;
    const { rows, start } = this.functions.jacobianPattern;
    this.functions.gradients(all, gradient, jacobian);
    for (let k = 0; k < rows; k++) scale[k] = largest(scale[k], jacobian, start[k], start[k + 1]);
    scale[rows] = largest(scale[rows], gradient, 0, gradient.length);
  }
}

function largest(least: number, values: Float64Array, from: number, to: number): number {
  for (let p = from; p < to; p++) {
    const size = Math.abs(values[p]);
    if (size > least && size < Infinity) least = size;
  }
  return least;
}
