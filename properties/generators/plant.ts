import { dot, plus, scaled, type Vector, zeros } from "../oracle/dense.ts";
import { jetOf, type Shape, type Smooth, type Term } from "../oracle/smooth.ts";
import { type Constraint, type Specimen, specimen, type Variable } from "../oracle/specimen.ts";

/** A term weight · shape(slopeᵀ(x − x*)). */
export interface Bend {
  readonly shape: Shape;
  readonly weight: number;
  readonly slope: Vector;
}

/**
 * What a constraint is at x*: on its bound; off it; a range with its upper side on the bound; an
 * equality; the same as two opposite inequalities; or one inequality given twice.
 */
export type Role = "active" | "inactive" | "range" | "equality" | "opposed" | "repeated";

export interface RowPlan {
  readonly role: Role;
  readonly linear: Vector;
  readonly bends: readonly Bend[];
  readonly multiplier: number;
  /** The distance to a bound that x* is not on. */
  readonly room: number;
  /** The constraint is multiplied by this. */
  readonly scale: number;
}

export interface VariablePlan {
  /** The entry of x*. */
  readonly at: number;
  readonly start: number;
  /** The distances from x* to the bounds. A bound at distance 0 has the multiplier 1. */
  readonly below?: number;
  readonly above?: number;
}

/** Small whole numbers that fix a problem and its answer. Vectors may be longer than x. */
export interface Plan {
  readonly variables: readonly VariablePlan[];
  readonly bends: readonly Bend[];
  readonly rows: readonly RowPlan[];
  readonly objectiveScale: number;
}

/** A problem with its answer. */
export interface Planted extends Specimen {
  readonly answer: "optimal" | "infeasible" | "unbounded";
  readonly isConvex: boolean;
  /** A KKT point; for `infeasible`, a minimiser of yStarᵀa > 0; for `unbounded`, a feasible point. */
  readonly xStar: Vector;
  /** Its multipliers, one for each row of a(x). Both sides of an equality have a positive one. */
  readonly yStar: Vector;
}

/** A constraint with the multipliers of its sides, the lower first. */
export type Weighted = Constraint & { readonly multipliers: Vector };

/** The problem whose objective is tilted so that x* is a KKT point with the planned multipliers. */
export function plant(plan: Plan, isConvex: boolean, more: readonly Weighted[] = []): Planted {
  const xStar = plan.variables.map(({ at }) => at);
  const variables = plan.variables.map(variableOf);
  const constraints = [...plan.rows.flatMap((row) => constraintsOf(row, xStar)), ...more];
  const boundMultipliers = plan.variables
    .flatMap(({ below, above }) => [below, above])
    .flatMap((distance) => (distance === undefined ? [] : [Number(distance === 0)]));
  const y = [...constraints.flatMap(({ multipliers }) => multipliers), ...boundMultipliers];
  const untilted = smoothOf(zeros(xStar.length), plan.bends, xStar, 1);
  const gradientL = specimen(variables, untilted, constraints).rows.reduce<Vector>(
    (total, { body, sign }, i) => plus(total, sign * y[i], jetOf(body, xStar).exact.gradient),
    jetOf(untilted, xStar).exact.gradient,
  );
  const objective = smoothOf(scaled(-1, gradientL), plan.bends, xStar, plan.objectiveScale);
  const yStar = scaled(plan.objectiveScale, y);
  const answer = "optimal";
  return { ...specimen(variables, objective, constraints), answer, isConvex, xStar, yStar };
}

function variableOf({ at, start, below, above }: VariablePlan): Variable {
  return {
    start,
    ...(below !== undefined && { lower: at - below }),
    ...(above !== undefined && { upper: at + above }),
  };
}

/** scale · (linearᵀx + Σ bends). */
function smoothOf(linear: Vector, bends: readonly Bend[], x: Vector, scale: number): Smooth {
  const terms = bends.map(({ shape, weight, slope }): Term => {
    const cut = slope.slice(0, x.length);
    return { shape, weight: scale * weight, slope: cut, offset: -dot(cut, x) };
  });
  return {
    linear: scaled(scale, linear.slice(0, x.length)),
    terms: terms.filter(({ slope }) => slope.some((entry) => entry !== 0)),
  };
}

function constraintsOf(row: RowPlan, xStar: Vector): Weighted[] {
  const body = smoothOf(row.linear, row.bends, xStar, row.scale);
  const value = jetOf(body, xStar).exact.value;
  const [y, spare, room] = [row.multiplier / row.scale, 1 / row.scale, row.room * row.scale];
  const active = { body, upper: value, multipliers: [y] };
  switch (row.role) {
    case "active":
      return [active];
    case "inactive":
      return [{ body, upper: value + room, multipliers: [0] }];
    case "range":
      return [{ ...active, lower: value - room, multipliers: [0, y] }];
    case "equality":
      return [{ ...active, lower: value, multipliers: [spare, y + spare] }];
    case "opposed":
      return [
        { ...active, multipliers: [y + spare] },
        { body, lower: value, multipliers: [spare] },
      ];
    case "repeated":
      return [active, active];
  }
}
