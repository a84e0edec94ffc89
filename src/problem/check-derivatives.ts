import type { Functions } from "../expression/functions.ts";
import { quoted } from "../expression/parse-tokens.ts";
import { InputError } from "../input-error.ts";
import type { CallbackProblem } from "./callbacks.ts";
import { differences, nudged } from "./differences.ts";
import { GivenDerivatives } from "./given-derivatives.ts";
import { constraintName, type Model, variableName } from "./model.ts";
import { toModel } from "./problem.ts";
import { checkKeys, expected, isList, isRecord } from "./validate.ts";

/** Where {@link checkDerivatives} looks, and how closely. */
export interface DerivativeCheckOptions {
  /** The point. By default it is near the start, inside the bounds, with no round coordinates. */
  readonly x?: ArrayLike<number>;
  /** The relative error to allow, beyond the estimate's own. By default 10⁻⁶. */
  readonly tolerance?: number;
}

/** An entry of a derivative that disagrees with finite differences. */
export interface WrongDerivative {
  /** The callback that returned it. */
  readonly callback: "gradient" | "jacobian" | "hessian";
  /** The constraint's index; missing for the objective, and for a Hessian's wrong weighting. */
  readonly constraint?: number;
  /** The variable's index; for a Hessian, the row and the column. */
  readonly variables: readonly number[];
  /** What the callback returned; 0 if the entry is not in the pattern. */
  readonly given: number;
  /** What it should have been, as far as differences can tell. */
  readonly estimate: number;
  /** The same in a sentence, by name. */
  readonly message: string;
}

/** What {@link checkDerivatives} found. */
export interface DerivativeCheck {
  /** Whether every entry could be checked, and was right. */
  readonly ok: boolean;
  /** The wrong entries, first derivatives first; at most 1000. */
  readonly wrong: readonly WrongDerivative[];
  /** The point at which they were checked. */
  readonly x: readonly number[];
  /** A summary to print. */
  readonly message: string;
}

const [mostKept, mostShown] = [1000, 10];

/**
 * Compares every first and second derivative of each function with finite differences, entries
 * outside the patterns included. It takes about 15 evaluations a variable, and one Hessian a
 * constraint, so check a small instance of a large model.
 *
 * @example
 * ```ts
 * const check = checkDerivatives({
 *   variables: { x: { start: 2 } },
 *   minimize: ([x]) => x ** 4,
 *   gradient: ([x]) => [4 * x ** 3],
 *   hessian: ([x], weight) => [[weight * 12 * x]], // A mistake: x should be squared.
 * });
 * if (!check.ok) console.log(check.message);
 * ```
 */
export function checkDerivatives(
  problem: CallbackProblem,
  options: DerivativeCheckOptions = {},
): DerivativeCheck {
  const model = toModel(problem);
  if (model.body.kind !== "callbacks") {
    throw new InputError("checkDerivatives is for callbacks. Formulas' derivatives are exact.");
  }
  const { functions } = model.body;
  const { x = nearStart(model, functions), tolerance } = readOptions(options, model.start.length);
  const { wrong, unchecked } = new Comparison(model, functions, x, tolerance).run();
  const lines = wrong.slice(0, mostShown).map(({ message }) => message);
  if (wrong.length > mostShown) lines.push("More entries are wrong.");
  if (unchecked > 0) {
    const cause = "near x a function is undefined, or too large or rough for differences";
    lines.push(`Entries left unchecked: ${unchecked}, as ${cause}. Try another x.`);
  }
  const message = lines.join("\n") || "The derivatives agree with finite differences.";
  return { ok: lines.length === 0, wrong, x: [...x], message };
}

function readOptions(options: unknown, n: number): { x?: Float64Array; tolerance: number } {
  if (!isRecord(options)) throw expected("The options", "an object such as { x: [1, 2] }", options);
  checkKeys(options, ["x", "tolerance"], "The object of options");
  const { x, tolerance = 1e-6 } = options;
  if (typeof tolerance !== "number" || !(tolerance >= 0 && tolerance < 1)) {
    throw expected("The option tolerance", "a number in [0, 1)", tolerance);
  }
  if (x === undefined) return { tolerance };
  if (!isList(x) || x.length !== n || !Array.from(x).every(Number.isFinite)) {
    throw expected("The option x", `a list of ${n} finite numbers`, x);
  }
  return { x: Float64Array.from(x as ArrayLike<number>), tolerance };
}

/** The farthest of a few points near the start at which the functions are defined. */
function nearStart({ start, variables, constraints }: Model, functions: Functions): Float64Array {
  const c = new Float64Array(constraints.lower.length);
  const points = [0.25, 1e-2, 1e-4, 1e-6].map((radius) => nudged(start, variables, radius));
  const isDefined = (x: Float64Array): boolean =>
    Number.isFinite(functions.values(x, c)) && c.every(Number.isFinite);
  return points.find(isDefined) ?? points[0];
}

