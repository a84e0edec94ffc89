import { pseudoInverse } from "ml-matrix";
import { halfLine } from "../generators/examples.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { apply, frobenius, minus, norm2, plusRows, scaled } from "../oracle/dense.ts";
import type { Point } from "../oracle/point.ts";
import {
  barrierOptions,
  lateMinimisers,
  matrixOf,
  mostSensitivity,
  pick,
  sensitivity,
  solutionOf,
  strictProblems,
} from "./nondegenerate.ts";

/**
 * The estimates y_k = μ_k/c(x_k) converge to y*. A limit cannot be seen on a finite run, so this
 * asserts the three inequalities of the proof, each of whose right sides tends to 0, with the
 * ε_k = √n·μ_k^1.00005 that the method promises.
 */
export default claim({
  name: "Barrier multipliers converge",
  source: "Gould Theorem 4.1",
  options: barrierOptions,
  once: true,
  instances: strictProblems,
  share: 0.6,
  floor: 0.2,
  hypotheses(problem, settings) {
    const solution = solutionOf(problem, settings);
    if (!(sensitivity(solution) <= mostSensitivity)) return [];
    return lateMinimisers(problem, settings).map((point) => ({
      where: point.where,
      point,
      solution,
    }));
  },
  conclusion({ point, solution: { point: star, active, inactive } }, that) {
    const { x, y, s, mu, exact, size } = point;
    s.forEach((c, i) => {
      that.equal(`c(x) is the slack of row ${i}`, c, -exact.a[i], rounding(size.a[i]));
      that.equal(`y = μ/c(x) in row ${i}`, y[i], mu / c, rounding(y[i]));
    });
    const inactiveBound =
      (2 * mu * Math.sqrt(inactive.length)) / Math.min(...pick(star.s, inactive));
    that.atMost("(1) ‖y_ℐ‖ ≤ 2μ√|ℐ|/min c_ℐ(x*)", norm2(pick(y, inactive)), inactiveBound);

    const epsilon = Math.sqrt(x.length) * mu ** 1.00005;
    const epsilonBar = epsilon + frobenius(pick(exact.A, inactive)) * inactiveBound;
    const left = plusRows(exact.gradientF, pick(exact.A, active), pick(y, active));
    that.atMost("(2) ‖g − A_𝒜ᵀy_𝒜‖ ≤ ε̄", norm2(left), epsilonBar, point.residualRounding);
    if (active.length === 0) return;

    const inverse = (at: Point) =>
      pseudoInverse(matrixOf(pick(at.exact.A, active)).transpose()).to2DArray();
    const leastSquares = apply(inverse(point), scaled(-1, exact.gradientF));
    const yStar = pick(star.y, active);
    const error = norm2(minus(pick(y, active), yStar));
    const bound = norm2(minus(leastSquares, yStar)) + 2 * frobenius(inverse(star)) * epsilonBar;
    that.atMost("‖y_𝒜 − y*_𝒜‖ ≤ ‖A_𝒜⁺g − y*_𝒜‖ + 2‖A_𝒜⁺(x*)‖ε̄", error, bound);
    that.measure("‖y − y*‖/μ", norm2(minus(y, star.y)) / mu);
  },
  controls: {
    "min x with x ≥ 0 at x = 3μ, where ∇Φ stays 2/3": (settings) => {
      const solution = solutionOf({ ...halfLine, xStar: [0], yStar: [1] }, settings);
      const point = solution.point.with({ x: [3e-5], s: [3e-5], y: [1 / 3], mu: 1e-5 });
      return [{ where: point.where, point, solution }];
    },
  },
});
