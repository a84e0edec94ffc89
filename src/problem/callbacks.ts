import type { Functions } from "../expression/functions.ts";
import { quoted } from "../expression/parse-tokens.ts";
import { InputError } from "../input-error.ts";
import { callbackMatrix, numberAt, returnedList } from "./callback-matrix.ts";
import type { Intervals, Model } from "./model.ts";
import {
  type Bounds,
  checkKeys,
  expected,
  type Fields,
  IntervalList,
  itemsOf,
  senseOf,
  type VariableSettings,
} from "./validate.ts";

/**
 * A problem given as functions, with their derivatives; {@link checkDerivatives} tests them. A
 * function that is undefined at x returns NaN there. What a callback returns is copied at once, so
 * it may reuse one array.
 *
 * @example
 * ```ts
 * const problem: CallbackProblem = {
 *   variables: { x: { start: 2 }, y: { start: 1 } },
 *   minimize: ([x, y]) => x + 2 * y,
 *   gradient: () => [1, 2],
 *   subjectTo: { disc: { upper: 5 } },
 *   constraints: ([x, y]) => [x * x + y * y],
 *   jacobian: ([x, y]) => [[2 * x, 2 * y]],
 *   hessian: (_x, _weight, [disc]) => [[2 * disc], [0, 2 * disc]],
 * };
 * ```
 */
export interface CallbackProblem {
  /** The entries of x, in a list or by name. */
  readonly variables: readonly VariableSettings[] | Readonly<Record<string, VariableSettings>>;
  /** The objective f(x). With neither this nor `maximize`, f = 0. */
  readonly minimize?: (x: Float64Array) => number;
  /** The objective, in place of `minimize`. */
  readonly maximize?: (x: Float64Array) => number;
  /** ∇f(x), in either sense. */
  readonly gradient?: (x: Float64Array) => ArrayLike<number>;
  /** The bounds on each entry of c(x), in a list or by name. */
  readonly subjectTo?: readonly Bounds[] | Readonly<Record<string, Bounds>>;
  /** c(x). */
  readonly constraints?: (x: Float64Array) => ArrayLike<number>;
  /** ∇c(x): a row for each constraint, or a number for each entry of `jacobianPattern`. */
  readonly jacobian?: (x: Float64Array) => ArrayLike<number> | readonly ArrayLike<number>[];
  /** The `[constraint, variable]` of each entry of a sparse ∇c. Repeated entries add up. */
  readonly jacobianPattern?: readonly ArrayLike<number>[];
  /**
   * weight·∇²f(x) + Σ yᵢ∇²cᵢ(x): a row for each variable, which may end at the diagonal and is only
   * read that far; or a number for each entry of `hessianPattern`.
   */
  readonly hessian: (
    x: Float64Array,
    weight: number,
    y: Float64Array,
  ) => ArrayLike<number> | readonly ArrayLike<number>[];
  /** The `[row, column]` of each entry of a sparse Hessian, with column ≤ row. Repeats add up. */
  readonly hessianPattern?: readonly ArrayLike<number>[];
}

const callbackKeys = ["minimize", "maximize", "gradient", "constraints", "jacobian", "hessian"];
const dataKeys = ["variables", "subjectTo", "jacobianPattern", "hessianPattern"];

export function hasCallbacks(problem: Fields): boolean {
  return callbackKeys.some((key) => typeof problem[key] === "function");
}

export function callbackModel(problem: Fields): Model {
  checkKeys(problem, [...dataKeys, ...callbackKeys], "The problem");
  const sense = senseOf(problem);
  const [list, variables] = readIntervals(problem.variables, "variables");
  const start = list.starts();
  const [{ size: m }, constraints] = readIntervals(problem.subjectTo ?? [], "subjectTo");
  if (problem[sense] === undefined && problem.gradient !== undefined) {
    throw new InputError('The problem has "gradient", but neither "minimize" nor "maximize".');
  }
  if (problem.subjectTo === undefined && (problem.constraints ?? problem.jacobian) !== undefined) {
    throw new InputError('The problem needs "subjectTo", with the bounds of each constraint.');
  }
  if (problem[sense] === undefined && m === 0) {
    throw new InputError('The problem needs "minimize", "maximize" or "subjectTo".');
  }
  const functions = functionsOf(problem, sense, start.length, m);
  return { sense, variables, constraints, start, body: { kind: "callbacks", functions } };
}

function readIntervals(given: unknown, key: "variables" | "subjectTo"): [IntervalList, Intervals] {
  const { names, items } = itemsOf(given) ?? {};
  if (!items)
    throw expected(`"${key}"`, "a list such as [{ lower: 0 }] or an object of them", given);
  const [list, kind] =
    key === "variables"
      ? [new IntervalList("variables"), "Variable"]
      : [new IntervalList("constraints"), "Constraint"];
  items.forEach((item, k) =>
    list.add(item, names ? `${kind} ${quoted(names[k])}` : `${key}[${k}]`),
  );
  return [list, { ...list.bounds(), names }];
}

type Callback = (...inputs: unknown[]) => unknown;

/** The function under `key`; or `absent`, if that is given. */
function callback(problem: Fields, key: string, absent: Callback | false): Callback {
  const given = problem[key];
  if (absent && given === undefined) return absent;
  if (typeof given === "function") return given.bind(problem);
  throw expected(`In a problem with callbacks, "${key}"`, "a function", given);
}

function functionsOf(problem: Fields, sense: Model["sense"], n: number, m: number): Functions {
  const isZero = problem[sense] === undefined;
  const objective = callback(problem, sense, isZero && (() => 0));
  const gradient = callback(problem, "gradient", isZero && (() => new Float64Array(n)));
  const constraints = callback(problem, "constraints", m === 0 && (() => []));
  const jacobian = callback(problem, "jacobian", m === 0 && (() => []));
  const hessian = callback(problem, "hessian", false);
  const A = callbackMatrix({ name: "jacobian", rows: m, columns: n }, problem.jacobianPattern);
  const H = callbackMatrix({ name: "hessian", rows: n, columns: n }, problem.hessianPattern);

  // Each call gets its own x, so that a callback can keep it or write to it without harm.
  return {
    jacobianPattern: A.pattern,
    hessianPattern: H.pattern,
    isLinear: new Uint8Array(m + 1).fill(Number(isZero), m),
    values(x, c) {
      readVector(constraints(x.slice(0, n)), m, "What constraints() returns", c);
      const f = objective(x.slice(0, n));
      if (typeof f !== "number") throw expected(`What ${sense}() returns`, "a number", f);
      return f;
    },
    gradients(x, gradientF, entries) {
      readVector(gradient(x.slice(0, n)), n, "What gradient() returns", gradientF);
      A.read(jacobian(x.slice(0, n)), entries);
    },
    hessian(x, weight, y, entries) {
      H.read(hessian(x.slice(0, n), weight, y.slice(0, m)), entries);
    },
  };
}

function readVector(returned: unknown, length: number, place: string, out: Float64Array): void {
  const list = returnedList(returned, length, place);
  for (let k = 0; k < length; k++) out[k] = numberAt(list, k, place);
}
