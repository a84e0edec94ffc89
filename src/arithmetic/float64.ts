import { compile } from "../expression/compile.ts";
import type { Functions } from "../expression/functions.ts";
import { reals } from "../linear/heap.ts";
import { allFinite } from "../linear/numeric.generated.ts";
import { residentPattern } from "../linear/sparse.ts";
import type { StandardForm } from "../problem/standard-form.ts";
import type { Arithmetic, ArithmeticSettings, NewtonSystem, Point, Probe } from "./arithmetic.ts";
import { AugmentedSystem } from "./float64-system.ts";
import { Float64Vectors } from "./float64-vectors.ts";
import { freeFunctions } from "./free-functions.ts";
import {
  placeRowMap,
  rowProduct,
  rowTransposeProduct,
  rowValues,
  sumBySource,
} from "./numeric.generated.ts";
import type { RowMap } from "./numeric/rows.ts";
import { FunctionProbe } from "./probe.ts";

/** The arithmetic of typed arrays and the sparse LDLᵀ. A point's `jacobian` holds ∇c(x). */
export class Float64Arithmetic extends Float64Vectors implements Arithmetic<Float64Array> {
  readonly form: StandardForm;
  readonly probe: Probe;
  private readonly settings: ArithmeticSettings;
  private readonly functions: Functions;
  private readonly rows: RowMap;
  private newtonSystem: AugmentedSystem | undefined;

  constructor(form: StandardForm, settings: ArithmeticSettings) {
    super();
    const { body } = form.model;
    const whole = body.kind === "formulas" ? compile(body, settings) : body.functions;
    this.form = form;
    this.settings = settings;
    this.functions = freeFunctions(whole, form);
    this.probe = new FunctionProbe(form, whole);
    const { firstBound, source, factor, bound } = form;
    const jacobianPattern = residentPattern(this.functions.jacobianPattern);
    const byBody = reals(form.bodies);
    this.rows = placeRowMap({ firstBound, source, factor, bound, jacobianPattern, byBody });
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
    const { rows } = this;
    const value = (f[0] = this.form.objectiveFactor * this.functions.values(x, rows.byBody));
    return rowValues(rows, a, x) && Number.isFinite(value);
  }

  differentiate({ x, gradientF, jacobian }: Point<Float64Array>): boolean {
    const { objectiveFactor } = this.form;
    this.functions.gradients(x, gradientF, jacobian);
    if (objectiveFactor !== 1) this.affine(gradientF, objectiveFactor, gradientF, 0);
    return allFinite(gradientF) && allFinite(jacobian);
  }

  jacobianProduct(out: Float64Array, point: Point<Float64Array>, u: Float64Array): void {
    rowProduct(this.rows, out, point.jacobian, u);
  }

  transposeProduct(out: Float64Array, point: Point<Float64Array>, y: Float64Array): void {
    rowTransposeProduct(this.rows, out, point.jacobian, y);
  }

  netMultipliers(out: Float64Array, y: Float64Array): void {
    sumBySource(this.rows, out, y, this.form.m);
  }

  system(): NewtonSystem<Float64Array> {
    return (this.newtonSystem ??= new AugmentedSystem(
      this.form,
      this.rows,
      this.functions,
      this.settings,
    ));
  }
}
