import { normInf } from "../arithmetic/arithmetic.ts";
import { InputError } from "../input-error.ts";
import { restartFilter } from "./filter.ts";
import { differentiate, measure, norm } from "./measure.ts";
import { restartNotes } from "./practical/notes.ts";
import type { State } from "./state.ts";

/** The least ε_s of (50), which keeps s⁰ > 0 at a point on a boundary. */
const leastSlackShift = 1e-4;

/** Estimates of the slacks, the multipliers and μ, which `enterPath` turns into a start. */
interface Estimate {
  readonly s: Float64Array;
  readonly y: Float64Array;
  readonly mu: number;
}

/** §4.1, at the evaluated point x⁰. Bounds keep s = −a(x⁰), so that their w is 0. */
function paperEstimate<V>(state: State<V>): Estimate {
  const { arithmetic, point } = state;
  const { m, firstBound } = arithmetic.form;
  const yTilde = leastSquaresMultipliers(state); // (47)
  const sTilde = arithmetic.numbers(point.a).map((a) => -a); // (48)
  arithmetic.assign(point.y, yTilde);
  measure(state, point);
  const epsilonY = Math.max(-2 * least(yTilde), 0); // (49)
  const residual = norm(state, point.gradientL) / (normInf(yTilde) + 1);
  const epsilonS = Math.max(-2 * least(sTilde), residual, leastSlackShift); // (50)
  const y = yTilde.map((y) => y + epsilonY); // (51)
  const s = sTilde.map((s, i) => (i < firstBound ? s + epsilonS : s)); // (52)
  const mu = s.reduce((sum, s, i) => sum + s * y[i], 0) / m; // (53)
  return { s, y, mu: Math.min(Math.max(mu, 1e-2 * normInf(s)), 1e5 * normInf(s)) };
}

/** (47): ỹ = −A(AᵀA + κI)⁻¹∇f, which is d_y in (10) when H = 0, δ = κ, S = Y = I and b = (∇f, 0, 0). */
function leastSquaresMultipliers<V>(state: State<V>): Float64Array {
  const { arithmetic, options, system, point, b, d, scratch } = state;
  for (const v of [point.s, point.y]) arithmetic.affine(v, 0, point.a, 1);
  for (const v of [b.s, b.y]) arithmetic.affine(v, 0, point.a, 0);
  arithmetic.copy(b.x, point.gradientF);
  arithmetic.affine(scratch.n1, 0, point.x, 0);
  system.form(point, undefined, scratch.n1);
  const solved = system.factor(options.kappa) && system.solve(d, b);
  return solved ? arithmetic.numbers(d.y).slice() : new Float64Array(arithmetic.form.m);
}

function least(values: Float64Array): number {
  let smallest = Infinity;
  for (let i = 0; i < values.length; i++) smallest = Math.min(smallest, values[i]);
  return smallest;
}

/** The w that makes (7a) hold with these slacks: (a(x⁰) + s⁰)/μ⁰, and 0 for the bounds. */
function shiftOf<V>({ arithmetic, point }: State<V>, { s, mu }: Estimate): Float64Array {
  const a = arithmetic.numbers(point.a);
  const w = new Float64Array(s.length);
  for (let i = 0; i < arithmetic.form.firstBound; i++) w[i] = Math.max(0, a[i] + s[i]) / mu;
  return w;
}

/** Sets μ⁰, w and s⁰ = μ⁰w − a(x⁰), and projects y onto Sy/μ ∈ [βe, e/β], so that (7) holds. */
export function enterPath<V>(
  state: State<V>,
  mu: number,
  w: Float64Array,
  y: Float64Array,
  beta: number,
): void {
  const { arithmetic, point } = state;
  point.mu = mu;
  arithmetic.assign(state.w, w);
  arithmetic.combine(point.s, mu, state.w, -1, point.a);
  const row = arithmetic.numbers(point.s).findIndex((s) => !(s > 0));
  if (row >= 0) {
    const { name, side } = arithmetic.form.origin(row);
    throw new InputError(
      `The start needs μw > a(x) in every row, and the ${side} side of ${name} fails.`,
    );
  }
  arithmetic.assign(point.y, y);
  arithmetic.clipProduct(point.y, point.s, mu * beta * (1 + 1e-12), (mu / beta) * (1 - 1e-12));
  differentiate(state, point);
  measure(state, point);
  restartFilter(state);
  state.delta = 0;
  restartNotes(state);
}

/** With no rows μ only decides when (24) holds, and no step should then go without a line search. */
export function rowlessMu<V>({ arithmetic, options }: State<V>): number {
  return (
    (options.tolerance / 100 / options.switchFactor) *
    Math.min(1, Math.abs(arithmetic.form.objectiveFactor))
  );
}

/** The start of §4.1, with whichever of y⁰, μ⁰ and w the caller has supplied in place of its own. */
export function paperStart<V>(state: State<V>): void {
  const { arithmetic, options, context, point } = state;
  const { m, firstBound } = arithmetic.form;
  const { start } = context;
  differentiate(state, point);
  const none = new Float64Array(0);
  const estimate = m > 0 ? paperEstimate(state) : { s: none, y: none, mu: rowlessMu(state) };
  let mu = start.mu ?? estimate.mu;
  let w = shiftOf(state, { ...estimate, mu });
  if (start.w !== undefined) {
    w = typeof start.w === "number" ? w.fill(start.w, 0, firstBound) : Float64Array.from(start.w);
    const a = arithmetic.numbers(point.a);
    if (start.mu === undefined)
      mu = w.reduce((mu, w, i) => (w > 0 ? Math.max(mu, (2 * a[i]) / w) : mu), mu);
  }
  if (start.y) enterPath(state, mu, w, Float64Array.from(start.y), options.beta1);
  else enterPath(state, mu, w, estimate.y, options.beta2);
}
