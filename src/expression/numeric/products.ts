import type { Int, Ints, Reals } from "../../linear/numeric/arrays.ts";

/** The terms coefficient·xᵢ·xⱼ, where i and j may be equal. They are data, and need no tape. */
export interface Products {
  readonly count: Int;
  /** As in `Members`. */
  readonly rows: Ints;
  readonly variables: Ints;
  readonly coefficient: Reals;
}

export function addProductValues(products: Products, x: Reals, sums: Reals): void {
  const { count, rows, variables, coefficient } = products;
  for (let t = 0; t < count; t++) {
    sums[rows[t]] += coefficient[t] * (x[variables[t]] * x[variables[count + t]]);
  }
}

export function addProductJacobian(
  products: Products,
  x: Reals,
  jacobian: Reals,
  place: Ints,
): void {
  const { count, variables, coefficient } = products;
  for (let t = 0; t < count; t++) {
    jacobian[place[t]] += coefficient[t] * x[variables[count + t]];
    jacobian[place[count + t]] += coefficient[t] * x[variables[t]];
  }
}

export function addProductHessian(
  products: Products,
  weights: Reals,
  hessian: Reals,
  place: Ints,
): void {
  const { count, rows, variables, coefficient } = products;
  for (let t = 0; t < count; t++) {
    const weight = variables[t] === variables[count + t] ? 2 * weights[rows[t]] : weights[rows[t]];
    if (weight !== 0) hessian[place[t]] += weight * coefficient[t];
  }
}
