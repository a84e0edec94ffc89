// Haeser, Hinder and Ye, LP (6):   min 0   with   x ≤ 1,   x ≥ 1,   whose multipliers are any y₁ = y₂ ≥ 0.
import type { PlainProblem } from "../src/index.ts";
import { chart } from "../src/report/chart.ts";
import { type Exhibit, runIfMain } from "./example.ts";
import { pathPoints } from "./path-follower.ts";

/** LP (6), with both constraints relaxed by δ as in (5). */
export function lp6(delta = 0): PlainProblem {
  const subjectTo = [`x - 1 <= ${delta}`, `1 - x <= ${delta}`];
  return { variables: { x: { start: 0.5 } }, minimize: "0", subjectTo };
}

/** (μ, ‖y‖∞) along the path a(x) + s = μᵖw, for μ = 1, 0.1, … 10⁻⁶. As w averages 1, s = μᵖe. */
export function multipliers(power: number): [number, number][] {
  const points = pathPoints(lp6(), { power, muFactor: 0.1 }, { mu: 1, w: [0.5, 1.5] }, 1e-6);
  return points.map(({ mu, y }) => [mu, Math.max(...y)]);
}

export default function example(): Exhibit {
  const title = "Haeser, Hinder and Ye, LP (6): the multipliers at three rates of feasibility";
  const series = [
    { label: "faster, μ²", points: multipliers(2) },
    { label: "as fast, μ", points: multipliers(1) },
    { label: "slower, √μ", points: multipliers(0.5) },
  ];
  const rows = series[0].points.map(([mu], k) => [mu, ...series.map(({ points }) => points[k][1])]);
  const figure = chart({
    title: "LP (6), with feasibility moving at three rates",
    x: { label: "μ", log: true },
    y: { label: "‖y‖∞", log: true },
    series,
  });
  return {
    title,
    table: [["μ", ...series.map(({ label }) => label)], ...rows],
    conclusion:
      "y = μ/s. Faster, it diverges; slower, it vanishes and strict complementarity is lost.",
    figures: { "multiplier-rates": figure },
  };
}

runIfMain(import.meta.url, example);
