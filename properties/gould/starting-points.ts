// Runs of the primal-dual method at 60 digits, for Theorem 4.2.
import { normInf } from "../../src/arithmetic/arithmetic.ts";
import type { PlainProblem } from "../../src/problem/plain.ts";
import { toModel } from "../../src/problem/problem.ts";
import type { Settings } from "../../src/solver/options.ts";
import type { IterationRecord } from "../../src/solver/record.ts";
import { Run } from "../../src/solver/run.ts";
import { engineOf } from "../../src/solver/solve.ts";
import type { Assertions } from "../harness/assertions.ts";
import type { Vector } from "../oracle/dense.ts";

/**
 * The starting step leaves residuals of Cμ_k², and the inner test allows μ_k^1.99999999…, so "for
 * large k" is out of any precision's reach unless C < 1. Multiplying f by t divides C by t.
 */
export const t = 2 ** 30;
export const options = {
  method: "primal-dual",
  digits: 60,
  tolerance: 1e-45,
  barrierStart: t,
  barrierDecrease: 0.1,
} as const;

/** The point (x_k^s, y_k^s) that the step after a fall in μ gives. */
interface StartingPoint extends IterationRecord {
  readonly where: string;
  readonly lastMu: number;
  /** ‖(x − x*, (y − y*)/t)‖∞, with every digit. */
  readonly error: number;
  /** ‖K⁻¹‖√(n + 4m)/t, which times μ_k bounds that error to first order once the test is passed. */
  readonly reach: number;
}

interface Case {
  readonly problem: PlainProblem;
  readonly xStar: Vector;
  readonly yStar: Vector;
}

/** The starting points for μ_k ≈ 10⁻⁴, 10⁻⁸, 10⁻¹⁶ and 10⁻³². */
export function startingPoints(
  { problem, xStar, yStar }: Case,
  settings: Settings,
  reach = Infinity,
): StartingPoint[] {
  const run = new Run(toModel(problem), settings, engineOf(settings));
  const distance = (block: "x" | "y", star: Vector): number => {
    const { arithmetic, point } = run.liveContext();
    const difference = arithmetic.vector(star.length);
    arithmetic.assign(difference, Float64Array.from(star));
    arithmetic.combine(difference, 1, point[block], -1, difference);
    return normInf(arithmetic.numbers(difference));
  };
  const found: StartingPoint[] = [];
  for (let lastMu = Infinity; lastMu > 1e-20 && run.step(); lastMu = run.record().mu) {
    const record = run.record();
    if (record.eta === 0 || record.mu > 1e-3 || record.note?.startsWith("phase one")) continue;
    const error = Math.max(distance("x", xStar), distance("y", yStar) / t);
    found.push({ ...record, where: `μ = ${record.mu}`, lastMu, error, reach });
  }
  return found;
}

export function passesInnerTest(start: StartingPoint, that: Assertions): void {
  that.holds("the starting step is feasible", start.accepted, start.note);
  that.atMost("‖Cy − μe‖ ≤ μ", start.greatestComplementarity - 1, 1);
  that.atMost("‖g − Aᵀy‖ ≤ μ^1.00005", start.dualResidual, start.mu ** 1.00005);
}

/** min f(x) with x ≥ 0, from x = 1. */
export function onHalfLine(minimize: string, slope: number, settings: Settings): StartingPoint[] {
  const problem = { variables: { x: { start: 1, lower: 0 } }, minimize };
  return startingPoints({ problem, xStar: [0], yStar: [slope] }, { ...settings, barrierStart: 1 });
}
