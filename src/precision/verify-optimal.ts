import type { Decimal } from "decimal.js";
import { numberIn, type ReadAnswer } from "./verify-answer.ts";
import {
  bounding,
  check,
  type Check,
  type Findings,
  type Largest,
  largest,
  total,
} from "./verify-checks.ts";
import { type ExactPoint, isFixed, type Item, rowValue, sideOf, size } from "./verify-point.ts";

/** An item with its net multiplier, and the row of a(x) that the multiplier presses against. */
interface Pressed {
  readonly name: string;
  readonly multiplier: number;
  readonly row: number;
  /** The multiplier as σ counts it. */
  readonly weighted: number;
  /** The distance from the bound that the answer's own precision cannot resolve. */
  readonly spacing: number;
}

/** The certificate's 16, and one each for writing the value and the bound as decimals. */
const roundings = 18;

/** The conditions of `OptimalityCertificate`. */
export function verifyOptimal(point: ExactPoint, answer: ReadAnswer, tolerance: number): Findings {
  const { D } = point.functions;
  const net = (duals?: Decimal[]): Decimal[] | undefined =>
    duals?.map((dual) => dual.times(-point.sense));
  const usable = (item: Item, y: Decimal): Decimal => (item[sideOf(y)].isFinite() ? y : new D(0));
  const ofRows = net(answer.decimals("duals", D)) ?? point.constraints.map(() => new D(0));
  const reduced = point.gradient(
    point.sense,
    point.constraints.map((item, i) => usable(item, ofRows[i])),
  );
  const ofBounds =
    net(answer.decimals("boundDuals", D)) ??
    inferBoundMultipliers(
      point,
      reduced,
      tolerance / sigmaOf(point.constraints.map((item, i) => weigh(point, item, ofRows[i]))),
    );
  const residual = (item: Item): number =>
    size(reduced[item.index].plus(usable(item, ofBounds[item.index])));

  const roundoff = Math.min(Number.EPSILON / 2, Number(`5e-${answer.digits}`));
  const all = point.items.flatMap((item): Pressed[] => {
    const y = (item.kind === "bound" ? ofBounds : ofRows)[item.index];
    if (y.isZero() || isFixed(item)) return [];
    const row = rowValue(item, sideOf(y)).toNumber();
    const spacing = roundings * roundoff * size(item[sideOf(y)]);
    return [
      { name: item.name, multiplier: size(y), row, weighted: weigh(point, item, y), spacing },
    ];
  });
  const pressed = all.filter(({ row }) => row !== -Infinity);
  const sigma = sigmaOf(pressed.map(({ weighted }) => weighted));
  const free = point.variables.filter((item) => !isFixed(item));
  const share = (product: (p: Pressed) => number): Largest => ({
    value: total(pressed, (p) => Math.max(0, product(p))) / onePlus(point.objective),
  });
  const measures = {
    dualResidual: largest(free, (item) => sigma * residual(item)),
    complementarity: largest(pressed, (p) => -sigma * p.multiplier * (p.row + p.spacing)),
    relativeViolation: largest(point.items, (item) => relativeViolation(point, item)),
    gap: share((p) => -p.multiplier * p.row),
    sensitivity: share((p) => p.multiplier * p.row),
  };
  const wrongSign = largest(all, (p) => (p.row === -Infinity ? sigma * p.multiplier : 0));
  const conditions = [
    check("dual residual", measures.dualResidual, tolerance),
    check("complementarity", measures.complementarity, tolerance),
    check("relative violation", measures.relativeViolation, tolerance),
    check("gap", measures.gap, 10 * tolerance),
    check("dual on a side with no bound", wrongSign, tolerance),
  ];
  const verifiedTolerance = tolerance * largest(conditions, (c) => c.value / c.limit).value;

  const { certificate } = answer;
  const figures = Object.entries(certificate ? measures : {}).map(([name, { value }]) => {
    const error = Math.abs(numberIn(certificate ?? {}, name) - value);
    const limit = name === "gap" || name === "sensitivity" ? 10 * tolerance : tolerance;
    return check(`error in the stated ${name}`, error, Math.max(limit, value / 100));
  });
  figures.push(...checkFixedDuals(point, ofRows, residual, tolerance));
  const { value: sensitivity } = measures.sensitivity;
  const caution =
    sensitivity > 10 * tolerance
      ? ` The objective is less accurate: to first order, the violation that is left improves it by ${bounding(sensitivity)} of 1 + |objective|.`
      : "";
  const statement = meaning(verifiedTolerance, sigma) + caution;
  return { conditions, figures, verifiedTolerance, statement };
}

/** |y| × min(1, the item's own scale). One that is too small to affect σ is left as it is. */
function weigh(point: ExactPoint, item: Item, y: Decimal): number {
  return size(y) > 100 ? size(y) * point.scale(item, 1) : size(y);
}

function sigmaOf(multipliers: readonly number[]): number {
  return 100 / multipliers.reduce((most, next) => Math.max(most, next), 100);
}

/** 1 + |value|, or NaN if the value is not finite. */
function onePlus(value: Decimal): number {
  return value.isFinite() ? 1 + size(value) : NaN;
}

function relativeViolation(point: ExactPoint, item: Item): number {
  if (!(item.violation > 0)) return item.violation;
  const bound = item.value.lt(item.lower) ? item.lower : item.upper;
  const ofBound = size(bound) / 100;
  return item.violation / (ofBound >= 1 ? ofBound : Math.max(point.scale(item, 1), ofBound));
}

/**
 * With an entry r of the gradient left over and a bound at the distance d, the multiplier r/(1 + d)
 * makes the larger of the dual residual and the complementarity least. An inactive bound whose r is
 * harmless gets none, which would only add to the gap.
 */
function inferBoundMultipliers(point: ExactPoint, reduced: Decimal[], harmless: number): Decimal[] {
  const { D } = point.functions;
  return point.variables.map((item, j) => {
    const y = reduced[j].neg();
    const distance = D.max(0, rowValue(item, sideOf(y)).neg());
    return size(y) > harmless || distance.lt(1e-3) ? y.div(distance.plus(1)) : new D(0);
  });
}

/** A fixed variable's dual is no part of the claim. It is whatever float64 leaves of the gradient. */
function checkFixedDuals(
  point: ExactPoint,
  net: readonly Decimal[],
  residual: (item: Item) => number,
  tolerance: number,
): Check[] {
  const fixed = point.variables.filter(isFixed);
  if (fixed.length === 0) return [];
  const terms = new Map(fixed.map(({ index }) => [index, 1]));
  point.gradients().forEach((gradient, i) => {
    for (const [j, entry] of gradient) {
      const sum = terms.get(j);
      if (sum !== undefined) terms.set(j, sum + size(entry.times(net[i] ?? 1)));
    }
  });
  const error = largest(fixed, (item) => {
    const scale = terms.get(item.index) ?? 1;
    return Number.isFinite(scale) ? residual(item) / scale : 0;
  });
  return [check("error in a fixed variable's dual", error, Math.max(tolerance, 1e-6))];
}

function meaning(tolerance: number, sigma: number): string {
  const scaling =
    sigma < 1
      ? ` As the duals are large, the dual residual and the complementarity are scaled by σ = ${sigma.toExponential(1)}.`
      : "";
  return (
    `x and the duals meet the first-order conditions to within ${bounding(tolerance)}.${scaling} ` +
    "They are local, and do not rule out a saddle or a better point elsewhere."
  );
}
