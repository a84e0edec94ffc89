import {
  type Bytes,
  bytes,
  type Int,
  type Ints,
  ints,
  type Reals,
  reals,
  toInt,
} from "../../linear/numeric/arrays.ts";
import { Op } from "../numeric/op.ts";
import { evaluate, isSum } from "../numeric/operations.ts";
import { Integers } from "./integers.ts";
import type { Source } from "./source.ts";
import { type Checkpoint, CHECKPOINT_MASK, Tape } from "./tape.ts";

/**
 * The tape of the formulas' graph. Terms stay in the order in which they were written and no product
 * is multiplied out, so a difference that cancels exactly in the formula does so on the tape.
 */
export function record(graph: Source, checkpoint: Checkpoint): Tape {
  const { roots } = graph;
  const multiples = new Multiples(graph, checkpoint);
  const { use, nodes, edges } = findUses(graph, multiples, roots, checkpoint);
  const recorder = new Recorder(graph, multiples, use, nodes, edges);
  for (let k = 0; k < graph.size; k++) {
    if ((k & CHECKPOINT_MASK) === 0) checkpoint();
    if (use[k] >= NEEDED) recorder.record(k);
  }
  return recorder.finish(roots);
}

/** The `base` of a constant. */
const NONE = -1;

/** Each node of a graph as `scale`·`base`, where the base is no constant multiple of another node. */
class Multiples {
  readonly scale: Reals;
  readonly base: Ints;

  constructor(graph: Source, checkpoint: Checkpoint) {
    this.scale = reals(graph.size);
    this.base = ints(graph.size);
    for (let k = 0; k < graph.size; k++) {
      if ((k & CHECKPOINT_MASK) === 0) checkpoint();
      this.base[k] = k;
      this.scale[k] = 1;
      if (graph.op[k] !== Op.variable) this.simplify(graph, k);
    }
  }

  private simplify(graph: Source, k: Int): void {
    const { scale, base } = this;
    const { operand } = graph;
    const op = graph.op[k];
    const first = graph.start[k];
    const end = graph.start[k + 1];
    let e = first;
    while (e < end && base[operand[e]] === NONE) e++;
    if (e === end) {
      base[k] = NONE;
      if (first < end) evaluate(graph, scale, k);
      else scale[k] = op === Op.pi ? Math.PI : graph.value[k];
      return;
    }
    const a = operand[first];
    const b = operand[end - 1];
    if (op === Op.multiply) {
      scale[k] = scale[a] * scale[b];
      base[k] = base[a] === NONE ? base[b] : base[b] === NONE ? base[a] : k;
    } else if (op === Op.negate) {
      scale[k] = -scale[a];
      base[k] = base[a];
    } else if (op === Op.power && base[b] === NONE) {
      if (scale[b] === 0) base[k] = NONE;
      else if (scale[b] === 1) this.copy(k, a);
    } else if (op === Op.choose && base[a] === NONE && !Number.isNaN(scale[a])) {
      this.copy(k, scale[a] !== 0 ? operand[first + 1] : b);
    }
  }

  private copy(k: Int, from: Int): void {
    this.scale[k] = this.scale[from];
    this.base[k] = this.base[from];
  }
}

/** A sum whose only use is to begin another sum, which takes over its terms. */
const MERGED = 1;
const NEEDED = 2;

/** The edge to a sum that sum k can continue without any change in rounding, or −1. */
function leadingEdge({ op, start, operand }: Source, { scale, base }: Multiples, k: Int): Int {
  const last = Math.min(start[k] + 1, start[k + 1] - 1);
  for (let e = start[k]; e <= last; e++) {
    const a = operand[e];
    if (base[a] !== NONE && isSum(op[base[a]]) && Math.abs(scale[a]) === 1) return e;
  }
  return -1;
}

interface Uses {
  /** Each base node is unused (0), MERGED or NEEDED. */
  readonly use: Bytes;
  /** Bounds on the size of the tape. */
  readonly nodes: Int;
  readonly edges: Int;
}

