import { NumericalFailure } from "../method/method.ts";
import { balancedStart, firstShares, spreadLinearStart } from "./practical/balanced-start.ts";
import {
  directions,
  displaced,
  findDefinedPoint,
  hasFlatViolatedRow,
} from "./practical/repair-start.ts";
import { scaleProblem } from "./practical/scaling.ts";
import { givenMultipliers, warmStart } from "./practical/warm-start.ts";
import { describeUndefined, givenStart, moveTo, pushIntoBounds } from "./start-point.ts";
import { paperStart } from "./start.ts";
import type { State } from "./state.ts";

/** Makes the current point one that meets (7). Returns the name of any repair that x⁰ needed. */
export function chooseStart<V>(state: State<V>): string | undefined {
  const { arithmetic, context, options } = state;
  const { y, mu, w, duals } = context.start;
  // The caller's y⁰, μ⁰ and w belong to x⁰ and to the problem as they stand.
  const isSupplied = y !== undefined || mu !== undefined || w !== undefined;
  if (duals && !isSupplied) {
    const x = givenStart(context);
    scaleProblem(state, x);
    if (warmStart(state, x, givenMultipliers(state, x, duals))) return "warm";
  }

  state.checkpoint();
  let x = givenStart(context);
  if (!isSupplied || !isInsideBounds(state, x))
    pushIntoBounds(arithmetic.form, x, options.boundPush);
  let note: string | undefined;
  if (!moveTo(context, x)) {
    const defined = options.repairStart && findDefinedPoint(state, x);
    if (!defined) throw new NumericalFailure(describeUndefined(context, x));
    [x, note] = [defined, "moved to where the functions are defined"];
  }
  if (options.repairStart && !isSupplied && hasFlatViolatedRow(state)) {
    const moved = displaced(state, x, 0.1, directions[0]);
    if (moveTo(context, moved)) [x, note] = [moved, "moved off a point with no gradient"];
  }
  if (!isSupplied) scaleProblem(state, x);
  moveTo(context, x);
  if (isSupplied || options.startRule === "paper") {
    paperStart(state);
  } else {
    spreadLinearStart(state);
    balancedStart(state, firstShares(arithmetic.form));
  }
  return note;
}

/** Whether x is strictly inside its bounds, once the caller's own w has shifted them. */
function isInsideBounds<V>({ arithmetic, context }: State<V>, x: Float64Array): boolean {
  const { m, firstBound, bodies, source, factor, bound } = arithmetic.form;
  const { w } = context.start;
  for (let i = firstBound; i < m; i++) {
    const isShifted = typeof w === "object" && w[i] > 0;
    if (!isShifted && factor[i] * (x[source[i] - bodies] - bound[i]) >= 0) return false;
  }
  return true;
}
