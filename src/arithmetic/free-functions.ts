import type { Functions } from "../expression/functions.ts";
import type { Pattern } from "../linear/sparse.ts";
import type { StandardForm } from "../problem/standard-form.ts";

/** The model's functions as functions of x alone, the fixed variables being constants. */
export function freeFunctions(whole: Functions, form: StandardForm): Functions {
  const { n, free } = form;
  const all = form.model.variables.lower.slice();
  if (n === all.length) return whole;

  const place = new Int32Array(all.length).fill(-1);
  free.forEach((j, k) => (place[j] = k));
  const everyRow = Int32Array.from({ length: form.bodies }, (_, i) => i);
  const first = submatrix(whole.jacobianPattern, everyRow, place, n);
  const second = submatrix(whole.hessianPattern, free, place, n);
  const wholeGradient = new Float64Array(all.length);
  const wholeJacobian = new Float64Array(whole.jacobianPattern.column.length);
  const wholeHessian = new Float64Array(whole.hessianPattern.column.length);
  const expand = (x: Float64Array): Float64Array => {
    for (let j = 0; j < n; j++) all[free[j]] = x[j];
    return all;
  };
  return {
    jacobianPattern: first.pattern,
    hessianPattern: second.pattern,
    isLinear: whole.isLinear,
    values: (x, c) => whole.values(expand(x), c),
    gradients(x, gradient, jacobian) {
      whole.gradients(expand(x), wholeGradient, wholeJacobian);
      gather(gradient, wholeGradient, free);
      gather(jacobian, wholeJacobian, first.kept);
    },
    hessian(x, weight, y, hessian) {
      whole.hessian(expand(x), weight, y, wholeHessian);
      gather(hessian, wholeHessian, second.kept);
    },
  };
}

/** The given rows, with each column j renamed `place[j]`, or dropped where that is −1. */
function submatrix(
  whole: Pattern,
  rows: Int32Array,
  place: Int32Array,
  columns: number,
): { pattern: Pattern; kept: Int32Array } {
  const start = new Int32Array(rows.length + 1);
  const kept = new Int32Array(whole.column.length);
  const column = new Int32Array(whole.column.length);
  let size = 0;
  for (let i = 0; i < rows.length; i++) {
    for (let p = whole.start[rows[i]]; p < whole.start[rows[i] + 1]; p++) {
      if (place[whole.column[p]] < 0) continue;
      kept[size] = p;
      column[size++] = place[whole.column[p]];
    }
    start[i + 1] = size;
  }
  return {
    pattern: { rows: rows.length, columns, start, column: column.subarray(0, size) },
    kept: kept.subarray(0, size),
  };
}

function gather(out: Float64Array, from: Float64Array, places: Int32Array): void {
  for (let k = 0; k < places.length; k++) out[k] = from[places[k]];
}
