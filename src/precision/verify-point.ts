import type { Decimal } from "decimal.js";
import { irregular } from "../arithmetic/probe.ts";
import { constraintName, type Model, variableName } from "../problem/model.ts";
import type { DecimalModel } from "./decimal-model.ts";
import type { SparseVector } from "./sparse.ts";

/** A constraint or a variable at the point. Each is a value that must lie in an interval. */
export interface Item {
  readonly kind: "constraint" | "bound";
  readonly index: number;
  readonly name: string;
  readonly value: Decimal;
  readonly lower: Decimal;
  readonly upper: Decimal;
  /** How far the value is outside the interval; NaN if it is undefined. */
  readonly violation: number;
}

/** The side that a net multiplier presses against: in ∇f + Σ net × ∇item, positive is upper. */
export function sideOf(net: Decimal): "lower" | "upper" {
  return net.isNeg() ? "lower" : "upper";
}

/** The row of a(x) for one side of an item: lower − value or value − upper. */
export function rowValue(item: Item, side: "lower" | "upper"): Decimal {
  return side === "lower" ? item.lower.minus(item.value) : item.value.minus(item.upper);
}

export function isFixed(item: Item): boolean {
  return item.kind === "bound" && item.lower.eq(item.upper);
}

export function size(value: Decimal): number {
  return Math.abs(value.toNumber());
}

/** The problem, as its user wrote it, evaluated in decimal at one point. */
export class ExactPoint {
  readonly model: Model;
  readonly functions: DecimalModel;
  readonly x: readonly Decimal[];
  readonly objective: Decimal;
  /** 1 to minimise and −1 to maximise. */
  readonly sense: number;
  readonly constraints: readonly Item[];
  readonly variables: readonly Item[];
  /** The constraints, and then the variables. */
  readonly items: readonly Item[];
  private gradientsHere: SparseVector[] | undefined;
  private gradientsNearby: SparseVector[] | undefined;

  constructor(model: Model, functions: DecimalModel, x: readonly Decimal[]) {
    const values = functions.values(x);
    this.model = model;
    this.functions = functions;
    this.x = x;
    this.objective = values[values.length - 1];
    this.sense = model.sense === "minimize" ? 1 : -1;
    this.constraints = values.slice(0, -1).map((value, i) => this.item("constraint", i, value));
    this.variables = x.map((value, j) => this.item("bound", j, value));
    this.items = this.constraints.concat(this.variables);
  }

  /** weight·∇objective + Σ netᵢ∇cᵢ, for every variable. A function of weight 0 adds nothing. */
  gradient(weight: number, net: readonly Decimal[]): Decimal[] {
    const { D } = this.functions;
    const sum = this.x.map(() => new D(0));
    this.gradients().forEach((gradient, i) => {
      const multiplier = i < this.constraints.length ? net[i] : new D(weight);
      if (multiplier.isZero()) return;
      for (const [j, entry] of gradient) sum[j] = sum[j].plus(entry.times(multiplier));
    });
    return sum;
  }

  /**
   * An item's own scale, or `cap` if that is less: the largest finite entry of its gradient at x and
   * at one fixed point less than a unit away.
   */
  scale({ kind, index }: Item, cap = Infinity): number {
    if (kind === "bound") return Math.min(1, cap);
    const here = largestEntry(this.gradients()[index]);
    if (here >= cap || this.functions.isAffine(index)) return Math.min(here, cap);
    this.gradientsNearby ??= this.functions.gradients(this.variables.map(nearby));
    return Math.min(Math.max(here, largestEntry(this.gradientsNearby[index])), cap);
  }

  /** A generous bound on float64's error in function i at x; the objective is the last function. */
  roundingOf(i: number): number {
    const terms = this.functions.variablesOf(i).size;
    return (8 + Math.sqrt(terms)) * Number.EPSILON * this.functions.sensitivity(this.x, i);
  }

  gradients(): readonly SparseVector[] {
    return (this.gradientsHere ??= this.functions.gradients(this.x));
  }

  private item(kind: Item["kind"], index: number, value: Decimal): Item {
    const name = (kind === "bound" ? variableName : constraintName)(this.model, index);
    const lower = this.functions.bound(kind, index, "lower");
    const upper = this.functions.bound(kind, index, "upper");
    const below = value.lt(lower) ? size(lower.minus(value)) : 0;
    const above = value.gt(upper) ? size(value.minus(upper)) : 0;
    const violation = value.isFinite() ? Math.max(below, above) : NaN;
    return { kind, index, name, value, lower, upper, violation };
  }
}

function largestEntry(gradient: SparseVector): number {
  let largest = 0;
  for (const entry of gradient.values()) {
    const entrySize = size(entry);
    if (entrySize > largest && entrySize < Infinity) largest = entrySize;
  }
  return largest;
}

/** The variable, moved towards the side with more room. */
function nearby(variable: Item): Decimal {
  const room = (side: "lower" | "upper"): number =>
    Math.min(1, -rowValue(variable, side).toNumber());
  const [below, above, share] = [room("lower"), room("upper"), irregular(variable.index)];
  const upwards = above === below ? share > 0 : above > below;
  return variable.value.plus((Math.abs(share) / 2) * (upwards ? above : -below));
}