/** Function k, its variables, and the entry as given and as estimated. */
type Entry = readonly [k: number, variables: number[], given: number, estimate: number];

/** Goes through the variables that are not fixed, differencing all values and gradients by each. */
class Comparison {
  private readonly first: Entry[] = [];
  private readonly second: Entry[] = [];
  /** The functions with a wrong gradient, whose differences say nothing about their Hessians. */
  private readonly unsound = new Set<number>();
  private unchecked = 0;
  private readonly given: GivenDerivatives;
  private readonly model: Model;
  private readonly x: Float64Array;
  private readonly tolerance: number;
  private readonly m: number;

  constructor(model: Model, functions: Functions, x: Float64Array, tolerance: number) {
    [this.model, this.x, this.tolerance] = [model, x, tolerance];
    this.m = model.constraints.lower.length;
    this.given = new GivenDerivatives(functions, x);
  }

  run(): { wrong: WrongDerivative[]; unchecked: number } {
    for (let j = 0; j < this.x.length; j++) if (this.isFree(j)) this.compareColumn(j);
    const misweighted = this.given.misweighted.map(({ i, j, given, sum }): WrongDerivative => {
      const cause = 'is not linear in "weight" and "y": each function needs its own factor';
      const message = `hessian(): the entry by ${this.names([i, j])} ${cause}.`;
      return { callback: "hessian", variables: [i, j], given, estimate: sum, message };
    });
    const second = this.second.filter(([k]) => !this.unsound.has(k) && misweighted.length === 0);
    const wrong = [...this.first, ...second].map((entry) => this.described(entry));
    return { wrong: wrong.concat(misweighted).slice(0, mostKept), unchecked: this.unchecked };
  }

  private compareColumn(j: number): void {
    const { given, x, m } = this;
    const n = x.length;
    const F = (at: Float64Array): Float64Array => given.valuesAndGradients(at);
    const { value, error } = differences(F, x, j, this.model.variables);
    for (let k = 0; k <= m; k++) {
      const entry: Entry = [k, [j], given.first.get(k * n + j) ?? 0, value[k]];
      if (this.isWrong(entry, error[k], this.first)) this.unsound.add(k);
    }
    const compareSecond = (key: number, estimate: number, doubt: number): void => {
      const [k, i] = [Math.floor(key / n), key % n];
      if (i < j || !this.isFree(i)) return;
      this.isWrong([k, [i, j], given.second[j].get(key) ?? 0, estimate], doubt, this.second);
    };
    given.keys.forEach((key, p) => compareSecond(key, value[m + 1 + p], error[m + 1 + p]));
    for (const key of given.second[j].keys()) if (!given.first.has(key)) compareSecond(key, 0, 0);
  }

  /** Judges an entry, and adds it to `found` if it is wrong. */
  private isWrong(entry: Entry, error: number, found: Entry[]): boolean {
    const [, , given, estimate] = entry;
    const allowed = this.tolerance * Math.abs(estimate) + 4 * error;
    if (error === Infinity || Math.abs(given - estimate) <= allowed) {
      // Agreement with an estimate that has not two digits right shows nothing.
      if (!(4 * error <= 0.01 * Math.max(1, Math.abs(estimate)))) this.unchecked++;
      return false;
    }
    if (found.length < mostKept) found.push(entry);
    return true;
  }

  private described([k, variables, given, estimate]: Entry): WrongDerivative {
    const isObjective = k === this.m;
    const isFirst = variables.length === 1;
    const callback = !isFirst ? "hessian" : isObjective ? "gradient" : "jacobian";
    const owner = isObjective ? "the objective" : quoted(constraintName(this.model, k));
    const what = `${isFirst ? "" : "second "}derivative of ${owner} by ${this.names(variables)}`;
    const isAbsent = isFirst && !this.given.first.has(k * this.x.length + variables[0]);
    const found = isAbsent ? "not in jacobianPattern" : rounded(given);
    const message = `${callback}(): the ${what} is ${found}, but differences give ${rounded(estimate)}.`;
    return {
      callback,
      ...(isObjective ? {} : { constraint: k }),
      variables,
      given,
      estimate,
      message,
    };
  }

  private names(variables: number[]): string {
    return variables.map((j) => quoted(variableName(this.model, j))).join(" and ");
  }

  private isFree(j: number): boolean {
    return this.model.variables.lower[j] !== this.model.variables.upper[j];
  }
}

function rounded(value: number): string {
  return String(Number(value.toPrecision(8)));
}
