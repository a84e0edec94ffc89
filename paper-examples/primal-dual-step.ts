// Gould, "Potential difficulty II": the first Newton step after μ falls, for
//   min x₁² + x₂²   with   c(x) = x₁ + x₂² − 1 ≥ 0.
import { Matrix, solve as solveLinear } from "ml-matrix";
import { type Exhibit, runIfMain } from "./example.ts";

const c = ([x1, x2]: number[]): number => x1 + x2 ** 2 - 1;

/**
 * c(x + s)/c(x), where x minimises the barrier for μ, and s is the step for μ⁺:
 *
 *     (H(x, y) + Aᵀ(y/c)A) s = −(g − Aᵀμ⁺/c).
 *
 * The primal method must take y = μ⁺/c. The primal-dual one keeps y = μ/c.
 */
export function slackRatio(method: "primal" | "primal-dual", mu: number, next: number): number {
  const x = [0.5, Math.sqrt(0.5 + mu)];
  const y = (method === "primal" ? next : mu) / c(x);
  const A = Matrix.rowVector([1, 2 * x[1]]);
  const matrix = Matrix.diag([2, 2 - 2 * y]).add(
    A.transpose()
      .mmul(A)
      .mul(y / c(x)),
  );
  const rightSide = A.transpose()
    .mul(next / c(x))
    .sub(Matrix.columnVector(x).mul(2));
  const s = solveLinear(matrix, rightSide).getColumn(0);
  return c([x[0] + s[0], x[1] + s[1]]) / c(x);
}

export default function example(): Exhibit {
  const mu = 1e-4;
  const rows = [0.9, 0.6, 0.5, 0.4, 0.1, 0.01].map((fall) => [
    fall,
    slackRatio("primal", mu, fall * mu),
    2 - 1 / fall,
    slackRatio("primal-dual", mu, fall * mu),
  ]);
  return {
    title: `Gould: c(x + s)/c(x) after the first step from μ = ${mu} to μ⁺`,
    table: [["μ⁺/μ", "primal", "2 − μ/μ⁺", "primal-dual"], ...rows],
    conclusion:
      "The primal step leaves the feasible set once μ falls by more than half.\n" +
      "The primal-dual step lands on the new path, where c has fallen as μ has.",
  };
}

runIfMain(import.meta.url, example);
