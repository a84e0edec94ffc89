import type { Decimal } from "decimal.js";
import { leastReach } from "../certificates/outcomes-infeasible.ts";
import { type Fields, isRecord } from "../problem/validate.ts";
import { numberIn, type ReadAnswer } from "./verify-answer.ts";
import { bounding, check, type Check, checkNone, type Findings } from "./verify-checks.ts";
import { largest, ratio, total } from "./verify-checks.ts";
import { type ExactPoint, isFixed, type Item, rowValue, sideOf, size } from "./verify-point.ts";

interface Weighted {
  readonly item: Item;
  readonly side: "lower" | "upper";
  readonly weight: Decimal;
}

/** yᵀa and its gradient at x, for weights y that add up to 1. */
interface Farkas {
  readonly violation: Decimal;
  readonly gradient: readonly Decimal[];
  /** The items whose weights do not cancel, with what is left of them. */
  readonly carrying: readonly (readonly [Item, Decimal])[];
}

/** The conditions of `InfeasibilityCertificate`. */
export function verifyInfeasible(
  point: ExactPoint,
  answer: ReadAnswer,
  tolerance: number,
): Findings {
  const faults: string[] = [];
  const { certificate } = answer;
  const rows = certificate ? statedWeights(point, answer, faults) : weightsOfDuals(point, answer);
  const farkas = combine(point, rows);
  const violation = farkas.violation.toNumber();
  const free = point.variables.filter((item) => !isFixed(item));
  const slope = (item: Item): number => size(farkas.gradient[item.index]);
  const norm = largest(free, slope);
  const terms = total(farkas.carrying, ([item, net]) => size(net) * point.scale(item));
  const change = total(free, (item) => slope(item) * Math.max(1, size(item.value)));
  const moved = point.variables.filter((item) => isFixed(item) && item.violation !== 0);

  const stationarity = { ...norm, value: ratio(norm.value, terms) };
  const unconditional = [
    checkNone("weights that are negative or on no row", faults),
    checkNone("fixed variables off their values", namesOf(moved)),
    check("−yᵀa(x)", -violation, -roundingFloor(point, rows)),
    check("change in yᵀa over the reach", leastReach * change, Math.max(0, violation)),
  ];
  const radius = violation > 0 ? violation / norm.value : 0;
  return {
    conditions: [check("relative ‖∇a(x)ᵀy‖∞", stationarity, tolerance), ...unconditional],
    figures: certificate ? checkFigures(certificate, violation, norm.value, tolerance * terms) : [],
    verifiedTolerance: unconditional.every(({ holds }) => holds) ? stationarity.value : Infinity,
    statement: meaning(point, farkas, radius),
    radius,
  };
}

function namesOf(items: readonly Item[]): string[] {
  return items.map(({ name }) => name);
}

function statedWeights(point: ExactPoint, answer: ReadAnswer, faults: string[]): Weighted[] {
  const stated = answer.certificate?.rows;
  const rows = (Array.isArray(stated) ? stated : []).flatMap((row: unknown, k): Weighted[] => {
    const fields = isRecord(row) ? row : {};
    const { kind, side, name } = fields;
    const items = kind === "bound" ? point.variables : kind === "constraint" && point.constraints;
    const item = items ? items[numberIn(fields, "index")] : undefined;
    const weight = new point.functions.D(numberIn(fields, "weight"));
    if (item && (side === "lower" || side === "upper") && item[side].isFinite()) {
      const { names } = kind === "bound" ? point.model.variables : point.model.constraints;
      const isNamed =
        names && answer.fields[kind === "bound" ? "variableNames" : "constraintNames"];
      const isRight = weight.isFinite() && weight.gte(0) && (!isNamed || name === item.name);
      if (isRight) return [{ item, side, weight }];
    }
    faults.push(`rows[${k}]`);
    return [];
  });
  return normalised(rows);
}

