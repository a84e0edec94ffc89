import { compile } from "../expression/compile.ts";
import type { Functions } from "../expression/functions.ts";
import { addTransposeProduct, multiply } from "../linear/sparse.ts";
import type { StandardForm } from "../problem/standard-form.ts";
import type { Arithmetic, ArithmeticSettings, NewtonSystem, Point, Probe } from "./arithmetic.ts";
import { AugmentedSystem } from "./float64-system.ts";
import { allFinite, Float64Vectors } from "./float64-vectors.ts";
import { freeFunctions } from "./free-functions.ts";
import { FunctionProbe } from "./probe.ts";

/** The arithmetic of typed arrays and the sparse LDLᵀ. A point's `jacobian` holds ∇c(x). */
export class Float64Arithmetic extends Float64Vectors implements Arithmetic<Float64Array> {
  readonly form: StandardForm;
  readonly probe: Probe;
  private readonly settings: ArithmeticSettings;
  private readonly functions: Functions;
  /** One entry for each constraint. */
  private readonly byBody: Float64Array;
  private newtonSystem: AugmentedSystem | undefined;

  constructor(form: StandardForm, settings: ArithmeticSettings) {
    super();
    const { body } = form.model;
    const whole = body.kind === "formulas" ? compile(body, settings) : body.functions;
    this.form = form;
    this.settings = settings;
    this.functions = freeFunctions(whole, form);
    this.probe = new FunctionProbe(form, whole);
    this.byBody = new Float64Array(form.bodies);
  }

  point(): Point<Float64Array> {
    const { n, m } = this.form;
    return {
      mu: 0.5,
      x: this.vector(n),
      s: this.vector(m),
      y: this.vector(m),
      f: this.vector(1),
      a: this.vector(m),
      gradientF: this.vector(n),
      jacobian: this.vector(this.functions.jacobianPattern.column.length),
    };
  }

  evaluate({ x, f, a }: Point<Float64Array>): boolean {
    const { m, firstBound, bodies, source, factor, bound, objectiveFactor } = this.form;
    const c = this.byBody;
    f[0] = objectiveFactor * this.functions.values(x, c);
    for (let i = 0; i < firstBound; i++) a[i] = factor[i] * (c[source[i]] - bound[i]);
    for (let i = firstBound; i < m; i++) a[i] = factor[i] * (x[source[i] - bodies] - bound[i]);
    return Number.isFinite(f[0]) && allFinite(a);
  }

  differentiate({ x, gradientF, jacobian }: Point<Float64Array>): boolean {
    const { objectiveFactor } = this.form;
    this.functions.gradients(x, gradientF, jacobian);
    if (objectiveFactor !== 1) this.affine(gradientF, objectiveFactor, gradientF, 0);
    return allFinite(gradientF) && allFinite(jacobian);
  }

  jacobianProduct(out: Float64Array, point: Point<Float64Array>, u: Float64Array): void {
    const { m, firstBound, bodies, source, factor } = this.form;
    const q = this.byBody;
    multiply(q, this.functions.jacobianPattern, point.jacobian, u);
    for (let i = 0; i < firstBound; i++) out[i] = factor[i] * q[source[i]];
    for (let i = firstBound; i < m; i++) out[i] = factor[i] * u[source[i] - bodies];
  }

  transposeProduct(out: Float64Array, point: Point<Float64Array>, y: Float64Array): void {
    const { m, firstBound, bodies, source, factor } = this.form;
    const net = this.byBody.fill(0);
    out.fill(0);
    for (let i = 0; i < firstBound; i++) net[source[i]] += factor[i] * y[i];
    for (let i = firstBound; i < m; i++) out[source[i] - bodies] += factor[i] * y[i];
    addTransposeProduct(out, this.functions.jacobianPattern, point.jacobian, net);
  }

  netMultipliers(out: Float64Array, y: Float64Array): void {
    const { m, source, factor } = this.form;
    out.fill(0);
    for (let i = 0; i < m; i++) out[source[i]] += factor[i] * y[i];
  }

  system(): NewtonSystem<Float64Array> {
    return (this.newtonSystem ??= new AugmentedSystem(this.form, this.functions, this.settings));
  }
}
