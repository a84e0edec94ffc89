import { evaluateInterior, type State } from "./state.ts";

/** The share of the predicted decrease in Φ that Armijo's condition asks for. */
const armijo = 1e-4;
const mostTrials = 50;

/** The step size that a line search found. */
export interface Search {
  readonly alpha: number;
  /** False when Φ changed by no more than its rounding. */
  readonly hasDescended: boolean;
}

/**
 * Backtracks on Φ(x, μ) = f(x) − μ Σ log cᵢ(x) along d.x, and leaves the new x, differentiated, in
 * the trial point.
 */
export function lineSearch<V>(state: State<V>): Search | undefined {
  const { context, trial, d } = state;
  const { arithmetic, point } = context;
  const { slope, minimiser } = logarithmicModel(state);
  const rounding = roundingOfPhi(state);
  trial.mu = point.mu;
  for (let k = 0, alpha = minimiser; k < mostTrials; k++, alpha /= 2) {
    context.checkpoint();
    arithmetic.combine(trial.x, 1, point.x, alpha, d.x);
    if (!isClear(state, alpha) && !(bendTrial(state, alpha) && isClear(state, alpha))) continue;
    const change =
      arithmetic.sumOfDifferences(trial.f, point.f) -
      point.mu * arithmetic.sumOfLogRatios(trial.s, point.s);
    if (change <= armijo * alpha * slope + rounding && arithmetic.differentiate(trial)) {
      return { alpha, hasDescended: change < -rounding };
    }
  }
  return undefined;
}

/** Evaluates the trial point. True if c(x) is at least half of what c + αAs promised. */
function isClear<V>({ context, trial, d }: State<V>, alpha: number): boolean {
  if (!evaluateInterior(context, trial)) return false;
  const [c, dc, next] = [context.point.s, d.s, trial.s].map((v) => context.arithmetic.numbers(v));
  return next.every((value, i) => value >= (c[i] + alpha * dc[i]) / 2);
}

/**
 * A second-order correction: moves the trial x to win back what c lost against c + αAs. Without it,
 * each step along a curved boundary ends nearer to it than the last, and the method jams there.
 */
function bendTrial<V>({ context, trial, d, bend, loss }: State<V>, alpha: number): boolean {
  const { arithmetic, point } = context;
  arithmetic.combine(loss.s, 1, point.s, alpha, d.s);
  arithmetic.combine(loss.s, 1, loss.s, 1, trial.a);
  if (!arithmetic.numbers(loss.s).every(Number.isFinite)) return false;
  if (!arithmetic.system().solve(bend, loss)) return false;
  arithmetic.combine(trial.x, 1, trial.x, 1, bend.x);
  return true;
}

/**
 * A quadratic fits Φ badly near the singularity of a logarithm, so the first trial is the minimiser
 * in (0, 1] of a model that keeps the logarithms and linearises c inside them:
 *
 *     α gᵀs + ½α² max{0, sᵀ(H + δI)s} − μ Σ log(cᵢ + α(As)ᵢ).
 */
function logarithmicModel<V>(state: State<V>): { slope: number; minimiser: number } {
  const { context, d, scratch } = state;
  const { arithmetic, point } = context;
  arithmetic.system().hessianProduct(scratch.x, d.x);
  arithmetic.combine(scratch.x, 1, scratch.x, state.delta, d.x);
  const curvature = Math.max(0, arithmetic.dot(d.x, scratch.x));
  const [c, dc] = [point.s, d.s].map((v) => arithmetic.numbers(v));
  // ∇Φᵀs by the Newton system, since gᵀs and the barrier's share of it nearly cancel.
  const slope = Math.min(
    0,
    -arithmetic.system().curvature(d.x) - state.delta * arithmetic.dot(d.x, d.x),
  );
  const isFalling = (alpha: number): boolean => {
    let derivative = slope + alpha * curvature;
    for (let i = 0; i < c.length; i++) {
      const ratio = dc[i] / c[i];
      if (!(1 + alpha * ratio > 0)) return false;
      derivative += (point.mu * alpha * ratio * ratio) / (1 + alpha * ratio);
    }
    // A little past the minimiser counts too, so that Newton steps are whole near the path.
    return derivative <= -0.1 * slope;
  };
  if (isFalling(1)) return { slope, minimiser: 1 };
  let [low, high] = [0, 1];
  for (let k = 0; k < 1000 && high - low > 1e-4 * high; k++) {
    const middle = (low + high) / 2;
    if (isFalling(middle)) low = middle;
    else high = middle;
  }
  return { slope, minimiser: low };
}

/** What rounding x, f and c can do to Φ. */
function roundingOfPhi<V>({ context }: State<V>): number {
  const { arithmetic, point } = context;
  const { bound } = arithmetic.form;
  const [f, x, g, c] = [point.f, point.x, point.gradientF, point.s].map((v) =>
    arithmetic.numbers(v),
  );
  let size = Math.abs(f[0]);
  for (let j = 0; j < x.length; j++) size += Math.abs(g[j] * x[j]);
  for (let i = 0; i < c.length; i++) size += point.mu * (1 + Math.abs(bound[i]) / c[i]);
  return 10 * arithmetic.epsilon * size;
}
