/** The whole-vector operations of `Arithmetic` on typed arrays. */
export class Float64Vectors {
  readonly epsilon = Number.EPSILON / 2;

  vector(length: number): Float64Array {
    return new Float64Array(length);
  }

  numbers(v: Float64Array): Float64Array {
    return v;
  }

  strings(v: Float64Array): string[] {
    return Array.from(v, String);
  }

  assign(out: Float64Array, values: Float64Array): void {
    out.set(values);
  }

  copy(out: Float64Array, v: Float64Array): void {
    out.set(v);
  }

  combine(out: Float64Array, alpha: number, u: Float64Array, beta: number, v: Float64Array): void {
    for (let i = 0, n = out.length; i < n; i++) out[i] = alpha * u[i] + beta * v[i];
  }

  affine(out: Float64Array, alpha: number, u: Float64Array, beta: number): void {
    for (let i = 0, n = out.length; i < n; i++) out[i] = alpha * u[i] + beta;
  }

  multiply(out: Float64Array, u: Float64Array, v: Float64Array): void {
    for (let i = 0, n = out.length; i < n; i++) out[i] = u[i] * v[i];
  }

  divide(out: Float64Array, u: Float64Array, v: Float64Array): void {
    for (let i = 0, n = out.length; i < n; i++) out[i] = u[i] / v[i];
  }

  hypot(out: Float64Array, u: Float64Array, c: number): void {
    for (let i = 0, n = out.length; i < n; i++) out[i] = Math.sqrt(u[i] * u[i] + c * c);
  }

  clipProduct(out: Float64Array, v: Float64Array, low: number, high: number): void {
    for (let i = 0, n = out.length; i < n; i++) {
      const product = out[i] * v[i];
      if (product < low) out[i] = low / v[i];
      else if (product > high) out[i] = high / v[i];
    }
  }

  dot(u: Float64Array, v: Float64Array): number {
    let sum = 0;
    for (let i = 0, n = u.length; i < n; i++) sum += u[i] * v[i];
    return sum;
  }

  sumOfDifferences(u: Float64Array, v: Float64Array): number {
    let sum = 0;
    for (let i = 0, n = u.length; i < n; i++) sum += u[i] - v[i];
    return sum;
  }

  /** Ratios are multiplied while their product stays far from overflow, to save logarithms. */
  sumOfLogRatios(u: Float64Array, v: Float64Array): number {
    let sum = 0;
    let product = 1;
    for (let i = 0, n = u.length; i < n; i++) {
      product *= u[i] / v[i];
      if (product > 1e-30 && product < 1e30) continue;
      sum += Math.log(product);
      product = 1;
    }
    return sum + Math.log(product);
  }
}

export function allFinite(v: Float64Array): boolean {
  let sum = 0;
  for (let i = 0, n = v.length; i < n; i++) sum += v[i] - v[i];
  return sum === 0;
}
