import { inverse, Matrix } from "ml-matrix";
import type { ArithmeticSettings } from "../../src/arithmetic/arithmetic.ts";
import { Float64Arithmetic } from "../../src/arithmetic/float64.ts";
import { type DriftRow, DriftRun } from "../../src/precision/drift-run.ts";
import { toModel } from "../../src/problem/problem.ts";
import type { StandardForm } from "../../src/problem/standard-form.ts";
import type { Settings } from "../../src/solver/options.ts";
import { engineOf } from "../../src/solver/solve.ts";
import { waechterBiegler } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { type Move, type Solve, trace } from "../harness/trace.ts";
import { abs, apply, dot, normInf, plus, plusRows, shifted, zeros } from "../oracle/dense.ts";
import type { Rows, Vector } from "../oracle/dense.ts";
import { mostResidual } from "../oracle/newton.ts";
import type { Specimen } from "../oracle/specimen.ts";

/** Replays are slow, and the start of a long run is like its rest. */
const mostSteps = 40;

/** A step, what the replay measured of it, and a bound on the error in each entry of its d. */
interface Replayed {
  readonly where: string;
  readonly move: Move;
  readonly row: DriftRow;
  readonly dx: Vector;
  readonly dy: Vector;
}

/** Spoils an arithmetic, for a control. */
type Fault = (arithmetic: Float64Arithmetic) => void;

/**
 * With d_s eliminated, a step solves K(d_x, d_y) = −b for K = [H + δI, Aᵀ; A, −S/Y]. Wherever K is
 * not singular to working precision, Skeel's bound gives
 *
 *     |error in d| ≤ |K⁻¹| (ε(|K||d| + the sizes of the terms of b) + |the solve's residual|),
 *
 * and the local errors in x, s and y are no more than follows from that.
 */
export default claim({
  name: "Drift is within the conditioning",
  source: "Rounding, by Skeel's bound",
  options: { digits: 0 },
  instances: anyProblem,
  share: 0.1,
  floor: 0.7,
  hypotheses: (problem, settings) => replayed(problem, settings),
  conclusion({ move: { from, to, alphaP, alphaD }, row, dx, dy }, that) {
    const x = dx.map((dx, j) => alphaP * dx + rounding(Math.abs(from.x[j]) + Math.abs(to.x[j])));
    const s = to.s.map(
      (s, i) => (dot(to.size.A[i], x) + rounding(to.size.a[i] + to.mu * to.frame.w[i])) / s,
    );
    // A multiplier that is clipped to its band inherits the error of its slack.
    const y = to.y.map((y, i) => (alphaD * dy[i] + rounding(from.y[i] + y)) / y + s[i]);
    that.atMost("local error in x ≤ bound", row.local.x, normInf(x) / Math.max(1, normInf(to.x)));
    that.atMost("local error in s ≤ bound", row.local.s, normInf(s));
    that.atMost("local error in y ≤ bound", row.local.y, normInf(y));
    if (row.accumulated.x >= 0) that.measure("accumulated error in x", row.accumulated.x);
  },
  controls: {
    "vectors combined in 40 bits": (settings) => replayed(waechterBiegler, settings, shortSums),
    "directions wrong in the fifth digit": (settings) =>
      replayed(waechterBiegler, settings, sloppySolves),
  },
});

function shortSums(arithmetic: Float64Arithmetic): void {
  const combine = arithmetic.combine.bind(arithmetic);
  const short: typeof combine = (out, ...operands) => {
    combine(out, ...operands);
    // Veltkamp's splitting drops the last 13 bits.
    out.set(out.map((v) => 8193 * v - (8193 * v - v)));
  };
  Object.assign(arithmetic, { combine: short });
}

function sloppySolves(arithmetic: Float64Arithmetic): void {
  const system = arithmetic.system();
  const solve = system.solve.bind(system);
  system.solve = (d, b) => {
    const isSolved = solve(d, b);
    arithmetic.affine(d.x, 1.0001, d.x, 0);
    return isSolved;
  };
}

function replayed(specimen: Specimen, settings: Settings, fault?: Fault): Replayed[] {
  const { method } = engineOf(settings);
  const measured = (form: StandardForm, given: ArithmeticSettings) => {
    const arithmetic = new Float64Arithmetic(form, given);
    fault?.(arithmetic);
    return arithmetic;
  };
  const run = new DriftRun(toModel(specimen.problem), { ...settings, digits: 30 }, method, {
    measured,
  });
  while (run.rows.length <= mostSteps && run.step());
  // A control keeps the bounds of the sound run, as far as the two take the same steps.
  const { moves } = trace(specimen, settings);
  const rows = run.rows.filter(({ kind }) => kind !== "start");
  const parting = rows.findIndex((row, k) => !(Math.abs(row.mu / moves[k]?.to.mu - 1) < 0.01));
  if (parting >= 0 && !fault) throw new Error("Recording has changed the float64 run.");
  return rows.slice(0, parting < 0 ? undefined : parting).flatMap((row, k) => {
    const move = moves[k];
    const error = move.accepted && move.solves.length > 0 && directionError(move);
    const n = move.from.x.length;
    return error
      ? [{ where: move.where, move, row, dx: error.slice(0, n), dy: error.slice(n) }]
      : [];
  });
}

