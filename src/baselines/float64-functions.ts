import { freeFunctions } from "../arithmetic/free-functions.ts";
import { compile } from "../expression/compile.ts";
import type { Functions } from "../expression/functions.ts";
import type { Pattern } from "../linear/sparse.ts";
import type { StandardForm } from "../problem/standard-form.ts";

/** The model's objective and constraints as functions of the variables that are not fixed. */
export function float64Functions(form: StandardForm, checkpoint: () => void): Functions {
  const { body } = form.model;
  const whole = body.kind === "formulas" ? compile(body, { checkpoint }) : body.functions;
  return freeFunctions(whole, form);
}

/**
 * The functions of a problem with more variables, which enter only its constraints, linearly.
 * Constraint i is body `source[i]` of the original plus `sign[i]` times variable `extra[i]`, or that
 * body alone where `extra[i]` is −1. The objective is the original's.
 */
export function withExtraVariables(
  original: Functions,
  variables: number,
  { source, extra, sign }: { source: Int32Array; extra: Int32Array; sign: Float64Array },
): Functions {
  const { rows: bodies, columns: n, start, column } = original.jacobianPattern;
  const byBody = new Float64Array(bodies);
  const entries = new Float64Array(column.length);
  return {
    jacobianPattern: extendedRows(original.jacobianPattern, variables, source, extra),
    hessianPattern: withEmptyRows(original.hessianPattern, variables),
    isLinear: Uint8Array.from([...source, bodies], (k) => original.isLinear[k]),
    values(x, c) {
      const f = original.values(x.subarray(0, n), byBody);
      source.forEach((k, i) => (c[i] = byBody[k] + (extra[i] < 0 ? 0 : sign[i] * x[extra[i]])));
      return f;
    },
    gradients(x, gradient, jacobian) {
      original.gradients(x.subarray(0, n), gradient.fill(0, n, variables), entries);
      for (let i = 0, q = 0; i < source.length; i++) {
        for (let p = start[source[i]]; p < start[source[i] + 1]; p++) jacobian[q++] = entries[p];
        if (extra[i] >= 0) jacobian[q++] = sign[i];
      }
    },
    hessian(x, weight, y, hessian) {
      byBody.fill(0);
      source.forEach((k, i) => (byBody[k] += y[i]));
      original.hessian(x.subarray(0, n), weight, byBody, hessian);
    },
  };
}

function extendedRows(
  from: Pattern,
  columns: number,
  source: Int32Array,
  extra: Int32Array,
): Pattern {
  const rows = source.length;
  const start = new Int32Array(rows + 1);
  source.forEach((k, i) => {
    start[i + 1] = start[i] + from.start[k + 1] - from.start[k] + (extra[i] < 0 ? 0 : 1);
  });
  const column = new Int32Array(start[rows]);
  source.forEach((k, i) => {
    column.set(from.column.subarray(from.start[k], from.start[k + 1]), start[i]);
    if (extra[i] >= 0) column[start[i + 1] - 1] = extra[i];
  });
  return { rows, columns, start, column };
}

function withEmptyRows(from: Pattern, size: number): Pattern {
  const start = new Int32Array(size + 1).fill(from.start[from.rows]);
  start.set(from.start);
  return { rows: size, columns: size, start, column: from.column };
}
