import { waechterBiegler } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { type Move, trace } from "../harness/trace.ts";
import { solveFor } from "../oracle/newton.ts";

const isTaken = ({ kind, accepted }: Move): boolean => accepted && kind === "aggressive";

/**
 * η ∈ (0, 1] comes from the affine step, and the shorter that is the more of μ is kept. The corrector
 * then aims μ and the infeasibility at the same share of their values.
 */
export default claim({
  name: "η by predictor-corrector",
  source: "Talk, implementation",
  options: { etaRule: "predictor-corrector" },
  instances: anyProblem,
  floor: 0.6,
  hypotheses: (problem, settings) => trace(problem, settings).moves.filter(isTaken),
  conclusion(move, that) {
    const { from, eta } = move;
    that.holds("0 < η ≤ 1", eta > 0 && eta <= 1, eta);
    const predictor = solveFor(move, 1)!;
    const reach = Math.min(1, ...from.s.map((s, i) => s / Math.max(0, -predictor.d.s[i])));
    that.atLeast(
      "1 − η ≥ min{½, (1 − α_affine)²}",
      1 - eta,
      Math.min(0.5, (1 - reach) ** 2),
      rounding(1),
    );
    const { b } = move.solves[move.solves.indexOf(predictor) + 1] ?? predictor;
    from.frame.w.forEach((w, i) => {
      that.equal(
        `the corrector removes ημw in row ${i}`,
        b.s[i],
        eta * from.mu * w,
        rounding(from.mu * w),
      );
    });
  },
  controls: {
    "η = 1": (settings) =>
      trace(waechterBiegler, { ...settings, etaRule: "affine" }).moves.filter(isTaken),
  },
});
