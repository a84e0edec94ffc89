import type { Functions } from "../expression/functions.ts";
import type { Pattern } from "../linear/sparse.ts";
import { irregular } from "./differences.ts";

/** Calls `visit` with the row, the column and the place of each entry. */
function forEachEntry(pattern: Pattern, visit: (i: number, j: number, p: number) => void): void {
  for (let i = 0; i < pattern.rows; i++) {
    for (let p = pattern.start[i]; p < pattern.start[i + 1]; p++) visit(i, pattern.column[p], p);
  }
}

/** An entry of the Hessian that is not the weighted sum of the functions' own. */
export interface Misweighted {
  readonly i: number;
  readonly j: number;
  readonly given: number;
  readonly sum: number;
}

/**
 * The derivatives that callbacks give at x, function by function; function m is the objective. The
 * first derivative of function k by variable i has the key k·n + i.
 */
export class GivenDerivatives {
  /** The key of each first derivative that the Jacobian's pattern has, then of the gradient's. */
  readonly keys: number[] = [];
  readonly first = new Map<number, number>();
  /** For each variable j, the nonzero derivatives by j of those with i ≥ j, under the same keys. */
  readonly second: Map<number, number>[];
  readonly misweighted: Misweighted[] = [];
  private readonly functions: Functions;
  private readonly n: number;
  private readonly m: number;

  constructor(functions: Functions, x: Float64Array) {
    const { rows: m, columns: n } = functions.jacobianPattern;
    [this.functions, this.n, this.m] = [functions, n, m];
    forEachEntry(functions.jacobianPattern, (k, i) => this.keys.push(k * n + i));
    for (let i = 0; i < n; i++) this.keys.push(m * n + i);
    const values = this.valuesAndGradients(x);
    this.keys.forEach((key, p) => this.first.set(key, values[m + 1 + p]));
    this.second = Array.from({ length: n }, () => new Map());
    this.separateHessians(x);
  }

  /** c(x), f(x), and then the first derivatives in the order of `keys`. */
  valuesAndGradients(x: Float64Array): Float64Array {
    const { functions, n, m } = this;
    const all = new Float64Array(m + 1 + this.keys.length);
    all[m] = functions.values(x, all);
    functions.gradients(x, all.subarray(-n), all.subarray(m + 1, -n));
    return all;
  }

  private separateHessians(x: Float64Array): void {
    const { functions, n, m } = this;
    const pattern = functions.hessianPattern;
    const hessian = (weights: Float64Array): Float64Array => {
      const entries = new Float64Array(pattern.column.length);
      functions.hessian(x, weights[m], weights, entries);
      return entries;
    };
    const zeros = new Float64Array(m + 1);
    const weights = zeros.map((_, k) => (k < m && k % 2 === 0 ? -1 : 1) * (2 + irregular(k)));
    const [sum, size] = [0, 1].map(() => new Float64Array(pattern.column.length));
    for (let k = 0; k <= m; k++) {
      const own = hessian(zeros.with(k, 1));
      forEachEntry(pattern, (i, j, p) => {
        if (own[p] !== 0) this.second[j].set(k * n + i, own[p]);
        sum[p] += weights[k] * own[p];
        size[p] += Math.abs(weights[k] * own[p]);
      });
    }
    const [none, mixed] = [hessian(zeros), hessian(weights)];
    forEachEntry(pattern, (i, j, p) => {
      if (Math.abs(none[p]) > 0) this.misweighted.push({ i, j, given: none[p], sum: 0 });
      else if (Math.abs(mixed[p] - sum[p]) > 1e-8 * size[p]) {
        this.misweighted.push({ i, j, given: mixed[p], sum: sum[p] });
      }
    });
  }
}
