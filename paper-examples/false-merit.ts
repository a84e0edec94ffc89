// Hinder and Ye, footnote 2: the KKT error alone is no merit function for   min x⁴ + x³ + x.
import { solve } from "../src/index.ts";
import { type Exhibit, runIfMain } from "./example.ts";

const objective = "x^4 + x^3 + x";
const squaredError = "(4*x^3 + 3*x^2 + 1)^2";

/** Where descent on f, or on the KKT error |f′|, ends; and f′ there. */
export function descend(merit: "f" | "KKT error", start: number): { x: number; slope: number } {
  const minimize = merit === "f" ? objective : squaredError;
  const [x] = solve({ variables: { x: { start } }, minimize }, { preset: "paper" }).x;
  return { x, slope: 4 * x ** 3 + 3 * x ** 2 + 1 };
}

export default function example(): Exhibit {
  const rows = [3, 1, 0.2, -0.1, -2].map((start) => {
    const ends = [descend("KKT error", start), descend("f", start)];
    return [start, ...ends.flatMap(({ x, slope }) => [x, slope])];
  });
  return {
    title: "Hinder and Ye, footnote 2: a stationary point of the KKT error",
    table: [["start", "descent on |f′| ends at", "f′", "Algorithm 1 ends at", "f′"], ...rows],
    conclusion:
      "x = 0 is a local minimiser of |f′|, with f′ = 1. The only critical point of f is −1.",
  };
}

runIfMain(import.meta.url, example);
