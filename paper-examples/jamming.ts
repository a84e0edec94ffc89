// Hinder and Ye, example (3), due to Wächter and Biegler:
//   min x   with   x² − s₁ − 1 = 0,   x − s₂ − ½ = 0,   s ≥ 0.
import { type Result, solve } from "../src/index.ts";
import { chart } from "../src/report/chart.ts";
import { type Exhibit, runIfMain, spaced } from "./example.ts";

/** Algorithm 1 has slacks of its own, so it takes (3) as two inequalities. */
export function onePhase(start: number): Result {
  const problem = {
    variables: { x: { start } },
    minimize: "x",
    subjectTo: ["x^2 >= 1", "x >= 1/2"],
  };
  return solve(problem, { preset: "paper" });
}

/**
 * The infeasible-start iteration of linear programming, from s = y = e. Each Newton step aims to
 * remove the whole residual c(x) − s, and is cut short to keep s and y positive.
 */
export function classical(x: number): { status: "optimal" | "jammed"; x: number } {
  let s = [1, 1];
  let y = [1, 1];
  for (;;) {
    const slope = [2 * x, 1];
    const residual = [x * x - 1 - s[0], x - 0.5 - s[1]];
    const mu = (0.1 * (s[0] * y[0] + s[1] * y[1])) / 2;
    const dualResidual = 1 - slope[0] * y[0] - y[1];
    if (Math.hypot(mu, dualResidual, ...residual) < 1e-8) return { status: "optimal", x };

    const barrier = (slope[0] ** 2 * y[0]) / s[0] + y[1] / s[1];
    const curvature = barrier > 2 * y[0] ? barrier - 2 * y[0] : barrier; // kept positive
    const pull = slope.map((g, i) => (g * (mu - y[i] * residual[i])) / s[i]);
    const dx = (pull[0] + pull[1] - 1) / curvature;
    const ds = slope.map((g, i) => g * dx + residual[i]);
    const dy = y.map((yi, i) => (mu - yi * ds[i]) / s[i] - yi);

    const [alphaP, alphaD] = [longestStep(s, ds), longestStep(y, dy)];
    if (!(alphaP > 1e-12)) return { status: "jammed", x };
    x += alphaP * dx;
    s = s.map((si, i) => si + alphaP * ds[i]);
    y = y.map((yi, i) => yi + alphaD * dy[i]);
  }
}

function longestStep(v: number[], d: number[]): number {
  return Math.min(1, ...v.map((vi, i) => (d[i] < 0 ? (-0.99 * vi) / d[i] : 1)));
}

function figure(): string {
  const starts = spaced(-3, 2, 51);
  return chart({
    title: "Example (3): where each iteration ends",
    x: { label: "start" },
    y: { label: "final x" },
    series: [
      {
        label: "classical",
        points: starts.map((x) => [x, classical(x).x]),
        style: "dots",
        radius: 4.5,
      },
      { label: "Algorithm 1", points: starts.map((x) => [x, onePhase(x).x[0]]), style: "dots" },
    ],
    rules: [
      { y: 1, label: "optimum" },
      { y: (1 - Math.sqrt(3)) / 2, label: "local minimum of the violation" },
    ],
  });
}

export default function example(): Exhibit {
  const rows = [-10, -5, -3, -2, -1.5, -1, -0.75, -0.5, -0.25, -0.1, 0.5, 3].map((start) => {
    const [old, result] = [classical(start), onePhase(start)];
    return [start, old.status, old.x, result.status, result.x[0], result.iterations];
  });
  return {
    title: "Hinder and Ye, example (3): the classical iteration jams",
    table: [["start", "classical", "at x", "Algorithm 1", "at x", "iterations"], ...rows],
    conclusion:
      "The optimum is x = 1. The violation max(1 − x², ½ − x) has a local minimum at\n" +
      "x = (1 − √3)/2 = −0.36603, where a certificate of local infeasibility is valid.",
    figures: { jamming: figure() },
  };
}

runIfMain(import.meta.url, example);
