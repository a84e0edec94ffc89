import { reals } from "../linear/heap.ts";
import {
  affine,
  clipProduct,
  combine,
  divideEntries,
  dot,
  hypot,
  multiplyEntries,
  sumOfDifferences,
  sumOfLogRatios,
} from "../linear/numeric.generated.ts";

/** The whole-vector operations of `Arithmetic` on typed arrays. */
export class Float64Vectors {
  readonly epsilon = Number.EPSILON / 2;
  readonly vector = reals;
  readonly combine = combine;
  readonly affine = affine;
  readonly multiply = multiplyEntries;
  readonly divide = divideEntries;
  readonly hypot = hypot;
  readonly clipProduct = clipProduct;
  readonly dot = dot;
  readonly sumOfDifferences = sumOfDifferences;
  readonly sumOfLogRatios = sumOfLogRatios;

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
}
