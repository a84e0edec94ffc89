import type { Functions } from "../expression/functions.ts";
import { ints, reals, resident } from "../linear/heap.ts";
import { pick } from "../linear/numeric.generated.ts";
import { type Pattern, residentPattern } from "../linear/sparse.ts";
import type { StandardForm } from "../problem/standard-form.ts";

/** The model's functions as functions of x alone, the fixed variables being constants. */
export function freeFunctions(whole: Functions, form: StandardForm): Functions {
  const { n, free } = form;
  const { lower } = form.model.variables;
  if (n === lower.length) return whole;

  const all = reals(lower.length);
  all.set(lower);
  const freePlaces = resident(free);
  const place = new Int32Array(all.length).fill(-1);
  free.forEach((j, k) => (place[j] = k));
  const everyRow = Int32Array.from({ length: form.bodies }, (_, i) => i);
  const first = submatrix(whole.jacobianPattern, everyRow, place, n);
  const second = submatrix(whole.hessianPattern, free, place, n);
  const wholeGradient = reals(all.length);
  const wholeJacobian = reals(whole.jacobianPattern.column.length);
  const wholeHessian = reals(whole.hessianPattern.column.length);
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
      pick(gradient, wholeGradient, freePlaces);
      pick(jacobian, wholeJacobian, first.kept);
    },
    hessian(x, weight, y, hessian) {
      whole.hessian(expand(x), weight, y, wholeHessian);
      pick(hessian, wholeHessian, second.kept);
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
  const start = ints(rows.length + 1);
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
    pattern: residentPattern({
      rows: rows.length,
      columns,
      start,
      column: column.subarray(0, size),
    }),
    kept: resident(kept.subarray(0, size)),
  };
}