/** Skeel's bound for (d_x, d_y), or undefined if K is singular to working precision. */
function directionError(move: Move): Vector | undefined {
  const { from: formed, kind } = move.opener ?? move;
  const eta = kind === "aggressive" ? 1 : 0;
  const diagonal = formed.s.map((s, i) => s / formed.y[i]);
  const K = saddle(shifted(formed.exact.H(eta), move.delta), formed.exact.A, diagonal, -1);
  const size = saddle(shifted(formed.size.H(0), move.delta), formed.size.A, diagonal, 1);
  const spread = absoluteInverse(K);
  if (!spread) return undefined;
  const condition = normInf(apply(spread, apply(size, zeros(K.length).fill(1))));
  if (!(rounding(condition) < 0.1)) return undefined;
  // A corrected direction is the sum of several solves.
  const residuals = move.solves.map((solve) => residualOf(move, solve, K, size));
  if (residuals.length > 1) residuals.push(inherited(move, residuals[0], spread));
  const residual = residuals.reduce((total, next) => plus(total, 1, next));
  // The bound is attained, so the error of K⁻¹ itself, up to the 0.1 above, must be allowed for.
  return apply(spread, residual).map((error) => error / (1 - 0.1));
}

/** Mehrotra's corrector has the predictor's product d_s·d_y in its right side, errors and all. */
function inherited(move: Move, residual: Vector, spread: Rows): Vector {
  const { y, size } = (move.opener ?? move).from;
  const [{ d }] = move.solves;
  const n = d.x.length;
  const error = apply(spread, residual);
  const ofSlacks = plus(apply(size.A, error.slice(0, n)), 1, residual.slice(n));
  const ofProduct = (i: number) => Math.abs(d.s[i]) * error[n + i] + Math.abs(d.y[i]) * ofSlacks[i];
  return [...zeros(n), ...y.map((y, i) => ofProduct(i) / y)];
}

function residualOf(move: Move, { b, d }: Solve, K: Rows, sizeOfK: Rows): Vector {
  const { from, to, alphaP } = move;
  const { s, y, size } = (move.opener ?? move).from;
  const lower = s.map((_, i) => Math.abs(b.s[i]) + Math.abs(b.y[i]) / y[i]);
  // A second-order correction takes its right side from the slacks at a trial point.
  const ofTrial = (i: number) => (move.solves.length > 1 ? to.size.a[i] / alphaP : 0);
  const terms = [
    ...from.size.g,
    ...s.map(
      (_, i) => from.mu * from.frame.w[i] + (from.products[i] + from.mu) / y[i] + ofTrial(i),
    ),
  ];
  // The rows of bounds are folded into those of their variables.
  const isBound = (i: number) =>
    from.frame.specimen.rows[i].source >= from.frame.specimen.constraints.length;
  const folded = lower.map((size, i) => (isBound(i) ? (size * y[i]) / s[i] : 0));
  const yardstick = [
    ...plusRows(zeros(d.x.length).fill(normInf(b.x) + from.mu), size.A, folded),
    ...plus(lower, 1, s),
  ];
  const rounded = plus(terms, 1, apply(sizeOfK, abs([...d.x, ...d.y]))).map(rounding);
  const reduced = [...b.x, ...b.s.map((bs, i) => bs - b.y[i] / y[i])];
  const left = abs(plus(apply(K, [...d.x, ...d.y]), 1, reduced));
  return rounded.map((size, k) => size + Math.min(left[k], mostResidual * yardstick[k]));
}

/** [H, Aᵀ; A, sign × diagonal]. */
function saddle(H: Rows, A: Rows, diagonal: Vector, sign: number): Rows {
  return [
    ...H.map((line, j) => [...line, ...A.map((row) => row[j])]),
    ...A.map((row, i) => [...row, ...diagonal.map((entry, k) => (k === i ? sign * entry : 0))]),
  ];
}

function absoluteInverse(K: Rows): Rows | undefined {
  try {
    return inverse(new Matrix(K as number[][]))
      .abs()
      .to2DArray();
  } catch {
    return undefined;
  }
}
