import { Matrix, solve } from "ml-matrix";
import type { Blocks } from "../../src/arithmetic/arithmetic.ts";
import { rounding } from "../harness/assertions.ts";
import type { Move, Solve } from "../harness/trace.ts";
import {
  apply,
  frobenius,
  leastEigenvalue,
  minus,
  normInf,
  plus,
  plusRows,
  type Rows,
  scaled,
  shifted,
  type Vector,
} from "./dense.ts";
import type { Point } from "./point.ts";

/** (12):  b = (∇L + (1 − η)μ∇r,  ημw,  Ys − (1 − η)μe). */
export function rightSide(point: Point, eta: number): Blocks<Vector> {
  const { exact, mu, frame, products } = point;
  const target = (1 - eta) * mu;
  return {
    x: plus(exact.gradientL, target, exact.gradientR),
    s: scaled(eta * mu, frame.w),
    y: products.map((product) => product - target),
  };
}

/** The right side of (14):  −∇f − (1 − η)μ∇r − AᵀS⁻¹((1 − η)μe + ημYw). */
export function reducedRightSide({ exact, s, y, mu, frame }: Point, eta: number): Vector {
  const weights = s.map((s, i) => ((1 - eta) * mu + eta * mu * y[i] * frame.w[i]) / s);
  const gradient = plus(exact.gradientF, (1 - eta) * mu, exact.gradientR);
  return scaled(-1, plusRows(gradient, exact.A, weights));
}

/** The solution of (10) by (14) and ml-matrix, whatever the inertia. */
export function denseDirection(point: Point, eta: number, delta: number): Solve {
  const { exact, s, y } = point;
  const b = rightSide(point, eta);
  const matrix = new Matrix(shifted(exact.M(eta), delta) as number[][]);
  const dx = solve(matrix, Matrix.columnVector([...reducedRightSide(point, eta)])).to1DArray();
  const ds = minus(scaled(-1, b.s), apply(exact.A, dx));
  return { b, d: { x: dx, s: ds, y: ds.map((ds, i) => -(b.y[i] + y[i] * ds) / s[i]) } };
}

/** The η that a kind of step solves for first. Departures may go on to solve for another. */
export function etaOf({ kind }: Move): number {
  return kind === "aggressive" ? 1 : 0;
}

/** ℳ as A.2 formed it, at the point where the move's outer iteration began. */
export function formedM(move: Move, part: "exact" | "size" = "exact"): Rows {
  const opener = move.opener ?? move;
  return opener.from[part].M(etaOf(opener));
}

/** λ_min(ℳ + δI), with rows and columns scaled alike so that the rounding of each entry is about ε. */
export function leastScaledEigenvalue(move: Move, delta: number): number {
  return leastAgainst(shifted(formedM(move), delta), shifted(formedM(move, "size"), delta));
}

function leastAgainst(matrix: Rows, terms: Rows): number {
  const sizes = terms.map((row) => Math.sqrt(Math.max(...row)) || 1);
  return leastEigenvalue(matrix.map((row, j) => row.map((m, k) => m / sizes[j] / sizes[k])));
}

/** Whether the rounding of its entries could make ℳ + δI singular. Then (10) may have no solution. */
export function isSingular({ point: { exact, size, x }, eta, delta }: Direction): boolean {
  const least = leastAgainst(shifted(exact.M(eta), delta), shifted(size.M(eta), delta));
  return Math.abs(least) <= rounding(x.length);
}

/**
 * Of a move's solves, the one whose right side is nearest to (12). The rest are corrections. Each
 * entry is measured against its own terms, lest the rounding of ∇L outweigh the whole of a tiny μ.
 */
export function solveFor(move: Move, eta = etaOf(move)): Solve | undefined {
  if (move.solves.length < 2) return move.solves[0];
  const { size, mu, frame, products } = move.from;
  const wanted = rightSide(move.from, eta);
  const sizes = { x: size.g, s: scaled(mu, frame.w), y: products.map((product) => product + mu) };
  const error = (b: Solve["b"], block: keyof typeof b): number =>
    normInf(minus(b[block], wanted[block]).map((error, k) => error / (sizes[block][k] || mu)));
  const distance = ({ b }: Solve): number => Math.max(error(b, "x"), error(b, "s"), error(b, "y"));
  return move.solves.reduce<Solve | undefined>(
    (best, next) => (best && distance(best) <= distance(next) ? best : next),
    undefined,
  );
}

