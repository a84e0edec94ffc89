import { reals, resident } from "../../linear/heap.ts";
import type { Batch } from "../numeric/batch.ts";
import type { Products } from "../numeric/products.ts";
import { planBatch } from "./batch.ts";
import { groupElements, wholeGroup } from "./groups.ts";
import type { Part } from "./part.ts";
import { planProducts } from "./products.ts";
import type { Checkpoint, Tape } from "./tape.ts";
import { separate, Terms } from "./terms.ts";

/** Each row is a constant, plus linear terms, plus what the parts add. */
export interface Parts {
  /** Empty if all are zero. */
  readonly constant: Float64Array;
  readonly linear: Terms;
  readonly products: Part<Products>;
  readonly batches: readonly Part<Batch>[];
}

/** A tape with fewer nodes, edges and rows than this is quicker to plan whole than to take apart. */
const SMALL_TAPE = 300;

const NO_TERMS = new Terms();

export function divideIntoParts(tape: Tape, checkpoint: Checkpoint): Parts {
  const { constant, linear, products, elements } = separate(tape, checkpoint);
  if (elements.count > 0 && tape.size + tape.start[tape.size] + tape.roots.length < SMALL_TAPE) {
    const batches = [planBatch(wholeGroup(tape), checkpoint)];
    return {
      constant: reals(0),
      linear: NO_TERMS,
      products: planProducts(tape, NO_TERMS),
      batches,
    };
  }
  const batches = groupElements(tape, elements, checkpoint).map((group) =>
    planBatch(group, checkpoint),
  );
  return { constant: resident(constant), linear, products: planProducts(tape, products), batches };
}
