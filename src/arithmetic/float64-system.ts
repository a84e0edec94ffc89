import type { Functions } from "../expression/functions.ts";
import { ints, reals } from "../linear/heap.ts";
import { allFinite } from "../linear/numeric.generated.ts";
import { residentPattern } from "../linear/sparse.ts";
import type { StandardForm } from "../problem/standard-form.ts";
import type { ArithmeticSettings, Blocks, NewtonSystem, Point } from "./arithmetic.ts";
import { AugmentedMatrix } from "./augmented-matrix.ts";
import {
  curvature,
  hessianProduct,
  placeReduction,
  recover,
  reduce,
  shiftDiagonal,
  sumBySource,
  weighRows,
} from "./numeric.generated.ts";
import type { Reduction } from "./numeric/reduction.ts";
import type { RowMap } from "./numeric/rows.ts";

/** Solves (10) through the smaller symmetric system that `Reduction` derives. */
export class AugmentedSystem implements NewtonSystem<Float64Array> {
  private readonly problem: StandardForm;
  private readonly functions: Functions;
  private readonly matrix: AugmentedMatrix;
  private readonly reduction: Reduction;
  /** As it was when the system was formed. */
  private mu = 0.5;

  constructor(
    form: StandardForm,
    rows: RowMap,
    functions: Functions,
    settings: ArithmeticSettings,
  ) {
    const { n, m, bodies, source } = form;
    const unknownOf = ints(m);
    for (let i = 0; i < m; i++) unknownOf[i] = source[i] + (i < form.firstBound ? n : -bodies);
    this.problem = form;
    this.functions = functions;
    this.matrix = new AugmentedMatrix(functions, settings);
    this.reduction = placeReduction({
      rows,
      hessianPattern: residentPattern(functions.hessianPattern),
      s: reals(m),
      y: reals(m),
      jacobian: reals(functions.jacobianPattern.column.length),
      hessian: reals(functions.hessianPattern.column.length),
      addedDiagonal: reals(n),
      upperDiagonal: reals(n),
      unknownOf,
      D: reals(n + bodies),
      nearestSide: reals(n + bodies),
      rightSide: reals(n + bodies),
      yardstick: reals(n + bodies),
      solution: reals(n + bodies),
    });
  }

  get factorizations(): number {
    return this.matrix.factorizations;
  }

  form(point: Point<Float64Array>, z: Float64Array | undefined, diagonal: Float64Array): boolean {
    const { reduction, matrix } = this;
    this.mu = point.mu;
    reduction.s.set(point.s);
    reduction.y.set(point.y);
    reduction.jacobian.set(point.jacobian);
    reduction.addedDiagonal.set(diagonal);
    this.evaluateHessian(point.x, z);
    weighRows(reduction, matrix.diagonal);
    matrix.fill(reduction.hessian, reduction.jacobian, reduction.upperDiagonal);
    return allFinite(reduction.hessian);
  }

  factor(delta: number): boolean {
    shiftDiagonal(this.reduction, this.matrix.diagonal, delta);
    return this.matrix.factor();
  }

  solve(d: Blocks<Float64Array>, b: Blocks<Float64Array>): boolean {
    const { reduction } = this;
    reduce(reduction, d.y, b.x, b.s, b.y, this.mu);
    if (!this.matrix.solve(reduction.solution, reduction.rightSide, reduction.yardstick))
      return false;
    recover(reduction, d.x, d.s, d.y, b.s);
    return true;
  }

  hessianProduct(out: Float64Array, u: Float64Array): void {
    hessianProduct(this.reduction, out, u);
  }

  curvature(u: Float64Array): number {
    return curvature(this.reduction, u);
  }

  private evaluateHessian(x: Float64Array, z: Float64Array | undefined): void {
    const { rows, hessian, solution: net } = this.reduction;
    if (!z) return void hessian.fill(0);
    sumBySource(rows, net, z, rows.firstBound);
    this.functions.hessian(x, this.problem.objectiveFactor, net, hessian);
  }
}
