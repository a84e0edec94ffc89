import { Op } from "../graph.ts";
import { Integers } from "./integers.ts";
import { type Checkpoint, CHECKPOINT_MASK, type Tape } from "./tape.ts";
import type { Terms } from "./terms.ts";

/** Elements that differ only in their variables and in the coefficients that are not zero. */
export interface Shape {
  /** The operations and edges of an element, with its nodes numbered as they are met. */
  readonly code: Int32Array;
  readonly nodes: number;
  readonly members: Integers;
}

export interface Shapes {
  /** Those that repeat often enough to pay for a plan of their own. */
  readonly repeated: Shape[];
  /** The nodes of element t, as they are met, are `walked[begin[t]]` and those after it. */
  readonly walked: Int32Array;
  readonly begin: Int32Array;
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
  const byHash = new Map<number, Shape>();
  const begin = new Int32Array(elements.count);
  for (let t = 0, work = 0; t < elements.count; t++) {
    begin[t] = walker.walked.size;
    const isZero = elements.coefficient[t] === 0;
    const length = isZero ? 0 : walker.walk(elements.node[t]);
    if (length > 0) {
      let shape = byHash.get(walker.hash);
      if (shape === undefined) {
        const nodes = walker.walked.size - begin[t];
        shape = { code: walker.code.slice(0, length), nodes, members: new Integers() };
        byHash.set(walker.hash, shape);
      }
      // In the rare event of a collision the element is left without a shape.
      if (matches(shape.code, walker.code, length)) shape.members.push(t);
    }
    if (walker.walked.size - work <= CHECKPOINT_MASK) continue;
    work = walker.walked.size;
    checkpoint();
  }
  const walked = walker.walked.data;
  const repeated = [...byHash.values()].filter((shape) => pays(shape, tape, walked, begin));
  return { repeated, walked, begin };
}

function matches(code: Int32Array, other: Int32Array, length: number): boolean {
  if (code.length !== length) return false;
  for (let p = 0; p < length; p++) if (code[p] !== other[p]) return false;
  return true;
}

function pays(shape: Shape, tape: Tape, walked: Int32Array, begin: Int32Array): boolean {
  const { code, nodes, members } = shape;
  if (members.size < MIN_MEMBERS || members.size * code.length < MIN_TOTAL_CODE) return false;
  let variables = 0;
  for (let p = begin[members.data[0]], end = p + nodes; p < end; p++) {
    if (walked[p] < tape.variables) variables++;
  }
  return (variables * (variables + 1)) / 2 <= MAX_ENTRIES_PER_CODE * code.length;
}

/** Spells out elements, breadth first. */
class Walker {
  readonly walked: Integers;
  readonly code: Int32Array;
  hash = 0;
  private readonly tape: Tape;
  /** By node, 1 + its latest place in `walked`. */
  private readonly seen: Int32Array;

  constructor(tape: Tape) {
    const edges = tape.start[tape.size];
    this.tape = tape;
    this.walked = new Integers(edges + 16);
    this.code = new Int32Array(Math.min(MAX_CODE, tape.size + edges));
    this.seen = new Int32Array(tape.size);
  }

  /** Writes the element's code and hash. Returns the code's length, or 0 if it is too long. */
  walk(root: number): number {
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
    // Kept to 24 bits, so that the engine never boxes it.
    for (let p = 0; p < length; p++) hash = (hash * 33 + (hash >> 17) + code[p]) & 0xffffff;
    this.hash = hash;
    return length;
  }
}
