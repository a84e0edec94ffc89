// The whole-vector operations that `Arithmetic` describes.
import type { Int, Ints, Real, Reals } from "./arrays.ts";

export function combine(out: Reals, alpha: Real, u: Reals, beta: Real, v: Reals): void {
  for (let i = 0, n = out.length; i < n; i++) out[i] = alpha * u[i] + beta * v[i];
}

export function affine(out: Reals, alpha: Real, u: Reals, beta: Real): void {
  for (let i = 0, n = out.length; i < n; i++) out[i] = alpha * u[i] + beta;
}

export function multiplyEntries(out: Reals, u: Reals, v: Reals): void {
  for (let i = 0, n = out.length; i < n; i++) out[i] = u[i] * v[i];
}

export function divideEntries(out: Reals, u: Reals, v: Reals): void {
  for (let i = 0, n = out.length; i < n; i++) out[i] = u[i] / v[i];
}

export function hypot(out: Reals, u: Reals, c: Real): void {
  for (let i = 0, n = out.length; i < n; i++) out[i] = Math.sqrt(u[i] * u[i] + c * c);
}

export function clipProduct(out: Reals, v: Reals, low: Real, high: Real): void {
  for (let i = 0, n = out.length; i < n; i++) {
    const product = out[i] * v[i];
    if (product < low) out[i] = low / v[i];
    else if (product > high) out[i] = high / v[i];
  }
}

export function dot(u: Reals, v: Reals): Real {
  let sum: Real = 0;
  for (let i = 0, n = u.length; i < n; i++) sum += u[i] * v[i];
  return sum;
}

export function sumOfDifferences(u: Reals, v: Reals): Real {
  let sum: Real = 0;
  for (let i = 0, n = u.length; i < n; i++) sum += u[i] - v[i];
  return sum;
}

/** Ratios are multiplied while their product stays far from overflow, to save logarithms. */
export function sumOfLogRatios(u: Reals, v: Reals): Real {
  let sum: Real = 0;
  let product: Real = 1;
  for (let i = 0, n = u.length; i < n; i++) {
    product *= u[i] / v[i];
    if (product > 1e-30 && product < 1e30) continue;
    sum += Math.log(product);
    product = 1;
  }
  return sum + Math.log(product);
}

/** ‖v‖∞, which is NaN if an entry is. */
export function normInf(v: Reals): Real {
  let norm: Real = 0;
  for (let i = 0, n = v.length; i < n; i++) {
    const size = Math.abs(v[i]);
    if (!(size <= norm)) {
      if (size !== size) return NaN;
      norm = size;
    }
  }
  return norm;
}

export function allFinite(v: Reals): boolean {
  let sum: Real = 0;
  for (let i = 0, n = v.length; i < n; i++) sum += v[i] - v[i];
  return sum === 0;
}

/** out[to + l] ← from[p + l]. Unlike `set` with `subarray`, this allocates nothing. */
export function copy(out: Reals, to: Int, from: Reals, p: Int, length: Int): void {
  for (const end = p + length; p < end;) out[to++] = from[p++];
}

/** outₖ ← from[placesₖ] */
export function pick(out: Reals, from: Reals, places: Ints): void {
  for (let k = 0, n = places.length; k < n; k++) out[k] = from[places[k]];
}
