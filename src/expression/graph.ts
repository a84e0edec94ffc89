import { Op } from "./numeric/op.ts";

export { Op };

/**
 * An expression graph in flat arrays. A node is an index, and its operands have smaller ones, so a
 * loop over the nodes replaces recursion. Any node may be shared.
 *
 * Constants are never folded here: extended precision evaluates `1/3` for itself, and reads each
 * constant as its shortest decimal, or as its literal where one is kept.
 */
export class Graph {
  size = 0;
  op = new Uint8Array(64);
  /** A constant's value, or a variable's index. */
  value = new Float64Array(64);
  /** Node k's operands are `operand[start[k] … start[k+1])`. */
  start = new Int32Array(65);
  operand = new Int32Array(128);
  /** The text of constants written with more digits than a float64 holds. */
  readonly literals = new Map<number, string>();

  constant(value: number, literal?: string): number {
    const node = this.append(Op.constant, 0);
    this.value[node] = value;
    if (literal !== undefined) this.literals.set(node, literal);
    return node;
  }

  /** Several nodes may stand for one variable. */
  variable(index: number): number {
    const node = this.append(Op.variable, 0);
    this.value[node] = index;
    return node;
  }

  unary(op: Op, a: number): number {
    const node = this.append(op, 1);
    this.operand[this.start[node]] = a;
    return node;
  }

  binary(op: Op, a: number, b: number): number {
    const node = this.append(op, 2);
    this.operand[this.start[node]] = a;
    this.operand[this.start[node] + 1] = b;
    return node;
  }

  apply(op: Op, operands: ArrayLike<number>): number {
    const node = this.append(op, operands.length);
    this.operand.set(operands, this.start[node]);
    return node;
  }

  private append(op: Op, operands: number): number {
    const node = this.size++;
    if (node === this.op.length) {
      this.op = copiedInto(new Uint8Array(2 * node), this.op);
      this.value = copiedInto(new Float64Array(2 * node), this.value);
      this.start = copiedInto(new Int32Array(2 * node + 1), this.start);
    }
    const end = this.start[node] + operands;
    if (end > this.operand.length) this.operand = copiedInto(new Int32Array(2 * end), this.operand);
    this.op[node] = op;
    this.start[node + 1] = end;
    return node;
  }
}

function copiedInto<T extends Uint8Array | Int32Array | Float64Array>(larger: T, old: T): T {
  larger.set(old);
  return larger;
}
