// Gould, "Contours of the barrier function":   min x₁² + x₂²   with   x₁ + x₂² ≥ 1.
import { type Result, solve } from "../src/index.ts";
import { contourChart } from "../src/report/contours.ts";
import { type Exhibit, runIfMain, spaced } from "./example.ts";

type Point = [number, number];

/** The upper of the barrier's two minimisers. Stationarity in x₂ gives μ/c = 1, and so x₁ = ½. */
export function centralPoint(mu: number): Point {
  return [0.5, Math.sqrt(0.5 + mu)];
}

/** The basic barrier method from μ = 1, and its last iterate for each μ. */
export function barrierMethod(): { result: Result; minimisers: Map<number, Point> } {
  const problem = {
    variables: { x1: { start: 2 }, x2: { start: 1 } },
    minimize: "x1^2 + x2^2",
    subjectTo: ["x1 + x2^2 >= 1"],
  };
  const minimisers = new Map<number, Point>();
  const result = solve(problem, {
    method: "barrier",
    start: { mu: 1 },
    onIteration({ mu }, iterate) {
      const [x1, x2] = iterate().x;
      minimisers.set(mu, [x1, x2]);
    },
  });
  return { result, minimisers };
}

function contoursAt(mu: number): string {
  const path = spaced(0, 4, 50).map((root) => centralPoint(root ** 2));
  const reach = Math.max(1.5, 1.3 * centralPoint(mu)[1]);
  const mirrored = (points: Point[]): Point[] => [
    ...points,
    [NaN, NaN],
    ...points.map(([a, b]): Point => [a, -b]),
  ];
  return contourChart({
    title: `Contours of the barrier function for μ = ${mu}`,
    x: { label: "x₁", domain: [0.5 - reach, 0.5 + reach] },
    y: { label: "x₂", domain: [-reach, reach] },
    objective: (x1, x2) => x1 ** 2 + x2 ** 2 - mu * Math.log(x1 + x2 ** 2 - 1),
    sets: [{ label: "feasible", rows: (x1, x2) => [1 - x1 - x2 ** 2] }],
    series: [
      { label: "central paths", points: mirrored(path.filter(([, x2]) => x2 <= reach)) },
      { label: "minimisers", points: mirrored([centralPoint(mu)]), style: "dots" },
    ],
  });
}

export default function example(): Exhibit {
  const { result, minimisers } = barrierMethod();
  const rows = [...minimisers].map(([mu, [x1, x2]]) => [mu, x1, x2, centralPoint(mu)[1]]);
  const figures = [10, 1, 0.1, 0.01].map((mu) => [`barrier-contours-${mu}`, contoursAt(mu)]);
  return {
    title: "Gould: the barrier's contours and path",
    table: [["μ", "x₁", "x₂", "√(½ + μ)"], ...rows],
    conclusion:
      "The barrier method's approximate minimisers follow the path (½, √(½ + μ)).\n" +
      `It ends ${result.status} with the objective ${result.objective.toFixed(5)}.`,
    figures: Object.fromEntries(figures),
  };
}

runIfMain(import.meta.url, example);