function findUses(graph: Source, multiples: Multiples, roots: Ints, checkpoint: Checkpoint): Uses {
  const { op, start, operand } = graph;
  const { base } = multiples;
  const use = bytes(graph.size);
  let nodes = roots.length;
  let edges = roots.length;
  for (let i = 0; i < roots.length; i++) {
    if (roots[i] >= 0 && base[roots[i]] !== NONE) use[base[roots[i]]] = NEEDED;
  }
  for (let k = graph.size - 1; k >= 0; k--) {
    if ((k & CHECKPOINT_MASK) === 0) checkpoint();
    if (use[k] === 0 || op[k] === Op.variable) continue;
    const leading = isSum(op[k]) ? leadingEdge(graph, multiples, k) : -1;
    for (let e = start[k]; e < start[k + 1]; e++) {
      const a = base[operand[e]];
      if (a !== NONE) use[a] = e === leading && use[a] === 0 ? MERGED : NEEDED;
    }
    const operands = start[k + 1] - start[k];
    const scaled = isSum(op[k]) || op[k] === Op.multiply ? 0 : operands;
    nodes += 1 + scaled;
    edges += operands + scaled;
  }
  return { use, nodes, edges };
}

class Recorder {
  private readonly graph: Source;
  private readonly multiples: Multiples;
  private readonly use: Bytes;
  /** The tape's node for each base node recorded so far. */
  private readonly recorded: Ints;
  private readonly tape: Tape;
  private readonly stack: Integers = new Integers();

  constructor(graph: Source, multiples: Multiples, use: Bytes, nodes: Int, edges: Int) {
    this.graph = graph;
    this.multiples = multiples;
    this.use = use;
    this.recorded = ints(graph.size);
    this.tape = new Tape(graph.linear.columns, nodes, edges, graph.roots.length);
  }

  record(k: Int): void {
    const op = this.graph.op[k];
    if (op === Op.variable) this.recorded[k] = toInt(this.graph.value[k]);
    else this.recorded[k] = isSum(op) ? this.recordSum(k) : this.recordFunction(k);
  }

  finish(roots: Ints): Tape {
    const { scale, base } = this.multiples;
    for (let i = 0; i < roots.length; i++) {
      const k = roots[i];
      this.tape.roots[i] = k < 0 || (base[k] === NONE && scale[k] === 0) ? -1 : this.nodeFor(k);
    }
    return this.tape;
  }

  private recordFunction(k: Int): Int {
    const { op, start, operand } = this.graph;
    const { scale, base } = this.multiples;
    const a = operand[start[k]];
    const b = operand[start[k + 1] - 1];
    if (op[k] === Op.multiply) return this.product(this.baseOf(a), this.baseOf(b));
    if (op[k] === Op.power && base[b] === NONE && scale[b] === 2) {
      const node = this.nodeFor(a);
      return this.product(node, node);
    }
    const { stack } = this;
    for (let e = start[k]; e < start[k + 1]; e++) stack.push(this.nodeFor(operand[e]));
    for (let p = 0; p < stack.size; p++) this.tape.addEdge(stack.data[p], 1);
    stack.size = 0;
    return this.tape.close(op[k]);
  }

  /** Walks down the chain of merged sums, then writes their terms from the innermost out. */
  private recordSum(outermost: Int): Int {
    const { graph, multiples, stack } = this;
    for (let k = outermost, sign = 1; ;) {
      const e = leadingEdge(graph, multiples, k);
      const merges = e >= 0 && this.use[multiples.base[graph.operand[e]]] === MERGED;
      stack.push(k);
      stack.push(sign);
      stack.push(merges ? e : -1);
      if (!merges) break;
      sign = multiples.scale[graph.operand[e]] * this.signOf(k, e) > 0 ? sign : -sign;
      k = multiples.base[graph.operand[e]];
    }
    while (stack.size > 0) {
      const merged = stack.pop();
      const sign = stack.pop();
      const k = stack.pop();
      for (let e = graph.start[k]; e < graph.start[k + 1]; e++) {
        if (e !== merged) this.addTerm(graph.operand[e], sign * this.signOf(k, e));
      }
    }
    return this.tape.close(Op.sum);
  }

  private signOf(k: Int, e: Int): Int {
    return this.graph.op[k] === Op.subtract && e > this.graph.start[k] ? -1 : 1;
  }

  /** A node of the tape with the value of the graph's node k, its scale included. */
  private nodeFor(k: Int): Int {
    if (this.multiples.scale[k] === 1) return this.baseOf(k);
    this.addTerm(k, 1);
    return this.tape.close(Op.sum);
  }

  private baseOf(k: Int): Int {
    const base = this.multiples.base[k];
    return base === NONE ? this.tape.variables : this.recorded[base];
  }

  private addTerm(k: Int, sign: Int): void {
    this.tape.addEdge(this.baseOf(k), sign * this.multiples.scale[k]);
  }

  private product(a: Int, b: Int): Int {
    this.tape.addEdge(a, 1);
    this.tape.addEdge(b, 1);
    return this.tape.close(Op.multiply);
  }
}
