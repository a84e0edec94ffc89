import { Op } from "../graph.ts";
import { type Checkpoint, CHECKPOINT_MASK, type Tape } from "./tape.ts";

/** Terms coefficient·node, each of which belongs to a row, in the order of the rows. */
export class Terms {
  count = 0;
  readonly row: Int32Array;
  readonly node: Int32Array;
  readonly coefficient: Float64Array;

  constructor(capacity: number) {
    this.row = new Int32Array(capacity);
    this.node = new Int32Array(capacity);
    this.coefficient = new Float64Array(capacity);
  }

  add(row: number, node: number, coefficient: number): void {
    this.row[this.count] = row;
    this.node[this.count] = node;
    this.coefficient[this.count++] = coefficient;
  }
}

/** Each row of a tape as a constant, plus multiples of variables, plus multiples of elements. */
export interface Separated {
  readonly constant: Float64Array;
  readonly linear: Terms;
  readonly elements: Terms;
}

/**
 * Opens the sums and the divisions by constants at the top of every row. A shared one is opened
 * only the first time, and is an element after that, which keeps the work linear.
 */
export function separate(tape: Tape, checkpoint: Checkpoint): Separated {
  const { variables: one, op, start, operand, coefficient, roots } = tape;
  const capacity = start[tape.size] + roots.length;
  const constant = new Float64Array(roots.length);
  const linear = new Terms(capacity);
  const elements = new Terms(capacity);
  const isOpened = new Uint8Array(tape.size);
  // A queue of the terms of one row.
  const queue = new Terms(capacity);
  for (let i = 0, work = 0; i < roots.length; i++) {
    queue.count = 0;
    if (roots[i] >= 0) queue.add(i, roots[i], 1);
    for (let t = 0; t < queue.count; t++) {
      if ((++work & CHECKPOINT_MASK) === 0) checkpoint();
      const k = queue.node[t];
      const scale = queue.coefficient[t];
      if (k === one) {
        constant[i] += scale;
      } else if (k < one) {
        linear.add(i, k, scale);
      } else if (op[k] === Op.sum && !isOpened[k]) {
        isOpened[k] = 1;
        for (let e = start[k]; e < start[k + 1]; e++)
          queue.add(i, operand[e], scale * coefficient[e]);
      } else if (op[k] === Op.divide && !isOpened[k] && isNumber(tape, operand[start[k] + 1])) {
        isOpened[k] = 1;
        const divisor = operand[start[k] + 1];
        queue.add(
          i,
          operand[start[k]],
          divisor === one ? scale : scale / coefficient[start[divisor]],
        );
      } else {
        elements.add(i, k, scale);
      }
    }
  }
  return { constant, linear, elements };
}

/** Is node k the number 1, or a sum with that as its only term? */
function isNumber({ variables: one, op, start, operand }: Tape, k: number): boolean {
  return (
    k === one || (op[k] === Op.sum && start[k + 1] === start[k] + 1 && operand[start[k]] === one)
  );
}
