// Problems that meet the lecture's hypotheses, and what its claims need to know of their solutions.
import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from "ml-matrix";
import type { Settings } from "../../src/solver/options.ts";
import { plans } from "../generators/plans.ts";
import { type Bend, type Plan, plant, type Planted } from "../generators/plant.ts";
import { convexShapes } from "../generators/problems.ts";
import { trace } from "../harness/trace.ts";
import { normInf, type Rows, scaled, zeros } from "../oracle/dense.ts";
import { type Point, pointOf } from "../oracle/point.ts";

/** Convex, with inequalities only, a positive multiplier on each active one, and ∇²f ⪰ 2I. */
export const strictPlans = plans({
  objective: convexShapes,
  constraints: convexShapes,
  isConvex: true,
  roles: ["active", "inactive", "range"],
  leastRows: 1,
  leastMultiplier: 1,
}).map((plan): Plan => {
  const bowl = plan.variables.map((_, j): Bend => {
    return { shape: "square", weight: 1, slope: plan.variables.map((_, k) => Number(j === k)) };
  });
  return { ...plan, bends: [...bowl, ...plan.bends] };
});

export const strictProblems = strictPlans.map((plan) => plant(plan, true));

/** (x*, y*) and the active set 𝒜. */
export interface Solution {
  readonly point: Point;
  readonly active: readonly number[];
  readonly inactive: readonly number[];
}

type Solved = Omit<Planted, "answer" | "isConvex">;

export function solutionOf(problem: Solved, settings: Settings): Solution {
  const { xStar: x, yStar: y } = problem;
  const none = zeros(y.length);
  const draft = pointOf(problem, settings, none, { x, y, s: none, mu: 0 });
  const point = draft.with({ s: scaled(-1, draft.exact.a) });
  const rows = [...y.keys()];
  return {
    point,
    active: rows.filter((i) => point.s[i] === 0),
    inactive: rows.filter((i) => point.s[i] !== 0),
  };
}

/**
 * ‖K⁻¹‖₂ for the Jacobian K of (g − Aᵀy, Cy) at the solution. It is finite exactly when the active
 * gradients are independent, their multipliers positive and the reduced Hessian nonsingular.
 */
export function sensitivity({ point: { exact, s, y } }: Solution): number {
  const top = exact.H(1).map((line, j) => [...line, ...exact.A.map((row) => row[j])]);
  const bottom = exact.A.map((row, i) => [
    ...scaled(-y[i], row),
    ...s.map((c, k) => (k === i ? c : 0)),
  ]);
  return 1 / Math.min(...new SingularValueDecomposition(matrixOf([...top, ...bottom])).diagonal);
}

/** "For large k" needs a scale. With ‖K⁻¹‖ at most this, it is μ ≤ 10⁻⁴ on these problems. */
export const mostSensitivity = 20;

/** The barrier method's x_k for μ = 10⁻⁴ and 10⁻⁵: the last iterate of each, if ‖∇Φ‖∞ ≤ μ there. */
export function lateMinimisers(problem: Solved, settings: Settings): Point[] {
  const until = ({ mu, exact }: Point): boolean => mu < 5e-6 && exact.a.every((a) => a < 0);
  const main = trace(problem, settings, { until })
    .moves.filter(({ accepted, note }) => accepted && !note?.startsWith("phase one"))
    .map(({ to }) => to);
  return main
    .filter(({ mu }, k) => mu < 2e-4 && mu > 5e-6 && main[k + 1]?.mu < mu)
    .filter(({ exact, mu }) => normInf(exact.gradientL) <= mu ** 1.00005);
}

/** Options under which μ passes through those values, and goes on. */
export const barrierOptions = {
  method: "barrier",
  barrierStart: 1,
  barrierDecrease: 0.1,
  tolerance: 1e-12,
} as const;

export const matrixOf = (rows: Rows): Matrix => new Matrix(rows as number[][]);

/** Largest first. */
export function eigenvalues(symmetric: Matrix): number[] {
  const { realEigenvalues } = new EigenvalueDecomposition(symmetric, { assumeSymmetric: true });
  return realEigenvalues.toSorted((u, v) => v - u);
}

export const pick = <T>(list: readonly T[], places: readonly number[]): T[] =>
  places.map((i) => list[i]);
