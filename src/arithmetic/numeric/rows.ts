import type { Int, Ints, Reals } from "../../linear/numeric/arrays.ts";
import { addTransposeProduct, multiply, type Pattern } from "../../linear/numeric/patterns.ts";
import { allFinite } from "../../linear/numeric/vectors.ts";

/** The rows aᵢ = factorᵢ·(u[sourceᵢ] − boundᵢ) of `StandardForm`, where u = (c(x), x). */
export interface RowMap {
  readonly firstBound: Int;
  readonly source: Ints;
  readonly factor: Reals;
  readonly bound: Reals;
  /** That of ∇c(x). */
  readonly jacobianPattern: Pattern;
  /** Room for one entry a constraint. */
  readonly byBody: Reals;
}

/** Fills a, given c(x) in `byBody`. False when it is not finite. */
export function rowValues(rows: RowMap, a: Reals, x: Reals): boolean {
  const { firstBound, source, factor, bound, byBody } = rows;
  const bodies = byBody.length;
  for (let i = 0; i < firstBound; i++) a[i] = factor[i] * (byBody[source[i]] - bound[i]);
  for (let i = firstBound, m = source.length; i < m; i++)
    a[i] = factor[i] * (x[source[i] - bodies] - bound[i]);
  return allFinite(a);
}

/** out ← Au */
export function rowProduct(rows: RowMap, out: Reals, jacobian: Reals, u: Reals): void {
  const { firstBound, source, factor, byBody } = rows;
  const bodies = byBody.length;
  multiply(byBody, rows.jacobianPattern, jacobian, u);
  for (let i = 0; i < firstBound; i++) out[i] = factor[i] * byBody[source[i]];
  for (let i = firstBound, m = source.length; i < m; i++)
    out[i] = factor[i] * u[source[i] - bodies];
}

/** out ← Aᵀy */
export function rowTransposeProduct(rows: RowMap, out: Reals, jacobian: Reals, y: Reals): void {
  const { firstBound, source, factor, byBody } = rows;
  const bodies = byBody.length;
  sumBySource(rows, byBody, y, firstBound);
  out.fill(0);
  for (let i = firstBound, m = source.length; i < m; i++)
    out[source[i] - bodies] += factor[i] * y[i];
  addTransposeProduct(out, rows.jacobianPattern, jacobian, byBody);
}

/** outₖ ← Σ factorᵢyᵢ over those of the first `count` rows whose source is k. */
export function sumBySource(rows: RowMap, out: Reals, y: Reals, count: Int): void {
  const { source, factor } = rows;
  out.fill(0);
  for (let i = 0; i < count; i++) out[source[i]] += factor[i] * y[i];
}
