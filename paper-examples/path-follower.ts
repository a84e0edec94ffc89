import { type Arithmetic, normInf } from "../src/arithmetic/arithmetic.ts";
import {
  type Context,
  type Ending,
  NumericalFailure,
  type Start,
  startStep,
  type Step,
} from "../src/method/method.ts";
import { selectDelta } from "../src/one-phase/delta.ts";
import { complementarityError, differentiate, measure, norm } from "../src/one-phase/measure.ts";
import {
  describeUndefined,
  givenStart,
  moveTo,
  pushIntoBounds,
} from "../src/one-phase/start-point.ts";
import { paperStart } from "../src/one-phase/start.ts";
import { createState, type State } from "../src/one-phase/state.ts";
import { type Problem, toModel } from "../src/problem/problem.ts";
import type { AnyMethod } from "../src/solver/engine.ts";
import { completeOptions, type Settings } from "../src/solver/options.ts";
import type { Iterate } from "../src/solver/record.ts";
import { Run } from "../src/solver/run.ts";
import { engineOf } from "../src/solver/solve.ts";

/**
 * The path  ∇L = 0,  Sy = μe,  a(x) + s = ρ(μ),  where ρᵢ = δ + μ⁰wᵢ(μ/μ⁰)^pᵢ. With μ⁰ = 1 and δ = 0
 * that is a(x) + s = μᵖw. Algorithm 1 always has p = 1; Haeser, Hinder and Ye show what goes wrong
 * otherwise.
 */
export interface Path {
  /** p, or one for each row of a(x). Above 1 feasibility outruns μ, and below 1 it lags. */
  readonly power: number | readonly number[];
  /** δ, the fixed relaxation of their (5). The default is 0. */
  readonly relaxation?: number;
  /** Each μ is this times the last. The default is 0.2. */
  readonly muFactor?: number;
  /** μ is lowered once the residuals are within this many times μ. The default is 10. */
  readonly closeness?: number;
  /** How many full steps must fail to get closer before rounding is blamed. The default is 1. */
  readonly patience?: number;
  /** Goes on past a point that has a certificate. */
  readonly endless?: boolean;
}

/** The `note` of a step that ends on the path. */
export const onPath = "on the path";

const boundaryFraction = 0.99;

/**
 * A classical infeasible primal-dual method that follows the path, from the start of §4.1 of Hinder
 * and Ye. It has no line search, so it is for LPs and QPs, and for other problems near their path.
 * The context's w is kept at ρ/μ.
 */
export function pathFollower(path: Path): AnyMethod {
  const { power, relaxation = 0, muFactor = 0.2 } = path;
  return function* <V>(context: Context<V, Settings>): Generator<Step, Ending, void> {
    const state = begin(context);
    const { arithmetic, point } = state;
    const [firstMu, firstW] = [point.mu, arithmetic.numbers(state.w).slice()];
    const shift = (w: number, i: number): number =>
      relaxation +
      firstMu * w * (point.mu / firstMu) ** (typeof power === "number" ? power : power[i]);
    yield startStep;
    for (; ; point.mu *= muFactor) {
      arithmetic.assign(
        state.w,
        firstW.map((w, i) => shift(w, i) / point.mu),
      );
      const ending = yield* centre(state, path);
      if (ending) return ending;
    }
  };
}

/** The points of the path, to within rounding, for μ from μ⁰ down to `lastMu`. */
export function pathPoints(
  problem: Problem,
  path: Path,
  start: Start,
  lastMu: number,
  digits = 0,
): Iterate[] {
  const settings = completeOptions({ preset: "paper", digits });
  const method = pathFollower({ closeness: 1e-9, patience: 4, ...path, endless: true });
  const run = new Run(toModel(problem), settings, { ...engineOf(settings), method }, { start });
  const points: Iterate[] = [];
  while (run.step()) {
    const { note, mu } = run.record();
    if (note !== onPath) continue;
    points.push(run.iterate());
    if (mu <= lastMu * (1 + 1e-9)) return points;
  }
  throw new Error(`The path was lost after ${points.length} points. ${run.result().message}`);
}

