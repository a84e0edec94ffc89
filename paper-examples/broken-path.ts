// Hinder and Ye, Appendix B: no continuous central path for
//   min 50(x − ½)³ + x   with   0 ≤ x ≤ 1.
import { type Result, solve } from "../src/index.ts";
import { chart } from "../src/report/chart.ts";
import { type Exhibit, runIfMain, spaced } from "./example.ts";

/** The μ for which x is stationary: 150(x − ½)² + 1 − μ/x + μ/(1 − x) = 0. */
const muAt = "(150*(x - 0.5)^2 + 1)*x*(1 - x)/(1 - 2*x)";

/** Where the curve of stationary points turns back: a local minimum and a local maximum of μ(x). */
export function folds(): { x: number; mu: number }[] {
  const searches = [
    { variables: { x: { lower: 0.33, upper: 0.45 } }, minimize: muAt },
    { variables: { x: { lower: 0.1, upper: 0.33 } }, maximize: muAt },
  ];
  return searches.map((problem) => {
    const { x, objective: mu } = solve(problem, { tolerance: 1e-9 });
    return { x: x[0], mu };
  });
}

/** The barrier's local minimiser for each μ in turn, by small steps downhill from the last one. */
export function follow(mus: number[]): number[] {
  let x = 0.5;
  return mus.map((mu) => {
    const slope = (): number => 150 * (x - 0.5) ** 2 + 1 - mu / x + mu / (1 - x);
    while (Math.abs(slope()) > 1e-8) {
      x -= Math.min(x / 2, slope() / (150 + mu / x ** 2 + mu / (1 - x) ** 2));
    }
    return x;
  });
}

export function onePhase(): Result {
  const variables = { x: { start: 0.5, lower: 0, upper: 1 } };
  return solve({ variables, minimize: "50*(x - 0.5)^3 + x" }, { preset: "paper" });
}

function figure(): string {
  const curve = spaced(0, 0.475, 200).map((x): [number, number] => [
    ((150 * (x - 0.5) ** 2 + 1) * x * (1 - x)) / (1 - 2 * x),
    x,
  ]);
  const mus = spaced(5.4, 0.1, 54);
  return chart({
    title: "Appendix B: the barrier's minimiser jumps as μ falls",
    x: { label: "μ" },
    y: { label: "x" },
    series: [
      { label: "stationary points", points: curve },
      {
        label: "minimiser followed",
        points: follow(mus).map((x, k) => [mus[k], x]),
        style: "dots",
      },
    ],
  });
}

export default function example(): Exhibit {
  const mus = [10, 5, 4, 3.5, 3, 2.98, 2.97, 2.5, 1, 0.1, 0.01];
  const [first, second] = folds().map(({ x, mu }) => `μ = ${mu.toFixed(3)}, x = ${x.toFixed(3)}`);
  const { status, objective } = onePhase();
  return {
    title: "Hinder and Ye, Appendix B: a central path that breaks",
    table: [["μ", "local minimiser"], ...follow(mus).map((x, k) => [mus[k], x])],
    conclusion:
      `The stationary points fold at ${first}, and at ${second}.\n` +
      `Algorithm 1 needs no path, and ends ${status} with the objective ${objective.toFixed(4)}.`,
    figures: { "broken-path": figure() },
  };
}

runIfMain(import.meta.url, example);