/** The duals as weights. Bounds without duals take up what the constraints leave of the gradient. */
function weightsOfDuals(point: ExactPoint, answer: ReadAnswer): Weighted[] {
  const { D } = point.functions;
  const net = (name: "duals" | "boundDuals"): Decimal[] | undefined =>
    answer.decimals(name, D)?.map((dual) => dual.times(-point.sense));
  const ofRows = (net("duals") ?? point.constraints.map(() => new D(0))).map((y, i) =>
    point.constraints[i][sideOf(y)].isFinite() ? y : new D(0),
  );
  const ofBounds = net("boundDuals") ?? point.gradient(0, ofRows).map((entry) => entry.neg());
  return normalised(
    point.items.flatMap((item) => {
      const y = (item.kind === "bound" ? ofBounds : ofRows)[item.index];
      const side = sideOf(y);
      const counts = !y.isZero() && !isFixed(item) && item[side].isFinite();
      return counts ? [{ item, side, weight: y.abs() }] : [];
    }),
  );
}

function normalised(rows: Weighted[]): Weighted[] {
  const weights = rows.map(({ weight }) => weight).filter((weight) => !weight.isZero());
  if (weights.length === 0) return [];
  const sum = weights.reduce((sum, weight) => sum.plus(weight));
  return rows.map((row) => ({ ...row, weight: row.weight.div(sum) }));
}

function combine(point: ExactPoint, rows: readonly Weighted[]): Farkas {
  const zero = new point.functions.D(0);
  const net = new Map<Item, Decimal>();
  let violation = zero;
  for (const { item, side, weight } of rows) {
    const signed = side === "lower" ? weight.neg() : weight;
    net.set(item, signed.plus(net.get(item) ?? 0));
    violation = violation.minus(signed.times(item[side]));
  }
  const carrying = [...net].filter(([, y]) => !y.isZero());
  for (const [item, y] of carrying) {
    violation = violation.plus(item.value.isFinite() ? y.times(item.value) : NaN);
  }
  const ofRows = point.constraints.map((item) => net.get(item) ?? zero);
  const gradient = point
    .gradient(0, ofRows)
    .map((entry, j) => entry.plus(net.get(point.variables[j]) ?? 0));
  return { violation, gradient, carrying };
}

/** What yᵀa must exceed to be positive beyond the rounding of this very check. */
function roundingFloor(point: ExactPoint, rows: readonly Weighted[]): number {
  const terms = total(rows, ({ item, side, weight }) => size(weight.times(item[side])));
  return Math.max(Number.MIN_VALUE, terms * Number(`1e${5 - point.functions.D.precision}`));
}

/** The stated figures give a reader the radius, so they must be near the true ones. */
function checkFigures(stated: Fields, violation: number, norm: number, normLimit: number): Check[] {
  const error = (name: string, value: number): number => Math.abs(numberIn(stated, name) - value);
  return [
    check(
      "error in the stated weightedViolation",
      error("weightedViolation", violation),
      Math.abs(violation) / 100,
    ),
    check("error in the stated gradientNorm", error("gradientNorm", norm), normLimit),
  ];
}

function meaning(point: ExactPoint, farkas: Farkas, radius: number): string {
  const isLinear = farkas.carrying.every(
    ([{ kind, index }]) => kind === "bound" || point.functions.isAffine(index),
  );
  const conclusion = staysPositiveInBounds(point, farkas)
    ? "no point at all is feasible"
    : `no feasible point lies within ${bounding(radius, "down")} of x in the 1-norm`;
  const fact = `A weighted sum of the constraints is violated by ${bounding(farkas.violation.toNumber(), "down")} at x, and is stationary there.`;
  return isLinear
    ? `${fact} The weighted constraints are linear, so by Lemma 1 ${conclusion}.`
    : `${fact} If the weighted constraints are convex, then by Lemma 1 ${conclusion}. Otherwise the claim is only local.`;
}

/** Is the tangent plane of yᵀa at x positive throughout the variables' bounds? */
function staysPositiveInBounds(point: ExactPoint, { violation, gradient }: Farkas): boolean {
  let least = violation;
  for (const item of point.variables) {
    const slope = gradient[item.index];
    if (slope.isZero() || isFixed(item)) continue;
    least = least.plus(slope.abs().times(rowValue(item, sideOf(slope.neg()))));
  }
  return least.gt(violation.div(2));
}