function begin<V>(context: Context<V, Settings>): State<V> {
  const state = createState(context);
  const x = givenStart(context);
  pushIntoBounds(context.arithmetic.form, x, context.options.boundPush);
  if (!moveTo(context, x)) throw new NumericalFailure(describeUndefined(context, x));
  paperStart(state);
  return state;
}

/** Newton steps for one μ, until a full one ends close to the path or as close as rounding allows. */
function* centre<V>(state: State<V>, path: Path): Generator<Step, Ending | undefined, void> {
  const { context, point } = state;
  const { closeness = 10, patience = 1, endless } = path;
  for (let before = Infinity, setbacks = 0; ;) {
    const step = newtonStep(state);
    const distance = step.alphaP === 1 && step.alphaD === 1 ? distanceFromPath(state) : Infinity;
    if (distance < Infinity && distance >= before) setbacks++;
    const isOnPath = distance <= closeness || setbacks >= patience;
    yield isOnPath ? { ...step, note: onPath } : step;
    for (const status of ["optimal", "infeasible", "unbounded"] as const) {
      if (!endless && context.outcomes.certify(status, point)) return { status };
    }
    if (isOnPath) return undefined;
    before = distance;
  }
}

function newtonStep<V>(state: State<V>): Step {
  const { arithmetic, system, point, b, d, scratch } = state;
  state.context.beginIteration();
  arithmetic.affine(scratch.n1, 0, point.x, 0);
  if (!system.form(point, point.y, scratch.n1)) throw new NumericalFailure("ℳ is not finite.");
  selectDelta(state);
  setResiduals(state);
  if (!system.solve(d, b)) throw new NumericalFailure("The linear solve failed.");
  const alphaP = stepToBoundary(arithmetic, point.s, d.s);
  const alphaD = stepToBoundary(arithmetic, point.y, d.y);
  arithmetic.combine(point.x, 1, point.x, alphaP, d.x);
  arithmetic.combine(point.s, 1, point.s, alphaP, d.s);
  arithmetic.combine(point.y, 1, point.y, alphaD, d.y);
  if (!arithmetic.evaluate(point) || !differentiate(state, point)) {
    throw new NumericalFailure("A function is not finite after a step.");
  }
  measure(state, point);
  return { ...startStep, kind: "newton", inner: 1, delta: state.delta, alphaP, alphaD };
}

/** b ← (∇L,  a + s − ρ,  Ys − μe). */
function setResiduals<V>({ arithmetic, point, b, w }: State<V>): void {
  arithmetic.copy(b.x, point.gradientL);
  arithmetic.combine(b.s, 1, point.a, 1, point.s);
  arithmetic.combine(b.s, 1, b.s, -point.mu, w);
  arithmetic.multiply(b.y, point.y, point.s);
  arithmetic.affine(b.y, 1, b.y, -point.mu);
}

/** max{σ(y)‖∇L‖∞, ‖Y(a + s − ρ)‖∞, ‖Sy − μe‖∞}/μ. */
function distanceFromPath<V>(state: State<V>): number {
  const { arithmetic, point, b } = state;
  setResiduals(state);
  arithmetic.multiply(b.s, b.s, point.y);
  const primal = normInf(arithmetic.numbers(b.s));
  const dual = point.sigma * norm(state, b.x);
  return Math.max(dual, primal, complementarityError(state, point)) / point.mu;
}

function stepToBoundary<V>(arithmetic: Arithmetic<V>, v: V, dv: V): number {
  const change = arithmetic.numbers(dv);
  return arithmetic
    .numbers(v)
    .reduce((alpha, v, i) => Math.min(alpha, (boundaryFraction * v) / Math.max(0, -change[i])), 1);
}
