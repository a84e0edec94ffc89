import { ints } from "../../linear/numeric/arrays.ts";
import type { Pattern } from "../../linear/numeric/patterns.ts";
import type { Products } from "../numeric/products.ts";
import { identity } from "./integers.ts";
import type { Part } from "./part.ts";
import type { Tape } from "./tape.ts";
import type { Terms } from "./terms.ts";

/** The data of terms that are each a product of two variables. */
export function productsOf({ start, operand }: Tape, terms: Terms): Products {
  const { count, node } = terms;
  const variables = ints(2 * count);
  for (let t = 0; t < count; t++) {
    variables[t] = operand[start[node[t]]];
    variables[count + t] = operand[start[node[t]] + 1];
  }
  const rows = terms.row.subarray(0, count);
  const coefficient = terms.coefficient.subarray(0, count);
  return { count, rows, variables, coefficient };
}

/** A product's gradient has both its variables, and its Hessian the mixed entry. */
export function productPart({ count, rows, variables }: Products): Part {
  const both: Pattern = { rows: 1, columns: 2, start: ints(2).fill(2, 1), column: identity(2) };
  const mixed: Pattern = { rows: 2, columns: 2, start: ints(3).fill(1, 2), column: ints(1) };
  return { count, rows, variables, jacobianPattern: both, hessianPattern: mixed };
}
