import type { Arithmetic, Point } from "../arithmetic/arithmetic.ts";

/**
 * What the regulariser (6) is computed with:
 *
 *     r(x) = β₁₀ Σ hⱼ − β₁₁ eᵀa(x),   hⱼ = √(xⱼ² + 1/β₁₀²).
 */
export interface RegularizerSpace<V> {
  readonly arithmetic: Arithmetic<V>;
  readonly options: { readonly beta10: number; readonly beta11: number };
  /** Two vectors of n entries and one of m, which are overwritten. */
  readonly scratch: Readonly<Record<"n1" | "n2" | "m1", V>>;
}

/** r(x⁺) − r(x), term by term, since each term of r is about 1 and would swamp the change. */
export function regularizerChange<V>(
  { arithmetic, options, scratch }: RegularizerSpace<V>,
  from: Point<V>,
  to: Point<V>,
): number {
  arithmetic.hypot(scratch.n1, to.x, 1 / options.beta10);
  arithmetic.hypot(scratch.n2, from.x, 1 / options.beta10);
  return (
    options.beta10 * arithmetic.sumOfDifferences(scratch.n1, scratch.n2) -
    options.beta11 * arithmetic.sumOfDifferences(to.a, from.a)
  );
}

/** out ← ∇r = β₁₀ x/h − β₁₁Aᵀe. */
export function regularizerGradient<V>(
  { arithmetic, options, scratch }: RegularizerSpace<V>,
  out: V,
  point: Point<V>,
): void {
  arithmetic.affine(scratch.m1, 0, point.a, 1);
  arithmetic.transposeProduct(out, point, scratch.m1);
  arithmetic.hypot(scratch.n1, point.x, 1 / options.beta10);
  arithmetic.divide(scratch.n1, point.x, scratch.n1);
  arithmetic.combine(out, options.beta10, scratch.n1, -options.beta11, out);
}

/**
 * ∇²L + t∇²r, in the two parts that `NewtonSystem.form` takes: the multipliers z = y − tβ₁₁e, and
 * the diagonal t/(β₁₀h³). They are left in the scratch vectors.
 */
export function regularizedHessian<V>(
  { arithmetic, options, scratch }: RegularizerSpace<V>,
  point: Point<V>,
  t: number,
): { z: V; diagonal: V } {
  const { n1: diagonal, n2: h, m1: z } = scratch;
  arithmetic.affine(z, 1, point.y, -t * options.beta11);
  arithmetic.hypot(h, point.x, 1 / options.beta10);
  arithmetic.affine(diagonal, 0, h, t / options.beta10);
  for (let power = 0; power < 3; power++) arithmetic.divide(diagonal, diagonal, h);
  return { z, diagonal };
}
