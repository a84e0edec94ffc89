import fc from "fast-check";
import { strictlyConvex } from "./degenerate.ts";
import { plans } from "./plans.ts";
import { type Bend, plant } from "./plant.ts";

/**
 * Strict complementarity and second-order sufficiency hold at x*, but no constraint qualification
 * need: rows repeat, and interiors are empty. Some objectives are concave across an equality.
 */
export const strictlyComplementary = fc
  .tuple(
    plans({
      objective: ["square", "hyperbola"],
      constraints: ["square"],
      isConvex: true,
      leastRows: 1,
      leastMultiplier: 1,
    }),
    fc.boolean(),
  )
  .map(([plan, dips]) => {
    const equality = dips ? plan.rows.find(({ role }) => role === "equality") : undefined;
    const dip: Bend[] = equality ? [{ shape: "square", weight: -2, slope: equality.linear }] : [];
    return plant(strictlyConvex({ ...plan, bends: [...plan.bends, ...dip] }), !equality);
  });
