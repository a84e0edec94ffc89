import type { Arithmetic, Blocks, NewtonSystem, Point, Probe } from "../arithmetic/arithmetic.ts";
import type { StandardForm } from "../problem/standard-form.ts";

type V = Float64Array;

/** Finds the vector of another arithmetic that stands for a float64 one. */
export type Twin<W> = (v: V) => W;

/** An operation on vectors, in whichever arithmetic it is given. */
type Operation<R> = <W>(arithmetic: Arithmetic<W>, twin: Twin<W>) => R;

/** The factors of the rows and of the objective, which a method may change as it goes. */
export type Scaling = Pick<StandardForm, "factor" | "objectiveFactor">;

/** One recorded operation. `run` gives false where the arithmetic cannot do it. */
export interface Instruction {
  readonly writes: readonly V[];
  readonly scaling: Scaling;
  readonly run: Operation<unknown>;
}

/**
 * A float64 arithmetic that notes every operation on vectors, with its scalars. Those scalars are
 * the method's decisions, so the notes can be replayed in another arithmetic whatever the method is.
 */
export class Recorder implements Arithmetic<V> {
  readonly form: StandardForm;
  readonly epsilon: number;
  readonly probe: Probe;
  /** The vectors whose layout is the arithmetic's own. */
  readonly jacobians = new WeakSet<V>();
  private readonly inner: Arithmetic<V>;
  private instructions: Instruction[] = [];
  private scaling: Scaling | undefined;
  private newtonSystem: NewtonSystem<V> | undefined;

  constructor(inner: Arithmetic<V>) {
    this.inner = inner;
    this.form = inner.form;
    this.epsilon = inner.epsilon;
    this.probe = inner.probe;
  }

  /** The instructions since the last call. */
  take(): Instruction[] {
    const { instructions } = this;
    this.instructions = [];
    return instructions;
  }

  point(): Point<V> {
    const point = this.inner.point();
    this.jacobians.add(point.jacobian);
    return point;
  }

  vector = (length: number): V => this.inner.vector(length);
  numbers = (v: V): V => this.inner.numbers(v);
  strings = (v: V): string[] => this.inner.strings(v);
  dot = (u: V, v: V): number => this.inner.dot(u, v);
  sumOfDifferences = (u: V, v: V): number => this.inner.sumOfDifferences(u, v);
  sumOfLogRatios = (u: V, v: V): number => this.inner.sumOfLogRatios(u, v);

  assign(out: V, values: V): void {
    const copy = values.slice();
    this.record([out], (a, t) => a.assign(t(out), copy));
  }

  copy(out: V, v: V): void {
    this.record([out], (a, t) => a.copy(t(out), t(v)));
  }

  combine(out: V, alpha: number, u: V, beta: number, v: V): void {
    this.record([out], (a, t) => a.combine(t(out), alpha, t(u), beta, t(v)));
  }

  affine(out: V, alpha: number, u: V, beta: number): void {
    this.record([out], (a, t) => a.affine(t(out), alpha, t(u), beta));
  }

  multiply(out: V, u: V, v: V): void {
    this.record([out], (a, t) => a.multiply(t(out), t(u), t(v)));
  }

  divide(out: V, u: V, v: V): void {
    this.record([out], (a, t) => a.divide(t(out), t(u), t(v)));
  }

  hypot(out: V, u: V, c: number): void {
    this.record([out], (a, t) => a.hypot(t(out), t(u), c));
  }

  clipProduct(out: V, v: V, low: number, high: number): void {
    this.record([out], (a, t) => a.clipProduct(t(out), t(v), low, high));
  }

  evaluate(point: Point<V>): boolean {
    return this.record([point.f, point.a], (a, t) => a.evaluate(twinPoint(point, t)));
  }

  differentiate(point: Point<V>): boolean {
    const writes = [point.gradientF, point.jacobian];
    return this.record(writes, (a, t) => a.differentiate(twinPoint(point, t)));
  }

  jacobianProduct(out: V, point: Point<V>, u: V): void {
    this.record([out], (a, t) => a.jacobianProduct(t(out), twinPoint(point, t), t(u)));
  }

  transposeProduct(out: V, point: Point<V>, y: V): void {
    this.record([out], (a, t) => a.transposeProduct(t(out), twinPoint(point, t), t(y)));
  }

  netMultipliers(out: V, y: V): void {
    this.record([out], (a, t) => a.netMultipliers(t(out), t(y)));
  }

  system(): NewtonSystem<V> {
    const system = this.inner.system();
    return (this.newtonSystem ??= {
      get factorizations() {
        return system.factorizations;
      },
      form: (point, z, diagonal) =>
        this.record([], (a, t) => a.system().form(twinPoint(point, t), z && t(z), t(diagonal))),
      factor: (delta) => this.record([], (a) => a.system().factor(delta)),
      solve: (d, b) =>
        this.record([d.x, d.s, d.y], (a, t) =>
          a.system().solve(twinBlocks(d, t), twinBlocks(b, t)),
        ),
      hessianProduct: (out, u) =>
        this.record([out], (a, t) => a.system().hessianProduct(t(out), t(u))),
      curvature: (u) => system.curvature(u),
    });
  }

  /** Does the operation in float64. If that fails, the method uses nothing of it, nor is it noted. */
  private record<R>(writes: V[], run: Operation<R>): R {
    const result = run(this.inner, (v) => v);
    if (result !== false) this.instructions.push({ writes, run, scaling: this.currentScaling() });
    return result;
  }

  private currentScaling(): Scaling {
    const { factor, objectiveFactor } = this.form;
    const known = this.scaling;
    if (
      known?.objectiveFactor === objectiveFactor &&
      known.factor.every((f, i) => f === factor[i])
    ) {
      return known;
    }
    return (this.scaling = { factor: factor.slice(), objectiveFactor });
  }
}

export function twinPoint<W>(point: Point<V>, twin: Twin<W>): Point<W> {
  const [f, a, gradientF, jacobian] = [point.f, point.a, point.gradientF, point.jacobian].map(twin);
  return { mu: point.mu, ...twinBlocks(point, twin), f, a, gradientF, jacobian };
}

function twinBlocks<W>({ x, s, y }: Blocks<V>, twin: Twin<W>): Blocks<W> {
  return { x: twin(x), s: twin(s), y: twin(y) };
}
