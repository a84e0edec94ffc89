import type { Functions } from "../expression/functions.ts";
import type { Pattern, SparseMatrix } from "../linear/sparse.ts";
import type { FormulaBody, Model } from "./model.ts";
import type { StandardForm } from "./standard-form.ts";

/**
 * The problem with a variable zᵢ ≥ 0 for each side of a constraint, the rows aᵢ(x) ≤ zᵢ in their
 * order, and then eᵀz ≤ 0. It has the same feasible x, and starts at (x, z).
 */
export function embedViolation(form: StandardForm, x: Float64Array, z: Float64Array): Model {
  const { model, firstBound: sides } = form;
  const { body, variables } = model;
  const lower = new Float64Array(sides + 1).fill(-Infinity);
  const upper = new Float64Array(sides + 1).fill(Infinity).fill(0, sides);
  for (let i = 0; i < sides; i++) (form.factor[i] < 0 ? lower : upper)[i] = form.bound[i];
  return {
    sense: model.sense,
    variables: {
      lower: joined(variables.lower, new Float64Array(sides)),
      upper: joined(variables.upper, new Float64Array(sides).fill(Infinity)),
    },
    constraints: { lower, upper },
    start: joined(x, z),
    body:
      body.kind === "formulas"
        ? embedFormulas(form, body)
        : { kind: "callbacks", functions: embedFunctions(form, body.functions) },
  };
}

function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The embedding's matrix, with each entry's place in the model's, or −1 and its value if it is z's. */
function embedRows(
  form: StandardForm,
  from: Pattern,
): SparseMatrix & { readonly place: readonly number[] } {
  const { firstBound: sides, source, factor } = form;
  const n = from.columns;
  const [start, column, value, place]: number[][] = [[0], [], [], []];
  const add = (j: number, coefficient: number, p: number): void => {
    column.push(j);
    value.push(coefficient);
    place.push(p);
  };
  const copyRow = (k: number): void => {
    for (let p = from.start[k]; p < from.start[k + 1]; p++) add(from.column[p], 0, p);
  };
  for (let i = 0; i < sides; i++) {
    copyRow(source[i]);
    add(n + i, -Math.sign(factor[i]), -1);
    start.push(column.length);
  }
  for (let i = 0; i < sides; i++) add(n + i, 1, -1);
  start.push(column.length);
  if (from.rows > form.bodies) {
    copyRow(form.bodies);
    start.push(column.length);
  }
  return {
    rows: start.length - 1,
    columns: n + sides,
    start: Int32Array.from(start),
    column: Int32Array.from(column),
    value: Float64Array.from(value),
    place,
  };
}

function embedFormulas(form: StandardForm, { graph, roots, linear }: FormulaBody): FormulaBody {
  const matrix = embedRows(form, linear);
  matrix.place.forEach((p, q) => (matrix.value[q] += p < 0 ? 0 : linear.value[p]));
  const sideRoots = Array.from(form.source.subarray(0, form.firstBound), (k) => roots[k]);
  return {
    kind: "formulas",
    graph,
    roots: Int32Array.from([...sideRoots, -1, roots[form.bodies]]),
    linear: matrix,
  };
}

function embedFunctions(form: StandardForm, functions: Functions): Functions {
  const { firstBound: sides, bodies, source, factor } = form;
  const { rows: n, start, column } = functions.hessianPattern;
  const matrix = embedRows(form, functions.jacobianPattern);
  const byBody = new Float64Array(bodies);
  const entries = new Float64Array(functions.jacobianPattern.column.length);
  const hessianStart = new Int32Array(n + sides + 1).fill(column.length);
  hessianStart.set(start);
  const sidesAreLinear = Array.from(source.subarray(0, sides), (k) => functions.isLinear[k]);
  return {
    jacobianPattern: matrix,
    hessianPattern: { rows: n + sides, columns: n + sides, start: hessianStart, column },
    isLinear: Uint8Array.from([...sidesAreLinear, 1, functions.isLinear[bodies]]),
    values(x, c) {
      const f = functions.values(x.subarray(0, n), byBody);
      c[sides] = 0;
      for (let i = 0; i < sides; i++) {
        c[i] = byBody[source[i]] - Math.sign(factor[i]) * x[n + i];
        c[sides] += x[n + i];
      }
      return f;
    },
    gradients(x, gradient, jacobian) {
      functions.gradients(x.subarray(0, n), gradient.fill(0, n, n + sides), entries);
      matrix.place.forEach((p, q) => (jacobian[q] = p < 0 ? matrix.value[q] : entries[p]));
    },
    hessian(x, weight, y, hessian) {
      byBody.fill(0);
      for (let i = 0; i < sides; i++) byBody[source[i]] += y[i];
      functions.hessian(x.subarray(0, n), weight, byBody, hessian);
    },
  };
}