/** A direction at j = 1, where the matrix belongs to the point. */
export interface Direction extends Solve {
  readonly where: string;
  readonly point: Point;
  readonly eta: number;
  readonly delta: number;
}

/** The directions of Algorithms 2 and 3 among the moves. */
export function directionsOf(moves: readonly Move[]): Direction[] {
  return moves.flatMap((move) => {
    const { where, from: point, delta, kind } = move;
    const solve = kind === "aggressive" || kind === "stabilization" ? solveFor(move) : undefined;
    return solve ? [{ ...solve, where, point, delta, eta: etaOf(move) }] : [];
  });
}

export function firstDirections(moves: readonly Move[]): Direction[] {
  return directionsOf(moves.filter(({ inner }) => inner === 1));
}

/** A solve whose refinement stalls is accepted with a residual of this share of its terms. */
export const mostResidual = 1e-3;

/**
 * The error of a solve, as a share of each block's terms. Refinement (§4.3) stops near 10⁻⁷. It
 * stalls before that at about ε‖ℳ‖ over the least pivot, up to `mostResidual`; and no choice of
 * pivots helps once the rounding of ℳ's largest entries is more than that.
 */
function accuracyOf(direction: Direction): number {
  const noise = rounding(frobenius(direction.point.size.M(1)));
  if (!(noise < 1)) return 1;
  const least = leastPivot(direction);
  return 1e-6 + noise + (noise < mostResidual * least ? noise / least : mostResidual);
}

/** Variables may be eliminated after their constraints, in ℳ + δI, or before them, with their bounds alone. */
function leastPivot({ point: { exact, frame, s, y }, eta, delta }: Direction): number {
  const { rows, constraints } = frame.specimen;
  const upper = shifted(exact.H(eta), delta).map((line) => [...line]);
  rows.forEach(({ source }, i) => {
    const j = source - constraints.length;
    if (j >= 0) upper[j][j] += (exact.A[i][j] ** 2 * y[i]) / s[i];
  });
  return Math.min(leastEigenvalue(shifted(exact.M(eta), delta)), leastPivotInAnyOrder(upper));
}

/** A pivot depends on the set eliminated before it, so each set is visited once, in ascending order. */
function leastPivotInAnyOrder(matrix: Rows, first = 0): number {
  let least = Math.min(...matrix.map((line, j) => Math.abs(line[j])));
  for (let p = first; p < matrix.length && least > 0; p++) {
    const complement = matrix
      .filter((_, j) => j !== p)
      .map((line) => plus(line, -line[p] / matrix[p][p], matrix[p]).filter((_, k) => k !== p));
    least = Math.min(least, leastPivotInAnyOrder(complement, p));
  }
  return least;
}

/** How large each entry of 𝒦_δd + b may be. */
export function solveAllowances(direction: Direction): Blocks<Vector> {
  const { point, eta, delta, b, d } = direction;
  const { size, s, y, mu } = point;
  const solveAccuracy = accuracyOf(direction);
  const reach = d.x.map(() => normInf(d.x));
  const upper = plus(apply(size.H(eta), reach), delta, reach);
  const dual = normInf(plusRows(upper, size.A, d.y.map(Math.abs))) + normInf(b.x) + mu;
  // d_y is found from d_x through YS⁻¹A, so a long d_x brings in the rounding of ℳd_x.
  const elimination = rounding(normInf(apply(size.M(eta), reach)));
  const primal = apply(size.A, reach).map((t, i) => t + s[i] + Math.abs(d.s[i]) + b.s[i]);
  return {
    x: d.x.map(() => solveAccuracy * dual + elimination),
    s: scaled(solveAccuracy, primal),
    y: s.map((s, i) => solveAccuracy * (s * Math.abs(d.y[i]) + y[i] * primal[i] + mu)),
  };
}

/** The same for (14), which is the first block of (10) plus AᵀS⁻¹(Y·second − third). */
export function reducedAllowances(
  direction: Direction,
  allowed = solveAllowances(direction),
): Vector {
  const { size, s, y } = direction.point;
  const eliminated = s.map((s, i) => (y[i] * allowed.s[i] + allowed.y[i]) / s);
  return plusRows(allowed.x, size.A, eliminated);
}
