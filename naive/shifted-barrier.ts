import type { Arithmetic, NewtonSystem, Point } from "../src/arithmetic/arithmetic.ts";
import type { CommonOptions } from "../src/method/common-options.ts";
import { type Context, NumericalFailure } from "../src/method/method.ts";
import {
  regularizedHessian,
  regularizerChange,
  regularizerGradient,
  type RegularizerSpace,
} from "../src/one-phase/regularizer.ts";

/** Algorithm 4 has no parameters but the tolerances and the regulariser's. */
export type NaiveOptions = CommonOptions & { readonly beta10: number; readonly beta11: number };

/** The function (5) with w = e:  ψ_μ(x) = f(x) + μr(x) − μ Σ log(μ − aᵢ(x)). */
export class ShiftedBarrier<V> implements RegularizerSpace<V> {
  readonly context: Context<V, NaiveOptions>;
  readonly arithmetic: Arithmetic<V>;
  readonly options: NaiveOptions;
  readonly scratch: RegularizerSpace<V>["scratch"];

  constructor(context: Context<V, NaiveOptions>) {
    const { arithmetic, options, w } = context;
    const { n, m } = arithmetic.form;
    [this.context, this.arithmetic, this.options] = [context, arithmetic, options];
    this.scratch = { n1: arithmetic.vector(n), n2: arithmetic.vector(n), m1: arithmetic.vector(m) };
    arithmetic.affine(w, 0, w, 1);
  }

  /** The current (x, y, s, μ). */
  get point(): Point<V> {
    return this.context.point;
  }

  set point(point: Point<V>) {
    this.context.point = point;
  }

  /** (39):  s ← μe − a(x) and y ← μS⁻¹e. False outside the domain, where a slack is not positive. */
  setSlacksAndDuals(point: Point<V>): boolean {
    const { arithmetic } = this;
    arithmetic.affine(point.s, -1, point.a, point.mu);
    arithmetic.affine(point.y, 0, point.s, point.mu);
    arithmetic.divide(point.y, point.y, point.s);
    return this.leastSlack(point) > 0;
  }

  leastSlack({ s }: Point<V>): number {
    return this.arithmetic.numbers(s).reduce((least, next) => Math.min(least, next), Infinity);
  }

  /** Gives the current x a smaller μ, and its s and y. False if rounding prevents that. */
  lowerMu(mu: number): boolean {
    const isLower = mu < this.point.mu;
    this.point.mu = mu;
    return this.setSlacksAndDuals(this.point) && isLower;
  }

  /** Makes `to` the point x + αd with the current μ. False if ψ_μ or its gradient is undefined there. */
  along(to: Point<V>, alpha: number, d: V): boolean {
    const { arithmetic, point } = this;
    to.mu = point.mu;
    arithmetic.combine(to.x, 1, point.x, alpha, d);
    return arithmetic.evaluate(to) && this.setSlacksAndDuals(to) && arithmetic.differentiate(to);
  }

  /** ψ_μ at `to`, less ψ_μ at the current point. */
  change(to: Point<V>): number {
    const { arithmetic, point } = this;
    const barrier = regularizerChange(this, point, to) - arithmetic.sumOfLogRatios(to.s, point.s);
    return arithmetic.sumOfDifferences(to.f, point.f) + point.mu * barrier;
  }

  /** ∇L = ∇f + Aᵀy. */
  gradientL(point: Point<V>): V {
    const { arithmetic } = this;
    const gradient = arithmetic.vector(arithmetic.form.n);
    arithmetic.transposeProduct(gradient, point, point.y);
    arithmetic.combine(gradient, 1, gradient, 1, point.gradientF);
    return gradient;
  }

  /** ∇ψ_μ = ∇L + μ∇r. */
  gradient(point: Point<V>): V {
    const { arithmetic } = this;
    const gradient = arithmetic.vector(arithmetic.form.n);
    regularizerGradient(this, gradient, point);
    arithmetic.combine(gradient, point.mu, gradient, 1, this.gradientL(point));
    return gradient;
  }

  /** ∇²ψ_μ at the current point, which is ℳ of (15) since y = μS⁻¹e. It counts as an iteration. */
  hessian(): NewtonSystem<V> {
    this.context.beginIteration();
    const system = this.arithmetic.system();
    const { z, diagonal } = regularizedHessian(this, this.point, this.point.mu);
    if (system.form(this.point, z, diagonal)) return system;
    throw new NumericalFailure("A second derivative is not finite at an iterate.");
  }
}
