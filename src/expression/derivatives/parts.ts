import { type Reals, reals } from "../../linear/numeric/arrays.ts";
import type { Batch } from "../numeric/batch.ts";
import type { Products } from "../numeric/products.ts";
import { type Group, planBatch } from "./batch.ts";
import { groupElements, wholeGroup } from "./groups.ts";
import type { Part } from "./part.ts";
import { productPart, productsOf } from "./products.ts";
import type { Checkpoint, Tape } from "./tape.ts";
import { separate, Terms } from "./terms.ts";

/** Each row is a constant, plus linear terms, plus what the parts add. */
export interface Parts {
  /** Empty if all are zero. */
  readonly constant: Reals;
  readonly linear: Terms;
  readonly products: Products;
  readonly batches: Batch[];
  /** That of the products, and then that of each batch. */
  readonly parts: Part[];
}

/** A tape with fewer nodes, edges and rows than this is quicker to plan whole than to take apart. */
const SMALL_TAPE = 300;

export function divideIntoParts(tape: Tape, checkpoint: Checkpoint): Parts {
  const { constant, linear, products, elements } = separate(tape, checkpoint);
  if (elements.count > 0 && tape.size + tape.start[tape.size] + tape.roots.length < SMALL_TAPE) {
    const none = new Terms();
    return partsOf(reals(0), none, productsOf(tape, none), [wholeGroup(tape)], checkpoint);
  }
  const groups = groupElements(tape, elements, checkpoint);
  return partsOf(constant, linear, productsOf(tape, products), groups, checkpoint);
}

function partsOf(
  constant: Reals,
  linear: Terms,
  products: Products,
  groups: readonly Group[],
  checkpoint: Checkpoint,
): Parts {
  const batches: Batch[] = [];
  const parts = [productPart(products)];
  for (let k = 0; k < groups.length; k++) {
    const { batch, part } = planBatch(groups[k], checkpoint);
    batches.push(batch);
    parts.push(part);
  }
  return { constant, linear, products, batches, parts };
}
