import { compile } from "../../expression/compile.ts";
import type { Functions } from "../../expression/functions.ts";
import { type Model, variableName } from "../../problem/model.ts";
import { StandardForm } from "../../problem/standard-form.ts";

/** A problem with two free variables, as functions of a point in the plane. */
export class Plane {
  readonly names: readonly string[];
  readonly rowCount: number;
  private readonly form: StandardForm;
  private readonly functions: Functions;
  /** Every variable, and the constraints' bodies, at the last point. */
  private readonly x: Float64Array;
  private readonly c: Float64Array;

  constructor(model: Model) {
    const { body } = model;
    this.form = new StandardForm(model);
    this.functions = body.kind === "formulas" ? compile(body) : body.functions;
    this.names = Array.from(this.form.free, (j) => variableName(model, j));
    this.rowCount = this.form.m;
    this.x = model.variables.lower.slice();
    this.c = new Float64Array(this.form.bodies);
  }

  /** The objective in the sense of a minimisation. */
  objective(u: number, v: number): number {
    return this.form.objectiveFactor * this.evaluate(u, v);
  }

  /** a(x) − μw. Where the functions cannot be had, the bounds alone are defined. */
  rows(u: number, v: number, mu: number, w?: Float64Array): Float64Array {
    const { form, x, c } = this;
    const { source, bound, bodies, free } = form;
    this.evaluate(u, v);
    return form.factor.map((sign, i) => {
      const body = source[i] < bodies ? c[source[i]] : x[free[source[i] - bodies]];
      return sign * (body - bound[i]) - (w ? mu * w[i] : 0);
    });
  }

  private evaluate(u: number, v: number): number {
    const { form, x, c } = this;
    [x[form.free[0]], x[form.free[1]]] = [u, v];
    try {
      return this.functions.values(x, c);
    } catch {
      // A callback may refuse points at which the solver would never ask, such as those out of bounds.
      c.fill(NaN);
      return NaN;
    }
  }
}
