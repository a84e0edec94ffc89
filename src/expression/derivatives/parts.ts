import { Batch } from "./batch.ts";
import { groupElements, wholeGroup } from "./groups.ts";
import type { Part } from "./part.ts";
import { Products } from "./products.ts";
import type { Checkpoint, Tape } from "./tape.ts";
import { separate, Terms } from "./terms.ts";

/** Each row is a constant, plus linear terms, plus what the parts add. */
export interface Parts {
  /** Empty if all are zero. */
  readonly constant: Float64Array;
  readonly linear: Terms;
  readonly parts: readonly Part[];
}

/** A tape with fewer nodes, edges and rows than this is quicker to plan whole than to take apart. */
const SMALL_TAPE = 300;

const NO_TERMS = new Terms();

export function divideIntoParts(tape: Tape, checkpoint: Checkpoint): Parts {
  const { constant, linear, products, elements } = separate(tape, checkpoint);
  if (elements.count > 0 && tape.size + tape.start[tape.size] + tape.roots.length < SMALL_TAPE) {
    const parts = [new Batch(wholeGroup(tape), checkpoint)];
    return { constant: NO_TERMS.coefficient, linear: NO_TERMS, parts };
  }
  const parts: Part[] = products.count > 0 ? [new Products(tape, products)] : [];
  for (const group of groupElements(tape, elements, checkpoint))
    parts.push(new Batch(group, checkpoint));
  return { constant, linear, parts };
}
