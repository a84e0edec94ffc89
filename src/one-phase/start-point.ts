import { printExpression } from "../expression/print.ts";
import { firstUndefined } from "../expression/first-undefined.ts";
import type { Context } from "../method/method.ts";
import { constraintName, variableName } from "../problem/model.ts";
import type { StandardForm } from "../problem/standard-form.ts";

/**
 * Moves x inside its bounds as Wächter and Biegler do: at least `push` times the smaller of the
 * bound's size (or 1) and the interval's width from each.
 */
export function pushIntoBounds({ model, free }: StandardForm, x: Float64Array, push: number): void {
  for (let j = 0; j < x.length; j++) {
    const lower = model.variables.lower[free[j]];
    const upper = model.variables.upper[free[j]];
    const width = upper - lower;
    if (lower > -Infinity) {
      x[j] = Math.max(x[j], lower + push * Math.min(Math.max(1, Math.abs(lower)), width));
    }
    if (upper < Infinity) {
      x[j] = Math.min(x[j], upper - push * Math.min(Math.max(1, Math.abs(upper)), width));
    }
  }
}

/** The caller's x⁰, or else the problem's. */
export function givenStart<V>({ arithmetic, start }: Context<V, unknown>): Float64Array {
  return arithmetic.form.restrict(start.x ?? arithmetic.form.model.start);
}

/** Makes x the current point's. False if a function or a first derivative is not finite there. */
export function moveTo<V>({ arithmetic, point }: Context<V, unknown>, x: Float64Array): boolean {
  arithmetic.assign(point.x, x);
  return arithmetic.evaluate(point) && arithmetic.differentiate(point);
}

/** Names the function that is not finite at the start x and, where it can, the expression to blame. */
export function describeUndefined<V>({ arithmetic }: Context<V, unknown>, x: Float64Array): string {
  const { form, probe } = arithmetic;
  const { model } = form;
  const [row] = probe.undefinedAt(x);
  if (row === undefined) return "A function is not finite at the start.";
  const owner =
    row < form.bodies ? `the constraint ${constraintName(model, row)}` : "the objective";
  const { body } = model;
  const culprit = body.kind === "formulas" && firstUndefined(body, form.expand(x), row);
  if (!culprit) return `The value or the gradient of ${owner} is not finite at the start.`;
  const text = printExpression(body.graph, culprit.node, (j) => variableName(model, j));
  const what = culprit.order === 0 ? text : `the derivative of ${text}`;
  return `In ${owner}, ${what} is not finite at the start. Give another start, or bounds that keep it defined.`;
}
