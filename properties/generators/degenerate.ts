// Problems with a unique minimiser and no constraint qualification, for Haeser, Hinder and Ye.
import fc from "fast-check";
import { zeros } from "../oracle/dense.ts";
import type { Shape } from "../oracle/smooth.ts";
import { everyRole, type Ingredients, plans } from "./plans.ts";
import { type Bend, type Plan, plant, type Planted, type RowPlan } from "./plant.ts";
import { convexShapes } from "./problems.ts";

/** The objective may be bent by −(κ/2)cᵢ(x)², where cᵢ(x) = 0 is the first two rows. */
export interface Degenerate extends Planted {
  readonly kappa: number;
}

/** Adds ‖x − x*‖² to the objective, so that x* is its only minimiser. */
export function strictlyConvex(plan: Plan): Plan {
  const bowl = plan.variables.map((_, j): Bend => ({
    shape: "square",
    weight: 1,
    slope: plan.variables.map((_, k) => Number(j === k)),
  }));
  return { ...plan, bends: [...plan.bends, ...bowl] };
}

/** The first constraint is an equality, so the interior is empty and the multipliers unbounded. */
function pinchedPlans(
  objective: readonly Shape[],
  constraints: readonly Shape[],
): fc.Arbitrary<Plan> {
  const ingredients: Ingredients = { objective, constraints, isConvex: true, withoutBounds: true };
  const pair = fc.constantFrom("equality", "opposed");
  return fc
    .tuple(plans({ ...ingredients, roles: everyRole, leastRows: 1 }), pair)
    .map(([plan, role]) => {
      const [first, ...rest] = plan.rows;
      const linear = [first.linear[0] || 1, ...first.linear.slice(1)];
      const pinch: RowPlan = { ...first, role, linear, bends: [] };
      return strictlyConvex({ ...plan, rows: [pinch, ...rest] });
    });
}

/** Convex, with quadratic or other smooth functions. */
export const familyQ = fc
  .oneof(pinchedPlans(["square"], []), pinchedPlans(convexShapes, convexShapes))
  .map((plan): Degenerate => ({ ...plant(plan, true), kappa: 0 }));

/** Concave across the equality, so ∇²L is indefinite and yet second-order sufficiency holds. */
export const familyN = fc
  .tuple(pinchedPlans(["square"], ["square"]), fc.constantFrom(4, 16))
  .map(([plan, kappa]): Degenerate => {
    const dip: Bend = { shape: "square", weight: -kappa / 2, slope: plan.rows[0].linear };
    return { ...plant({ ...plan, bends: [...plan.bends, dip] }, false), kappa };
  });

/** Convex QPs that start at x* = 0, which is inside every shifted region. */
export const centredQ = pinchedPlans(["square"], []).map((plan): Degenerate => {
  const variables = zeros(plan.variables.length).map(() => ({ at: 0, start: 0 }));
  return { ...plant({ ...plan, variables }, true), kappa: 0 };
});
