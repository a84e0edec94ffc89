import fc from "fast-check";
import { plus, scaled, type Vector, zeros } from "../oracle/dense.ts";
import { jetOf, type Shape, type Smooth } from "../oracle/smooth.ts";
import { affine, specimen } from "../oracle/specimen.ts";
import { type Ingredients, plans } from "./plans.ts";
import { type Plan, plant, type Planted, type Weighted } from "./plant.ts";

export const convexShapes: readonly Shape[] = ["square", "quartic", "exp", "hyperbola"];

const family = (ingredients: Ingredients): fc.Arbitrary<Planted> =>
  plans(ingredients).map((plan) => plant(plan, ingredients.isConvex));

const linear = { objective: [], constraints: [], isConvex: true };
const smooth = { objective: convexShapes, constraints: convexShapes, isConvex: true };
const bentBy = (...shapes: Shape[]): Ingredients => ({
  objective: shapes,
  constraints: shapes,
  isConvex: false,
});

export const linearPrograms = family(linear);
export const convexQuadratic = family({ ...linear, objective: ["square"] });
export const smoothConvex = family(smooth);
export const badlyScaled = family({ ...smooth, constraints: ["square"], badlyScaled: true });
export const nonconvexQuadratic = family({ ...bentBy("square"), constraints: [] });
export const polynomial = family(bentBy("square", "cube", "quartic"));
export const trigonometric = family(bentBy("sin", "cos", "square"));

/** x₁, x₂ ≥ 0 and x₁x₂ ≤ 0 come first, with x₁ = 0 at the planted point. */
export const complementarity = plans({ ...bentBy("square"), constraints: [] }).map((plan) => {
  const [first, second = first, ...rest] = plan.variables;
  const variables = [
    { ...first, at: 0, below: 0, above: 3 },
    { ...second, at: Math.abs(second.at), below: Math.abs(second.at), above: 3 },
    ...rest,
  ];
  const slope = variables.map((_, j) => Number(j === 0));
  const product = { weight: 1, shape: "line", slope, offset: 0, times: 1 } as const;
  const body = { linear: zeros(slope.length), terms: [product] };
  return plant({ ...plan, variables }, false, [{ body, upper: 0, multipliers: [1] }]);
});

/**
 * Adds to a convex problem the row that cancels ∇(y*ᵀa) at x* and is violated there by `gap`. With
 * `weight` on it, y*ᵀa is least at x* and positive, so no point is feasible. The objective
 * stays as it was, and so is bounded below however far the rows are shifted.
 */
function contradict(plan: Plan, gap: number, weight = 1): Planted {
  const { rows, xStar, yStar, objective } = plant(plan, true);
  const weights = scaled(1 / plan.objectiveScale, yStar);
  const pull = rows.reduce<Vector>(
    (total, { body, sign }, i) => plus(total, sign * weights[i], jetOf(body, xStar).exact.gradient),
    zeros(xStar.length),
  );
  const body = affine(scaled(-1 / weight, pull));
  const last: Weighted = {
    body,
    upper: jetOf(body, xStar).exact.value - gap,
    multipliers: [weight],
  };
  const planted = plant({ ...plan, objectiveScale: 1 }, true, [last]);
  const whole = specimen(planted.variables, objective, planted.constraints);
  return { ...planted, ...whole, answer: "infeasible" };
}

export const infeasible = fc
  .tuple(
    fc.oneof(
      ...[linear, smooth, { ...linear, badlyScaled: true }].map((ingredients) =>
        plans({ ...ingredients, leastRows: 1, leastMultiplier: 1 }),
      ),
    ),
    fc.constantFrom(1, 4, 1 / 16),
  )
  .map(([plan, gap]) => contradict(plan, gap));

/** The violated row outweighs every other, so x* has the least total violation within the bounds. */
export const leastViolated = fc
  .tuple(plans({ ...smooth, leastRows: 1, leastMultiplier: 1 }), fc.constantFrom(1, 4))
  .map(([plan, gap]) => contradict(plan, gap, 4));

/** Nonconvex, and started at the planted KKT point in the middle of a box, which is often a saddle. */
export const saddles = plans({
  ...bentBy("square", "quartic", "cos"),
  roles: ["inactive", "equality", "active"],
}).map((plan) => {
  const variables = plan.variables.map(({ at }) => ({ at, start: at, below: 2, above: 2 }));
  return plant({ ...plan, variables, rows: plan.rows.slice(0, variables.length - 1) }, false);
});

/** Adds a free variable that lowers the objective, and loosens every other inequality. */
function withSlide(planted: Planted, loosening: number): Planted {
  const widened = ({ linear, terms }: Smooth, slope: number): Smooth => ({
    linear: [...linear, slope],
    terms: terms.map((term) => ({ ...term, slope: [...term.slope, 0] })),
  });
  const constraints = planted.constraints.map((constraint, i) => ({
    ...constraint,
    body: widened(constraint.body, constraint.lower === undefined && i % 2 === 0 ? -loosening : 0),
  }));
  const variables = [...planted.variables, { start: 0 }];
  const whole = specimen(variables, widened(planted.objective, -1), constraints);
  return { ...planted, ...whole, xStar: [...planted.xStar, 0] };
}

export const unbounded = fc
  .oneof(linearPrograms, smoothConvex)
  .map((planted): Planted => ({ ...withSlide(planted, 1), answer: "unbounded" }));

/** Infeasible, with an objective that falls for ever once the rows are shifted. */
export const infeasibleAndFalling = infeasible.map((planted) => withSlide(planted, 0));

/** Convex, with a minimiser. */
export const convex = fc.oneof(linearPrograms, convexQuadratic, smoothConvex, badlyScaled);
export const nonconvex = fc.oneof(nonconvexQuadratic, polynomial, trigonometric, complementarity);

export const anyProblem = fc.oneof(
  { arbitrary: convex, weight: 4 },
  { arbitrary: nonconvex, weight: 4 },
  { arbitrary: infeasible, weight: 1 },
  { arbitrary: unbounded, weight: 1 },
);
