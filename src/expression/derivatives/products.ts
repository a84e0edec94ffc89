import { ints, resident } from "../../linear/heap.ts";
import type { Pattern } from "../../linear/sparse.ts";
import { placeProducts } from "../numeric.generated.ts";
import type { Products } from "../numeric/products.ts";
import type { Part } from "./part.ts";
import type { Tape } from "./tape.ts";
import type { Terms } from "./terms.ts";

const BOTH: Pattern = {
  rows: 1,
  columns: 2,
  start: Int32Array.of(0, 2),
  column: Int32Array.of(0, 1),
};
const MIXED: Pattern = {
  rows: 2,
  columns: 2,
  start: Int32Array.of(0, 0, 1),
  column: Int32Array.of(0),
};

/** The part for terms that are each a product of two variables. */
export function planProducts({ start, operand }: Tape, terms: Terms): Part<Products> {
  const { count, node } = terms;
  const variables = ints(2 * count);
  for (let t = 0; t < count; t++) {
    variables[t] = operand[start[node[t]]];
    variables[count + t] = operand[start[node[t]] + 1];
  }
  const rows = resident(terms.row.subarray(0, count));
  const coefficient = resident(terms.coefficient.subarray(0, count));
  const members = placeProducts({ count, rows, variables, coefficient });
  return { members, jacobianPattern: BOTH, hessianPattern: MIXED };
}
