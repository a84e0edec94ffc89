import { normInf } from "../../src/arithmetic/arithmetic.ts";
import type { PlainProblem } from "../../src/problem/plain.ts";
import { toModel } from "../../src/problem/problem.ts";
import { completeOptions, type Settings } from "../../src/solver/options.ts";
import type { IterationRecord } from "../../src/solver/record.ts";
import { Run } from "../../src/solver/run.ts";
import { engineOf } from "../../src/solver/solve.ts";
import { plant } from "../generators/plant.ts";
import type { Assertions } from "../harness/assertions.ts";
import { claim, counterexample } from "../harness/claim.ts";
import type { Vector } from "../oracle/dense.ts";
import { mostSensitivity, sensitivity, solutionOf, strictPlans } from "./nondegenerate.ts";

/**
 * The starting step leaves residuals of Cμ_k², and the inner test allows μ_k^1.99999999…, so "for
 * large k" is out of any precision's reach unless C < 1. Multiplying f by t divides C by t.
 */
const t = 2 ** 30;
const options = {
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
function startingPoints(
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

function passesInnerTest(start: StartingPoint, that: Assertions): void {
  that.holds("the starting step is feasible", start.accepted, start.note);
  that.atMost("‖Cy − μe‖ ≤ μ", start.greatestComplementarity - 1, 1);
  that.atMost("‖g − Aᵀy‖ ≤ μ^1.00005", start.dualResidual, start.mu ** 1.00005);
}

/** min f(x) with x ≥ 0, from x = 1. */
function onHalfLine(minimize: string, slope: number, settings: Settings): StartingPoint[] {
  const problem = { variables: { x: { start: 1, lower: 0 } }, minimize };
  return startingPoints({ problem, xStar: [0], yStar: [slope] }, { ...settings, barrierStart: 1 });
}

export default [
  claim({
    name: "One Newton step for each μ, superlinearly",
    source: "Gould Theorem 4.2",
    options,
    once: true,
    instances: strictPlans.map((plan) => ({
      ...plant({ ...plan, objectiveScale: t }, true),
      plan,
    })),
    share: 0.2,
    floor: 0.08,
    hypotheses(instance, settings) {
      const inverse = sensitivity(solutionOf(plant(instance.plan, true), settings));
      if (!(inverse <= mostSensitivity)) return [];
      const size = Math.sqrt(instance.xStar.length + 4 * instance.yStar.length);
      return startingPoints(instance, settings, (inverse * size) / t);
    },
    conclusion(start, that) {
      passesInnerTest(start, that);
      that.atMost("μ_k ≤ μ_{k−1}^1.9999", start.mu, start.lastMu ** 1.9999);
      that.atMost("the error is O(μ_k)", start.error, 2 * start.reach * start.mu);
    },
    controls: {
      "min x² with x ≥ 0, whose multiplier is 0": (settings) => onHalfLine("x^2", 0, settings),
      "min x + x³ with x ≥ 0, where C > 1": (settings) => onHalfLine("x + x^3", 1, settings),
    },
  }),

  // f is C², but its Hessian is not Lipschitz, and the step leaves a residual of order μ_{k−1}^1.5.
  counterexample({
    name: "C² is enough for fast convergence",
    source: "Gould Theorem 4.2",
    holds(that) {
      const settings = completeOptions(options);
      onHalfLine("x + x^3/10", 1, settings).forEach((start) => passesInnerTest(start, that));
      const rough = onHalfLine("x + abs(x)^2.5/10", 1, settings);
      const excess = rough.map(({ dualResidual, mu }) => dualResidual / mu ** 1.00005);
      that.holds("the run reaches μ = 10⁻³²", rough.length === 4, rough.length);
      excess
        .slice(1)
        .forEach((next, k) => that.atLeast("the miss grows as μ falls", next, 5 * excess[k]));
    },
    fails: (that) =>
      passesInnerTest(onHalfLine("x + abs(x)^2.5/10", 1, completeOptions(options)).at(-1)!, that),
  }),
];
