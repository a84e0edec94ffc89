import type { Settings } from "../../src/solver/options.ts";
import { curve } from "../generators/examples.ts";
import { strictlyComplementary } from "../generators/regular.ts";
import { claim } from "../harness/claim.ts";
import { type Trace, trace } from "../harness/trace.ts";
import { affine, type Specimen, specimen } from "../oracle/specimen.ts";

const [firstMu, lastMu] = [1e-8, 1e-30];

/** The last step lands near μ = 10⁻⁶⁰ or below, and its ℳ has entries of 1/μ. */
const extended = { digits: 100, tolerance: 1e-80, maxIterations: 300 } as const;

/** The end of a run, from μ = `firstMu` until μ is below `lastMu`. */
function tail(problem: Specimen, settings: Settings) {
  const run = trace(problem, settings, { until: ({ mu }) => mu < lastMu });
  if (run.result.status === "optimal") return []; // It hit x* exactly.
  return [{ ...run, moves: run.moves.filter(({ from }) => from.mu <= firstMu) }];
}

/** The last value of log(μ⁺⁺/μ⁺)/log(μ⁺/μ), which tends to the Q-order. */
function order({ points }: Trace): number {
  const [first, second, third] = [...new Set(points.map(({ mu }) => mu))].slice(-3);
  return Math.log(third / second) / Math.log(second / first);
}

/** min x² with x ≤ 0: the row is active and its multiplier is zero. */
const weaklyActive = specimen([{ start: -1 }], curve(1, "square"), [
  { body: affine([1]), upper: 0 },
]);

export default [
  /**
   * If each step has its own matrix, and each aggressive one is the largest that keeps (7b), then
   * μ⁺ ≤ Cμ², with few other steps in between. The error in x, the infeasibility and ∇L are all of the order of μ.
   */
  claim({
    name: "Q-quadratic convergence",
    source: "Talk, local convergence",
    options: {
      ...extended,
      etaRule: "largest-step",
      boundaryRule: "none",
      // The theorem lets (7b) limit the step. Clipping y would accept a step right up to the boundary.
      clipDuals: false,
      muGuard: false,
      maxCorrections: 1,
    },
    instances: strictlyComplementary,
    share: 0.05,
    floor: 0.5,
    hypotheses: tail,
    conclusion(run, that) {
      that.atMost("the last μ < 10⁻³⁰", run.points.at(-1)!.mu, lastMu);
      for (const { from, to, kind, accepted } of run.moves) {
        if (accepted && kind === "aggressive") that.atMost("μ⁺ ≤ 10⁶μ²", to.mu, 1e6 * from.mu ** 2);
      }
      that.atMost("steps from μ = 10⁻⁸ to 10⁻³⁰", run.moves.length, 24);
      that.measure("order", order(run));
    },
    controls: {
      "no strict complementarity": (settings) => tail(weaklyActive, settings),
    },
  }),

  /** The presets keep their rules for the boundary. Their order is reported, and not claimed. */
  claim({
    name: "The presets reach μ = 10⁻³⁰",
    source: "Talk, local convergence",
    options: extended,
    instances: strictlyComplementary,
    share: 0.03,
    floor: 0.5,
    hypotheses: tail,
    conclusion(run, that) {
      that.atMost("the last μ < 10⁻³⁰", run.points.at(-1)!.mu, lastMu);
      that.measure("order", order(run));
    },
    controls: {
      "float64, with an equality": (settings) => {
        const line = specimen([{ start: -1 }], affine([1]), [
          { body: curve(1, "square"), lower: 2, upper: 2 },
        ]);
        return tail(line, { ...settings, digits: 0 });
      },
    },
  }),
];
