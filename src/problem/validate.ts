import { quoted } from "../expression/parse-tokens.ts";
import { InputError, suggestion } from "../input-error.ts";
import { NumberList } from "./number-list.ts";

/** An interval. A missing bound is infinite, and equal bounds fix the value. */
export interface Bounds {
  readonly lower?: number;
  readonly upper?: number;
}

/** A variable's bounds and its first value. */
export interface VariableSettings extends Bounds {
  /** 0 if missing. It need not be feasible, nor within the bounds. */
  readonly start?: number;
}

export type Fields = Readonly<Record<string, unknown>>;

/** A value of the wrong kind, as a message names it. */
export function describe(value: unknown): string {
  if (typeof value === "string") return `the text ${quoted(value)}`;
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return "a bigint";
  if (Object.prototype.toString.call(value) === "[object Formula]") return "an expression";
  if (value instanceof Promise) return "a promise";
  if (typeof value !== "object" || value === null) return String(value);
  return isList(value) ? `a list of ${value.length}` : "an object";
}

export function expected(place: string, what: string, found: unknown): InputError {
  const instead = found === undefined ? "but it is missing" : `not ${describe(found)}`;
  return new InputError(`${place} must be ${what}, ${instead}.`);
}

/** An array, plain or typed. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

export function isRecord(value: unknown): value is Fields {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** Refuses a key that is not among `known`: a misspelt one must not be ignored. */
export function checkKeys(fields: Fields, known: readonly string[], place: string): void {
  for (const key of Object.keys(fields)) {
    if (known.includes(key)) continue;
    const hint = suggestion(key, known) || ` The keys are ${known.join(", ")}.`;
    throw new InputError(`${place} has an unknown key ${quoted(key)}.${hint}`);
  }
}

/** The items of an object or a `Map` with their names; or, of a list, without. */
export function itemsOf(value: unknown): { names?: string[]; items: unknown[] } | undefined {
  if (Array.isArray(value)) return { items: Array.from(value) };
  if (value instanceof Map) {
    const names = [...value.keys()];
    if (!names.every((name) => typeof name === "string")) return undefined;
    return { names, items: [...value.values()] };
  }
  return isRecord(value) ? { names: Object.keys(value), items: Object.values(value) } : undefined;
}

/** The sense that a problem's keys ask for. */
export function senseOf(problem: Fields): "minimize" | "maximize" {
  if (problem.minimize !== undefined && problem.maximize !== undefined) {
    throw new InputError('The problem has both "minimize" and "maximize"; keep one.');
  }
  return problem.maximize === undefined ? "minimize" : "maximize";
}

/** Bounds, and for variables starts, checked and collected one by one. */
export class IntervalList {
  private readonly lower = new NumberList();
  private readonly upper = new NumberList();
  private readonly start = new NumberList();
  private readonly keys: readonly string[];

  constructor(of: "variables" | "constraints") {
    this.keys = of === "variables" ? ["start", "lower", "upper"] : ["lower", "upper"];
  }

  get size(): number {
    return this.lower.length;
  }

  /**
   * Crossed bounds pass: they make the problem infeasible, which is for the solver to report.
   * `null` is a missing bound, as `JSON.stringify` writes an infinite one so.
   */
  add(settings: unknown, place: string): void {
    if (!isRecord(settings)) {
      throw expected(place, "an object such as { lower: 0, upper: 1 } or {}", settings);
    }
    checkKeys(settings, this.keys, place);
    const lower = settings.lower ?? -Infinity;
    const upper = settings.upper ?? Infinity;
    const { start = 0 } = settings;
    if (typeof lower !== "number" || !(lower < Infinity)) {
      throw expected(`${place}: "lower"`, "a number or -Infinity", lower);
    }
    if (typeof upper !== "number" || !(upper > -Infinity)) {
      throw expected(`${place}: "upper"`, "a number or Infinity", upper);
    }
    if (typeof start !== "number" || !Number.isFinite(start)) {
      throw expected(`${place}: "start"`, "a finite number", start);
    }
    this.lower.push(lower);
    this.upper.push(upper);
    this.start.push(start);
  }

  bounds(): { lower: Float64Array; upper: Float64Array } {
    return { lower: this.lower.view(), upper: this.upper.view() };
  }

  starts(): Float64Array {
    if (this.size === 0) throw new InputError("The problem has no variables.");
    return this.start.view();
  }
}
