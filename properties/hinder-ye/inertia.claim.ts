import { hilltop } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { type Move, trace } from "../harness/trace.ts";
import { leastScaledEigenvalue } from "../oracle/newton.ts";

const factorises = ({ factorizations, kind }: Move): boolean =>
  factorizations.length > 0 && kind !== "curvature";

/** Algorithm 5 accepts a δ when ℳ + δI is positive definite, and only then; steps use that δ. */
export default claim({
  name: "Inertia agrees with eigenvalues",
  source: "Hinder–Ye Algorithm 5",
  instances: anyProblem,
  floor: 0.9,
  hypotheses: (problem, settings) => trace(problem, settings).moves.filter(factorises),
  conclusion(move, that) {
    const least = (delta: number): number => leastScaledEigenvalue(move, delta);
    const allowance = rounding(move.from.x.length);
    that.atLeast(
      `λ_min(ℳ + δI) ≥ 0 for the step's δ = ${move.delta}`,
      least(move.delta),
      0,
      allowance,
    );
    for (const { delta } of move.factorizations.filter(({ isCorrect }) => !isCorrect)) {
      that.atMost(`λ_min(ℳ + δI) ≤ 0 for the refused δ = ${delta}`, least(delta), 0, allowance);
    }
  },
  controls: {
    "δ = 0 on a concave problem": (settings) =>
      trace(hilltop, settings)
        .moves.filter(factorises)
        .map((move) => ({ ...move, delta: 0 })),
  },
});
