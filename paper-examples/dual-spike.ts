// Haeser, Hinder and Ye, Figure 1: the largest multiplier on LP (6), relaxed by δ.
import { onePhase } from "../src/one-phase/one-phase.ts";
import { toModel } from "../src/problem/problem.ts";
import { chart } from "../src/report/chart.ts";
import { type AnyMethod, float64 } from "../src/solver/engine.ts";
import { completeOptions } from "../src/solver/options.ts";
import { Run } from "../src/solver/run.ts";
import { type Exhibit, runIfMain } from "./example.ts";
import { lp6 } from "./multiplier-rates.ts";
import { pathFollower } from "./path-follower.ts";

/** In place of the paper's IPOPT, an iteration whose infeasibility falls as μ⁴. */
export const hasty = pathFollower({ power: 4 });

/** ‖y‖∞ after each step to the optimum. The tolerance is tight enough for the solve to notice δ. */
export function dualNorms(method: AnyMethod, delta: number): number[] {
  const settings = completeOptions({ preset: "paper", tolerance: 1e-10 });
  const start = { mu: 1, w: 1 };
  const run = new Run(toModel(lp6(delta)), settings, { method, arithmetic: float64 }, { start });
  const norms: number[] = [];
  while (run.step()) norms.push(run.record().dualNorm);
  const { status, message } = run.result();
  if (status !== "optimal") throw new Error(message);
  return norms;
}

export default function example(): Exhibit {
  const deltas = [1e-3, 1e-6, 1e-9];
  const runs = deltas.flatMap((delta, color) => [
    { name: "hasty", delta, color, norms: dualNorms(hasty, delta), dashed: false },
    { name: "Algorithm 1", delta, color, norms: dualNorms(onePhase, delta), dashed: true },
  ]);
  const figure = chart({
    title: "LP (6) relaxed by δ (“hasty” stands in for IPOPT)",
    x: { label: "step" },
    y: { label: "‖y‖∞", log: true },
    series: runs.map(({ name, delta, norms, color, dashed }) => ({
      label: `${name}, δ = ${delta.toExponential()}`,
      points: norms.map((norm, k): [number, number] => [k, norm]),
      color,
      dashed,
    })),
  });
  const rows = runs.map(({ name, delta, norms }) => [
    delta,
    name,
    Math.max(...norms),
    norms[norms.length - 1],
    norms.length - 1,
  ]);
  return {
    title: "Haeser, Hinder and Ye, Figure 1: relaxing LP (6) leaves a spike",
    table: [["δ", "method", "peak ‖y‖∞", "final ‖y‖∞", "steps"], ...rows],
    conclusion:
      "The hasty iteration, whose infeasibility falls as μ⁴, stands in for IPOPT. Its peak grows as\n" +
      "δ shrinks, and Algorithm 1's does not.",
    figures: { "dual-spike": figure },
  };
}

runIfMain(import.meta.url, example);
