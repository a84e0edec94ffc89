import {
  type Bytes,
  bytes,
  type Int,
  type Ints,
  ints,
  type Real,
  type Reals,
  reals,
} from "../../linear/numeric/arrays.ts";
import { Op } from "../numeric/op.ts";

/** Called now and then during long work. It may throw. */
export type Checkpoint = () => void;

/** Loops call the checkpoint when their counter has none of these bits. */
export const CHECKPOINT_MASK = 0x3fff;

/**
 * A graph as it is evaluated: constants folded, unused nodes gone, and sums merged with the constant
 * multiples of their terms. Nodes 0 … n−1 are the variables and node n is the number 1. A `sum` is
 * Σ coefficient·operand, and no other linear operation is left. A square is a product.
 */
export class Tape {
  readonly variables: Int;
  size: Int;
  edges: Int = 0;
  readonly op: Bytes;
  readonly start: Ints;
  readonly operand: Ints;
  /** By edge, that is, by place in `operand`. Only those of sums count. */
  readonly coefficient: Reals;
  /** The node of each row; −1 stands for zero. */
  readonly roots: Ints;

  /** An empty tape, with room for this many further nodes and edges. */
  constructor(variables: Int, nodes: Int, edges: Int, rows: Int) {
    this.variables = variables;
    this.size = variables + 1;
    this.op = bytes(variables + 1 + nodes).fill(Op.variable, 0, variables);
    this.start = ints(variables + nodes + 2);
    this.operand = ints(edges);
    this.coefficient = reals(edges);
    this.roots = ints(rows);
  }

  addEdge(operand: Int, coefficient: Real): void {
    this.coefficient[this.edges] = coefficient;
    this.operand[this.edges++] = operand;
  }

  /** Makes a node of the edges added since the last one. */
  close(op: Int): Int {
    this.op[this.size] = op;
    this.start[this.size + 1] = this.edges;
    return this.size++;
  }
}
