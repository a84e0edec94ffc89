import { type Int, type Ints, ints, toReal } from "../../linear/numeric/arrays.ts";
import { Op } from "../numeric/op.ts";
import { HashTable, mix } from "./hash-table.ts";
import { Integers } from "./integers.ts";
import { type Checkpoint, CHECKPOINT_MASK, type Tape } from "./tape.ts";
import type { Terms } from "./terms.ts";

/** Elements that differ only in their variables and in the coefficients that are not zero. */
export interface Shape {
  /** The operations and edges of an element, with its nodes numbered as they are met. */
  readonly code: Ints;
  readonly nodes: Int;
  readonly members: Integers;
}

export interface Shapes {
  /** Those that repeat often enough to pay for a plan of their own. */
  readonly repeated: Shape[];
  /** The nodes of element t, as they are met, are `walked[begin[t]]` and those after it. */
  readonly walked: Ints;
  readonly begin: Ints;
}

/** The longest code of a shape. */
const MAX_CODE = 4096;
/** Each element evaluates its shared subexpressions anew, so only short ones are allowed. */
const MAX_SHARED_EDGES = 48;
/** A shape needs this many members, and this much code in all of them together. */
const MIN_MEMBERS = 4;
const MIN_TOTAL_CODE = 160;
/** An element's Hessian may be dense, and must not be out of proportion to the element. */
const MAX_ENTRIES_PER_CODE = 6;

export function findShapes(tape: Tape, elements: Terms, checkpoint: Checkpoint): Shapes {
  const walker = new Walker(tape);
  const shapes: Shape[] = [];
  const byHash = new HashTable();
  const begin = ints(elements.count);
  for (let t = 0, work = 0; t < elements.count; t++) {
    begin[t] = walker.walked.size;
    const isZero = elements.coefficient[t] === 0;
    const length = isZero ? 0 : walker.walk(elements.node[t]);
    if (length > 0) {
      const index = byHash.getOrAdd(walker.hash, shapes.length);
      if (index === shapes.length) {
        const nodes = walker.walked.size - begin[t];
        shapes.push({ code: walker.code.slice(0, length), nodes, members: new Integers() });
      }
      const shape = shapes[index];
      // In the rare event of a collision the element is left without a shape.
      if (matches(shape.code, walker.code, length)) shape.members.push(t);
    }
    if (walker.walked.size - work <= CHECKPOINT_MASK) continue;
    work = walker.walked.size;
    checkpoint();
  }
  const walked = walker.walked.data;
  const repeated: Shape[] = [];
  for (let s = 0; s < shapes.length; s++) {
    if (pays(shapes[s], tape, walked, begin)) repeated.push(shapes[s]);
  }
  return { repeated, walked, begin };
}

function matches(code: Ints, other: Ints, length: Int): boolean {
  if (code.length !== length) return false;
  for (let p = 0; p < length; p++) if (code[p] !== other[p]) return false;
  return true;
}

function pays(shape: Shape, tape: Tape, walked: Ints, begin: Ints): boolean {
  const { code, nodes, members } = shape;
  if (members.size < MIN_MEMBERS || toReal(members.size) * code.length < MIN_TOTAL_CODE)
    return false;
  let variables = 0;
  for (let p = begin[members.data[0]], end = p + nodes; p < end; p++) {
    if (walked[p] < tape.variables) variables++;
  }
  return variables * (variables + 1) <= 2 * MAX_ENTRIES_PER_CODE * code.length;
}

/** Spells out elements, breadth first. */
class Walker {
  readonly walked: Integers;
  readonly code: Ints;
  hash: Int = 0;
  private readonly tape: Tape;
  /** By node, 1 + its latest place in `walked`. */
  private readonly seen: Ints;

  constructor(tape: Tape) {
    const edges = tape.start[tape.size];
    this.tape = tape;
    this.walked = new Integers(edges + 16);
    this.code = ints(Math.min(MAX_CODE, tape.size + edges));
    this.seen = ints(tape.size);
  }

  /** Writes the element's code and hash. Returns the code's length, or 0 if it is too long. */
  walk(root: Int): Int {
    const { op, start, operand, coefficient } = this.tape;
    const { walked, code, seen } = this;
    const begin = walked.size;
    let shared = seen[root] > 0 ? start[root + 1] - start[root] : 0;
    let length = 0;
    let hash = 0;
    walked.push(root);
    seen[root] = walked.size;
    for (let p = begin; p < walked.size; p++) {
      const k = walked.data[p];
      const end = start[k + 1];
      let e = start[k];
      if (shared > MAX_SHARED_EDGES || length + end - e >= MAX_CODE) return 0;
      code[length++] = op[k] | ((end - e) << 8);
      for (const isSum = op[k] === Op.sum; e < end; e++) {
        const a = operand[e];
        if (seen[a] <= begin) {
          if (seen[a] > 0) shared += start[a + 1] - start[a];
          walked.push(a);
          seen[a] = walked.size;
        }
        code[length++] = isSum && coefficient[e] === 0 ? begin - seen[a] : seen[a] - begin;
      }
    }
    for (let p = 0; p < length; p++) hash = mix(hash, code[p]);
    this.hash = hash;
    return length;
  }
}
