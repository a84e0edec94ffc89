import {
  bytes,
  type Int,
  type Ints,
  ints,
  type Real,
  type Reals,
  reals,
} from "../../linear/numeric/arrays.ts";
import { Op } from "../numeric/op.ts";
import { largerCapacity } from "./integers.ts";
import { type Checkpoint, CHECKPOINT_MASK, type Tape } from "./tape.ts";

/** Terms coefficient·node, each of which belongs to a row, in the order of the rows. */
export class Terms {
  count: Int = 0;
  row: Ints = ints(0);
  node: Ints = ints(0);
  coefficient: Reals = reals(0);

  add(row: Int, node: Int, coefficient: Real): void {
    if (this.count === this.row.length) this.grow();
    this.row[this.count] = row;
    this.node[this.count] = node;
    this.coefficient[this.count++] = coefficient;
  }

  private grow(): void {
    const { row, node, coefficient } = this;
    const capacity = largerCapacity(this.count);
    this.row = ints(capacity);
    this.node = ints(capacity);
    this.coefficient = reals(capacity);
    this.row.set(row);
    this.node.set(node);
    this.coefficient.set(coefficient);
  }
}

/** Each row of a tape as a constant plus multiples of nodes of three kinds. */
export interface Separated {
  readonly constant: Reals;
  /** Variables. */
  readonly linear: Terms;
  /** Products of two variables. */
  readonly products: Terms;
  /** Everything else. */
  readonly elements: Terms;
}

/**
 * Opens the sums and the divisions by constants at the top of every row. A shared one is opened
 * only the first time, and is an element after that, which keeps the work linear.
 */
export function separate(tape: Tape, checkpoint: Checkpoint): Separated {
  const { variables: one, op, start, operand, coefficient, roots } = tape;
  const constant = reals(roots.length);
  const linear = new Terms();
  const products = new Terms();
  const elements = new Terms();
  const isOpened = bytes(tape.size);
  // The sums of this row that have been met but not read.
  const waiting = new Terms();
  for (let i = 0, work = 0; i < roots.length; i++) {
    // The term in hand is scale·k, and the edges e … end of the sum being read come next.
    let k = roots[i];
    for (let scale: Real = 1, sumScale: Real = 1, e = 0, end = 0; k >= 0;) {
      if ((++work & CHECKPOINT_MASK) === 0) checkpoint();
      if (k === one) {
        constant[i] += scale;
      } else if (k < one) {
        linear.add(i, k, scale);
      } else if (op[k] === Op.multiply) {
        (operand[start[k]] < one && operand[start[k] + 1] < one ? products : elements).add(
          i,
          k,
          scale,
        );
      } else if (op[k] === Op.sum && !isOpened[k]) {
        isOpened[k] = 1;
        waiting.add(i, k, scale);
      } else if (op[k] === Op.divide && !isOpened[k] && isNumber(tape, operand[start[k] + 1])) {
        isOpened[k] = 1;
        const divisor = operand[start[k] + 1];
        if (divisor !== one) scale /= coefficient[start[divisor]];
        k = operand[start[k]];
        continue;
      } else {
        elements.add(i, k, scale);
      }
      if (e === end) {
        if (waiting.count === 0) break;
        const sum = waiting.node[--waiting.count];
        sumScale = waiting.coefficient[waiting.count];
        e = start[sum];
        end = start[sum + 1];
      }
      k = operand[e];
      scale = sumScale * coefficient[e++];
    }
  }
  return { constant, linear, products, elements };
}

/** Is node k the number 1, or a sum with that as its only term? */
function isNumber({ variables: one, op, start, operand }: Tape, k: Int): boolean {
  return (
    k === one || (op[k] === Op.sum && start[k + 1] === start[k] + 1 && operand[start[k]] === one)
  );
}
