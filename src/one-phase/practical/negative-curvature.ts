import { irregular } from "../../arithmetic/probe.ts";
import { sigma } from "../../certificates/outcomes-optimal.ts";
import type { Step } from "../../method/method.ts";
import { largestPrimalStep } from "../boundary.ts";
import { formSystem } from "../direction.ts";
import { restartFilter } from "../filter.ts";
import { norm } from "../measure.ts";
import { barrierChange } from "../merit.ts";
import { acceptTrial, type State } from "../state.ts";
import { largestDifference } from "../termination.ts";
import { success, tryStep } from "../trial.ts";

const alongCurves = { secondOrderCorrections: 4, dualStep: "new-point", clipDuals: true } as const;

/** A second start for the search. Whole numbers such as (1, −1, 1, −1) can be orthogonal to the first. */
const unrelated = (j: number): number => Math.sin((j + 1) ** 2);

/** The negative curvature that a claim may leave: √ε_opt/10, in the units of (20). */
function allowedCurvature<V>(state: State<V>): number {
  const { arithmetic, options, point } = state;
  const unit = Math.min(1, Math.abs(arithmetic.form.objectiveFactor));
  const scale = point.sigma < 1 ? sigma(largestNetMultiplier(state)) : 1;
  return (unit * Math.sqrt(options.tolerance)) / 10 / scale;
}

/** The two sides of an equality can have huge multipliers that cancel, and those excuse nothing. */
function largestNetMultiplier<V>({ arithmetic, point }: State<V>): number {
  const { m, source } = arithmetic.form;
  const y = arithmetic.numbers(point.y);
  let largest = 0;
  for (let i = 0; i < m; i++) {
    const isPair = i + 1 < m && source[i] === source[i + 1];
    const net = isPair ? Math.abs(y[i] - y[++i]) : y[i];
    if (net > largest) largest = net;
  }
  return largest;
}

/** Whether at this μ the barrier's own curvature, from rows that are not active, could hide a saddle. */
export function couldHideSaddle<V>(state: State<V>, mu: number): boolean {
  const { form, probe } = state.arithmetic;
  if (mu <= allowedCurvature(state) || !probe.isLinear.includes(0)) return false;
  return 2 * form.countEqualities() < form.m;
}

/**
 * Before a claim: the step that leaves the point if ℳ has more negative curvature than is allowed.
 * The check costs an outer iteration, so it is passed over when the last factorisation showed as much.
 */
export function leaveSaddle<V>(state: State<V>, claim: "optimal" | "infeasible"): Step | undefined {
  const { arithmetic, context, options, system, point, notes } = state;
  if (!arithmetic.probe.isLinear.includes(0)) return undefined;
  const x = arithmetic.numbers(point.x);
  const allowed = allowedCurvature(state);
  const isNear =
    largestDifference(x, notes.hessianAt ?? x) <= 0.01 * Math.max(1, norm(state, point.x));
  const isHidden = claim === "optimal" && couldHideSaddle(state, notes.hessianMu);
  if (state.delta <= allowed && isNear && !isHidden) return undefined;
  if (context.iterations >= options.maxIterations) return undefined;

  context.beginIteration();
  formSystem(state, 0);
  notes.hessianAt?.set(x);
  notes.hessianMu = point.mu;
  state.delta = allowed;
  if (system.factor(allowed)) return undefined;
  while (!system.factor((state.delta *= 4))) {
    if (state.delta > options.deltaMax) return undefined;
  }
  const rounding = 100 * arithmetic.epsilon * (norm(state, point.f) + point.mu);
  const step = curvatureStep(state, 1, 40, rounding);
  if (step) return step;
  // Nearly singular factors find the direction, but magnify its bends. A far larger δ bends it least.
  const curvature = findNegativeCurvature(state, 40, unrelated);
  const isWorthRetrying = curvature < 0 && system.factor(1e4 * state.delta);
  return isWorthRetrying ? searchAlong(state, curvature, 1, rounding) : undefined;
}

/**
 * A step along a direction of negative curvature of ℳ, if one is found within `solves` and lowers
 * ψ_μ by more than `worthwhile`. Newton steps keep any symmetry that the start has, and this does not.
 */
export function curvatureStep<V>(
  state: State<V>,
  inner: number,
  solves: number,
  worthwhile: number,
): Step | undefined {
  return searchAlong(state, findNegativeCurvature(state, solves), inner, worthwhile);
}

/** Backtracks along d, whose curvature d_xᵀℳd_x is given. */
function searchAlong<V>(
  state: State<V>,
  curvature: number,
  inner: number,
  worthwhile: number,
): Step | undefined {
  const { options, notes } = state;
  const promised = (alphaP: number): number => (options.beta5 * alphaP ** 2 * -curvature) / 2;
  // Along curved rows no useful step is straight, whatever the other steps do.
  const bending = { ...state, options: { ...options, ...alongCurves } };
  let alphaP = curvature < 0 ? largestPrimalStep(state) : 0;
  for (
    let trials = 0;
    trials < 30 && promised(alphaP) > worthwhile;
    trials++, alphaP *= options.beta6
  ) {
    const alphaD = tryStep(bending, alphaP);
    if (alphaD === undefined || !(barrierChange(state) <= -promised(alphaP))) continue;
    acceptTrial(state);
    restartFilter(state);
    return success(state, "curvature", inner, alphaP, alphaD);
  }
  notes.searchedAt = state.point.mu;
  return undefined;
}

/**
 * Inverse iteration with the factors of ℳ + δI, which draws a vector towards the eigenvector of the
 * least eigenvalue. Leaves in d a direction as long as x that does not climb ψ_μ; returns d_xᵀℳd_x.
 */
function findNegativeCurvature<V>(state: State<V>, solves: number, start = irregular): number {
  const { arithmetic, system, point, b, d, scratch } = state;
  arithmetic.assign(
    b.x,
    Float64Array.from({ length: arithmetic.form.n }, (_, j) => start(j)),
  );
  arithmetic.affine(b.s, 0, point.s, 0);
  arithmetic.affine(b.y, 0, point.s, 0);
  let quotient = Infinity;
  for (let round = 0; round < solves; round++) {
    if (!system.solve(d, b)) return NaN;
    arithmetic.affine(b.x, -1 / norm(state, d.x), d.x, 0);
    const before = quotient;
    quotient = system.curvature(b.x) / arithmetic.dot(b.x, b.x);
    if (quotient < 0 && quotient > 1.1 * before) break;
  }
  arithmetic.divide(scratch.m1, d.s, point.s);
  arithmetic.affine(scratch.m2, 0, point.s, 1);
  const barrierSlope =
    arithmetic.dot(point.gradientR, d.x) - arithmetic.dot(scratch.m1, scratch.m2);
  const slope = arithmetic.dot(point.gradientF, d.x) + point.mu * barrierSlope;
  const length = ((slope > 0 ? -1 : 1) * Math.max(1, norm(state, point.x))) / norm(state, d.x);
  for (const block of [d.x, d.s, d.y]) arithmetic.affine(block, length, block, 0);
  state.gamma = 1;
  state.notes.bentAt = 0;
  return system.curvature(d.x);
}
