// Hinder and Ye, Appendix B, Vanderbei's example:   min x − x²   with   x ≥ 0.
import { type Result, solve } from "../src/index.ts";
import { type Exhibit, runIfMain } from "./example.ts";

/** The roots of 1 − 2x − μ/x: the barrier's local minimiser and maximiser, for μ ≤ ⅛ only. */
export function stationaryPoints(mu: number): number[] {
  return mu > 1 / 8 ? [] : [-1, 1].map((sign) => (1 + sign * Math.sqrt(1 - 8 * mu)) / 4);
}

/** Algorithm 1 from x⁰ and μ⁰, with y⁰ = μ⁰/x⁰. */
export function onePhase(x: number, mu: number): Result {
  const problem = { variables: { x: { start: x, lower: 0 } }, minimize: "x - x^2" };
  return solve(problem, { preset: "paper", start: { mu, y: [mu / x] } });
}

export default function example(): Exhibit {
  const rows = [1, 0.2, 0.125, 0.1, 0.01].map((mu) => {
    const [minimiser = "none", maximiser = "none"] = stationaryPoints(mu);
    return [mu, minimiser, maximiser, ...[0.1, 2].map((x) => onePhase(x, mu).status)];
  });
  return {
    title: "Hinder and Ye, Appendix B: Vanderbei's example",
    table: [["μ", "minimiser", "maximiser", "Algorithm 1 from x = 0.1", "from x = 2"], ...rows],
    conclusion:
      "Above μ = ⅛ the barrier has no stationary point, so no central path begins there.\n" +
      "Both endings are right: x = 0 is a local optimum, and the problem is unbounded.",
  };
}

runIfMain(import.meta.url, example);
