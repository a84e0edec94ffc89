import { isPlaced, resident } from "./heap.ts";
import { placePattern } from "./numeric.generated.ts";
import type { Pattern } from "./numeric/patterns.ts";

export { addTransposeProduct, multiply, multiplySymmetric } from "./numeric/patterns.ts";
export { compress } from "./symbolic/compress.ts";
export type { Pattern };

/** A pattern with a value for each of its entries. */
export interface SparseMatrix extends Pattern {
  readonly value: Float64Array;
}

/** The pattern, or a copy that WebAssembly can read. */
export function residentPattern(pattern: Pattern): Pattern {
  if (isPlaced(pattern)) return pattern;
  const { rows, columns, start, column } = pattern;
  return placePattern({ rows, columns, start: resident(start), column: resident(column) });
}
