import { halfLine } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { claim } from "../harness/claim.ts";
import { type Move, type Trace, trace } from "../harness/trace.ts";
import { movesUntilCriterion } from "../oracle/criteria.ts";
import { normInf } from "../oracle/dense.ts";

/** The accepted aggressive steps from the first start until a criterion is met. */
function calls(run: Trace): { where: string; steps: Move[] }[] {
  const steps = movesUntilCriterion(run).filter(
    ({ kind, accepted, from }) =>
      accepted && kind === "aggressive" && from.frame === run.points[0].frame,
  );
  return steps.length > 0 ? [{ where: run.where, steps }] : [];
}

/**
 * (24) implies (20) once μ ≤ μ̲ = ε_opt/max{1/β₂, ‖w‖∞, 1 + ‖∇r‖∞}, and each step multiplies μ by at
 * most 1 − c, where c is η times Lemma 3's least step. So at most 2 + log(μ⁰/μ̲)/c steps succeed.
 */
export default claim({
  name: "Aggressive steps are finitely many",
  source: "Hinder–Ye Lemma 5",
  options: { tolerance: 0.01, infeasibilityTolerance: 0.1 },
  needs: {
    "the switch (24)": ({ switchRule }) => switchRule === "paper",
  },
  instances: anyProblem,
  floor: 0.6,
  hypotheses: (problem, settings) => calls(trace(problem, settings)),
  conclusion({ steps }, that) {
    const [{ from: first }] = steps;
    const { w, settings } = first.frame;
    const { tolerance, beta2, beta6, switchFactor } = settings;
    const pulls = steps.map(({ from }) => switchFactor + normInf(from.exact.gradientR));
    const lastMu = tolerance / Math.max(1 / beta2, normInf(w), ...pulls);
    for (const { from } of steps.slice(1)) that.atLeast("μ > μ̲ until (20) holds", from.mu, lastMu);
    const cuts = steps.map(({ from, eta }) => eta * Math.min(1, beta2 / from.weightedDuals));
    const most = 2 + Math.max(0, Math.log(first.mu / lastMu)) / ((beta6 / 4) * Math.min(...cuts));
    that.atMost("aggressive steps ≤ 2 + log(μ⁰/μ̲)/c", steps.length, most);
  },
  controls: {
    "a run that ignores (20)": (settings) => {
      const { moves, where } = trace(halfLine, { ...settings, tolerance: 1e-12 });
      const judged = moves.map((move) => ({ ...move, from: move.from.under(settings) }));
      return [{ where, steps: judged.filter(({ kind }) => kind === "aggressive") }];
    },
  },
});
