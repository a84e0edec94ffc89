import { bytes, ints, reals } from "../../linear/heap.ts";
import { Op } from "../graph.ts";
import type { Nodes } from "../numeric/operations.ts";

/**
 * A graph as it is evaluated: constants folded, unused nodes gone, and sums merged with the constant
 * multiples of their terms. Nodes 0 … n−1 are the variables and node n is the number 1. A `sum` is
 * Σ coefficient·operand, and no other linear operation is left. A square is a product.
 */
export interface Tape extends Nodes {
  readonly variables: number;
  readonly size: number;
  /** By edge, that is, by place in `operand`. Only those of sums count. */
  readonly coefficient: Float64Array;
  /** The node of each row; −1 stands for zero. */
  readonly roots: Int32Array;
}

/** Called now and then during long work. It may throw. */
export type Checkpoint = () => void;

/** Loops call the checkpoint when their counter has none of these bits. */
export const CHECKPOINT_MASK = 0x3fff;

/** A tape under construction, with room for a given number of further nodes and of edges. */
export class TapeWriter implements Tape {
  readonly variables: number;
  size: number;
  edges = 0;
  readonly op: Uint8Array;
  readonly start: Int32Array;
  readonly operand: Int32Array;
  readonly coefficient: Float64Array;
  readonly roots: Int32Array;

  constructor(variables: number, nodes: number, edges: number, rows: number) {
    this.variables = variables;
    this.size = variables + 1;
    this.op = bytes(this.size + nodes).fill(Op.variable, 0, variables);
    this.start = ints(this.size + nodes + 1);
    this.operand = ints(edges);
    this.coefficient = reals(edges);
    this.roots = ints(rows);
  }

  addEdge(operand: number, coefficient: number): void {
    this.coefficient[this.edges] = coefficient;
    this.operand[this.edges++] = operand;
  }

  /** Makes a node of the edges added since the last one. */
  close(op: number): number {
    this.op[this.size] = op;
    this.start[this.size + 1] = this.edges;
    return this.size++;
  }
}
