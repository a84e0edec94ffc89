import { Matrix, pseudoInverse } from "ml-matrix";
import type { Settings } from "../../src/solver/options.ts";
import { plant, type Planted } from "../generators/plant.ts";
import { claim } from "../harness/claim.ts";
import { scaled } from "../oracle/dense.ts";
import {
  barrierOptions,
  eigenvalues,
  lateMinimisers,
  matrixOf,
  mostSensitivity,
  pick,
  sensitivity,
  solutionOf,
  strictProblems,
} from "./nondegenerate.ts";

/** The lecture's "≈". */
const within = 0.05;

/** min (x₁ + x₂)² + (x₁ − x₂)² with x₁ ≤ 0, which is active with the multiplier 0. */
const weaklyActive = plant(
  {
    variables: [
      { at: 0, start: -1 },
      { at: 0, start: 1 },
    ],
    bends: [1, -1].map((sign) => ({ shape: "square", weight: 1, slope: [1, sign] })),
    rows: [{ role: "active", linear: [1, 0], bends: [], multiplier: 0, room: 1, scale: 1 }],
    objectiveScale: 1,
  },
  true,
);

function subjects(problem: Planted, settings: Settings) {
  const solution = solutionOf(problem, settings);
  return lateMinimisers(problem, settings).map((point) => ({
    where: point.where,
    point,
    solution,
  }));
}

/**
 * ∇²Φ(x_k, μ_k) has m_a eigenvalues near those of A_𝒜ᵀY_𝒜²A_𝒜/μ_k, and n − m_a near those of the
 * reduced Hessian NᵀH(x*, y*)N. So with 0 < m_a < n its condition number grows as 1/μ_k.
 */
export default claim({
  name: "The barrier Hessian's condition number grows as 1/μ",
  source: "Gould, Potential difficulties I",
  options: barrierOptions,
  once: true,
  instances: strictProblems,
  floor: 0.06,
  hypotheses(problem, settings) {
    const solution = solutionOf(problem, settings);
    const count = solution.active.length;
    const isMixed = count > 0 && count < problem.xStar.length;
    return isMixed && sensitivity(solution) <= mostSensitivity ? subjects(problem, settings) : [];
  },
  conclusion({ point, solution: { point: star, active } }, that) {
    const n = point.x.length;
    const A = matrixOf(pick(star.exact.A, active));
    const YA = matrixOf(active.map((i) => scaled(star.y[i], star.exact.A[i])));
    const ontoNullSpace = Matrix.eye(n).sub(pseudoInverse(A).mmul(A));
    const reduced = ontoNullSpace.mmul(matrixOf(star.exact.H(1))).mmul(ontoNullSpace);
    const predicted = [
      ...scaled(1 / point.mu, eigenvalues(YA.mmul(YA.transpose()))),
      ...eigenvalues(reduced).slice(0, n - active.length),
    ];
    const actual = eigenvalues(matrixOf(point.exact.M(1)));
    actual.forEach((value, k) => {
      that.atMost(
        `eigenvalue ${k + 1} is as predicted`,
        Math.abs(value - predicted[k]),
        within * predicted[k],
      );
    });
    that.measure("μ × condition number", (point.mu * actual[0]) / actual[n - 1]);
  },
  controls: {
    "an active constraint whose multiplier is 0": (settings) => subjects(weaklyActive, settings),
  },
});
