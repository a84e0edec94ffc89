import fc from "fast-check";
import type { Shape } from "../oracle/smooth.ts";
import type { Bend, Plan, Role, RowPlan, VariablePlan } from "./plant.ts";

/** The most variables. Every choice shrinks towards the first of its list, or towards 0. */
const most = 4;

const whole = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max });
const slope = fc.array(whole(-2, 2), { minLength: most, maxLength: most });

/** Powers of 2, so that the planted answer stays exact. */
const badScale = fc.constantFrom(1, 1024, 1 / 1024, 32, 1 / 32);

export const everyRole: readonly Role[] = [
  "active",
  "inactive",
  "range",
  "equality",
  "opposed",
  "repeated",
];

/** What a family of problems may hold. */
export interface Ingredients {
  readonly objective: readonly Shape[];
  readonly constraints: readonly Shape[];
  /** Convex families bend only upwards, and keep two-sided rows linear. Others are boxed in. */
  readonly isConvex: boolean;
  readonly roles?: readonly Role[];
  readonly leastRows?: number;
  readonly leastMultiplier?: number;
  readonly withoutBounds?: boolean;
  readonly badlyScaled?: boolean;
}

export function plans(ingredients: Ingredients): fc.Arbitrary<Plan> {
  const { objective, isConvex, leastRows = 0, badlyScaled } = ingredients;
  return fc.record({
    variables: fc.array(variables(ingredients), { minLength: 1, maxLength: most }),
    bends: bends(objective, isConvex, 3),
    rows: fc.array(rows(ingredients), { minLength: leastRows, maxLength: 4 }),
    objectiveScale: badlyScaled ? badScale : fc.constant(1),
  });
}

function variables({ isConvex, withoutBounds }: Ingredients): fc.Arbitrary<VariablePlan> {
  const boxes = [
    { below: 2, above: 2 },
    { below: 0, above: 3 },
    { below: 1, above: 0 },
  ];
  const open = withoutBounds ? [{}] : [{}, {}, { below: 0 }, { above: 1 }, ...boxes];
  const bounds = fc.constantFrom(...(isConvex || withoutBounds ? open : boxes));
  return fc
    .tuple(whole(-2, 2), whole(-4, 4), bounds)
    .map(([at, start, sides]) => ({ at, start, ...sides }));
}

function bends(shapes: readonly Shape[], isConvex: boolean, count: number): fc.Arbitrary<Bend[]> {
  if (shapes.length === 0) return fc.constant([]);
  const weight = isConvex ? whole(1, 3) : fc.constantFrom(1, -1, 2, -2);
  const bend = fc.record({ shape: fc.constantFrom(...shapes), weight, slope });
  return fc.array(bend, { maxLength: count });
}

function rows(ingredients: Ingredients): fc.Arbitrary<RowPlan> {
  const { constraints, isConvex, roles = everyRole, leastMultiplier = 0 } = ingredients;
  const isTwoSided = (role: Role): boolean => ["range", "equality", "opposed"].includes(role);
  return fc
    .record({
      role: fc.constantFrom(...roles),
      linear: slope,
      bends: bends(constraints, isConvex, 2),
      multiplier: whole(leastMultiplier, 3),
      room: whole(1, 3),
      scale: ingredients.badlyScaled ? badScale : fc.constant(1),
    })
    .map((row) => (isConvex && isTwoSided(row.role) ? { ...row, bends: [] } : row));
}
