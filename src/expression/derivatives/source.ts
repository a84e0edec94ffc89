import type { Int, Ints, Reals } from "../../linear/numeric/arrays.ts";
import type { Pattern } from "../../linear/numeric/patterns.ts";
import type { Nodes } from "../numeric/operations.ts";

/** `Formulas` as bare arrays: the nodes of its `Graph`, its roots, and its linear parts. */
export interface Source extends Nodes {
  readonly size: Int;
  readonly value: Reals;
  readonly roots: Ints;
  readonly linear: Pattern;
  readonly linearValue: Reals;
}
