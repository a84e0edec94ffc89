import type { Formulas } from "../functions.ts";
import { type Graph, Op } from "../graph.ts";
import { evaluate, isSum } from "../numeric/operations.ts";
import { type Checkpoint, CHECKPOINT_MASK, type Tape, TapeWriter } from "./tape.ts";

/**
 * The tape of the formulas' graph. Terms stay in the order in which they were written and no product
 * is multiplied out, so a difference that cancels exactly in the formula does so on the tape.
 */
export function record(formulas: Formulas, checkpoint: Checkpoint): Tape {
  const { graph, roots } = formulas;
  const multiples = new Multiples(graph, checkpoint);
  const { use, nodes, edges } = findUses(graph, multiples, roots, checkpoint);
  const recorder = new Recorder(formulas, multiples, use, nodes, edges);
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
  readonly scale: Float64Array;
  readonly base: Int32Array;

  constructor(graph: Graph, checkpoint: Checkpoint) {
    this.scale = new Float64Array(graph.size);
    this.base = new Int32Array(graph.size);
    for (let k = 0; k < graph.size; k++) {
      if ((k & CHECKPOINT_MASK) === 0) checkpoint();
      this.base[k] = k;
      this.scale[k] = 1;
      if (graph.op[k] !== Op.variable) this.simplify(graph, k);
    }
  }

  private simplify(graph: Graph, k: number): void {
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

  private copy(k: number, from: number): void {
    this.scale[k] = this.scale[from];
    this.base[k] = this.base[from];
  }
}

/** A sum whose only use is to begin another sum, which takes over its terms. */
const MERGED = 1;
const NEEDED = 2;

/** The edge to a sum that sum k can continue without any change in rounding, or −1. */
function leadingEdge({ op, start, operand }: Graph, { scale, base }: Multiples, k: number): number {
  const last = Math.min(start[k] + 1, start[k + 1] - 1);
  for (let e = start[k]; e <= last; e++) {
    const a = operand[e];
    if (base[a] !== NONE && isSum(op[base[a]]) && Math.abs(scale[a]) === 1) return e;
  }
  return -1;
}

/** Marks each base node as unused (0), MERGED or NEEDED, and bounds the size of the tape. */
function findUses(
  graph: Graph,
  multiples: Multiples,
  roots: Int32Array,
  checkpoint: Checkpoint,
): { use: Uint8Array; nodes: number; edges: number } {
  const { op, start, operand } = graph;
  const { base } = multiples;
  const use = new Uint8Array(graph.size);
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
  private readonly graph: Graph;
  private readonly multiples: Multiples;
  private readonly use: Uint8Array;
  /** The tape's node for each base node recorded so far. */
  private readonly recorded: Int32Array;
  private readonly tape: TapeWriter;
  private readonly stack: number[] = [];

  constructor(from: Formulas, multiples: Multiples, use: Uint8Array, nodes: number, edges: number) {
    this.graph = from.graph;
    this.multiples = multiples;
    this.use = use;
    this.recorded = new Int32Array(from.graph.size);
    this.tape = new TapeWriter(from.linear.columns, nodes, edges, from.roots.length);
  }

  record(k: number): void {
    const op = this.graph.op[k];
    if (op === Op.variable) this.recorded[k] = this.graph.value[k];
    else this.recorded[k] = isSum(op) ? this.recordSum(k) : this.recordFunction(k);
  }

  finish(roots: Int32Array): Tape {
    const { scale, base } = this.multiples;
    for (let i = 0; i < roots.length; i++) {
      const k = roots[i];
      this.tape.roots[i] = k < 0 || (base[k] === NONE && scale[k] === 0) ? -1 : this.nodeFor(k);
    }
    return this.tape;
  }

  private recordFunction(k: number): number {
    const { op, start, operand } = this.graph;
    const { scale, base } = this.multiples;
    const a = operand[start[k]];
    const b = operand[start[k + 1] - 1];
    if (op[k] === Op.multiply) return this.product(this.baseOf(a), this.baseOf(b));
    if (op[k] === Op.power && base[b] === NONE && scale[b] === 2) {
      const node = this.nodeFor(a);
      return this.product(node, node);
    }
    const count = start[k + 1] - start[k];
    for (let p = 0; p < count; p++) this.stack[p] = this.nodeFor(operand[start[k] + p]);
    for (let p = 0; p < count; p++) this.tape.addEdge(this.stack[p], 1);
    return this.tape.close(op[k]);
  }

  /** Walks down the chain of merged sums, then writes their terms from the innermost out. */
  private recordSum(outermost: number): number {
    const { graph, multiples, stack } = this;
    let depth = 0;
    for (let k = outermost, sign = 1; ;) {
      const e = leadingEdge(graph, multiples, k);
      const merges = e >= 0 && this.use[multiples.base[graph.operand[e]]] === MERGED;
      stack[depth++] = k;
      stack[depth++] = sign;
      stack[depth++] = merges ? e : -1;
      if (!merges) break;
      sign = multiples.scale[graph.operand[e]] * this.signOf(k, e) > 0 ? sign : -sign;
      k = multiples.base[graph.operand[e]];
    }
    while (depth > 0) {
      const merged = stack[--depth];
      const sign = stack[--depth];
      const k = stack[--depth];
      for (let e = graph.start[k]; e < graph.start[k + 1]; e++) {
        if (e !== merged) this.addTerm(graph.operand[e], sign * this.signOf(k, e));
      }
    }
    return this.tape.close(Op.sum);
  }

  private signOf(k: number, e: number): number {
    return this.graph.op[k] === Op.subtract && e > this.graph.start[k] ? -1 : 1;
  }

  /** A node of the tape with the value of the graph's node k, its scale included. */
  private nodeFor(k: number): number {
    if (this.multiples.scale[k] === 1) return this.baseOf(k);
    this.addTerm(k, 1);
    return this.tape.close(Op.sum);
  }

  private baseOf(k: number): number {
    const base = this.multiples.base[k];
    return base === NONE ? this.tape.variables : this.recorded[base];
  }

  private addTerm(k: number, sign: number): void {
    this.tape.addEdge(this.baseOf(k), sign * this.multiples.scale[k]);
  }

  private product(a: number, b: number): number {
    this.tape.addEdge(a, 1);
    this.tape.addEdge(b, 1);
    return this.tape.close(Op.multiply);
  }
}
