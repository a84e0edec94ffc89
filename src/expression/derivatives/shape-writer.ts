import { ints, reals } from "../../linear/heap.ts";
import { Op } from "../graph.ts";
import type { Parameter } from "../numeric/batch.ts";
import type { Group } from "./batch.ts";
import { identity } from "./integers.ts";
import type { Shape, Shapes } from "./shapes.ts";
import { type Checkpoint, type Tape, TapeWriter } from "./tape.ts";
import type { Terms } from "./terms.ts";

/** One coefficient of every member of a shape. Equal columns have the same name. */
interface Column {
  readonly name: string;
  /** The coefficient if all members agree on it, and otherwise each member's. */
  readonly value: number | Float64Array;
}

const ONES: Column = { name: "1", value: 1 };

/**
 * Copies the first member of a shape to a tape of its own. Subexpressions that are equal in every
 * member become one node: files spell them out, and looking for them here is almost free.
 */
export class ShapeWriter {
  private readonly tape: Tape;
  private readonly shape: Shape;
  private readonly walked: Int32Array;
  /** By member, where its nodes begin in `walked`. */
  private readonly begin: Int32Array;
  private readonly checkpoint: Checkpoint;
  private readonly parameters: Parameter[] = [];
  /** The new nodes by their descriptions, and the columns that vary by their checksums. */
  private readonly nodes = new Map<string, number>();
  private readonly columns = new Map<number, Column>();
  private varying = 0;
  private scratch: Float64Array;

  constructor(tape: Tape, { walked, begin }: Shapes, shape: Shape, checkpoint: Checkpoint) {
    this.tape = tape;
    this.shape = shape;
    this.walked = walked;
    this.begin = ints(shape.members.size);
    pick(this.begin, 0, begin, shape.members.view(), 0);
    this.checkpoint = checkpoint;
    this.scratch = reals(shape.members.size);
  }

  /** `renamed` is room for the new number of each node. */
  write(elements: Terms, renamed: Int32Array): Group {
    const { tape, shape, walked, begin } = this;
    const count = begin.length;
    const nodes = walked.subarray(begin[0], begin[0] + shape.nodes);
    const inOrder = identity(shape.nodes).sort((p, q) => nodes[p] - nodes[q]);
    let n = 0;
    while (nodes[inOrder[n]] < tape.variables) n++;
    const variables = ints(n * count);
    const out = new TapeWriter(n, shape.nodes + 1, shape.code.length, 1);
    for (let r = 0; r < shape.nodes; r++) {
      const k = nodes[inOrder[r]];
      if (r < n) {
        this.checkpoint();
        pick(variables, r * count, walked, begin, inOrder[r]);
      }
      renamed[k] = k <= tape.variables ? r : this.copyNode(out, inOrder[r], renamed);
    }
    const members = shape.members.view();
    const rows = ints(count);
    pick(rows, 0, elements.row, members, 0);
    for (let t = 0; t < count; t++) this.scratch[t] = elements.coefficient[members[t]];
    out.roots[0] = this.addNode(out, Op.sum, [renamed[nodes[0]]], [this.takeColumn()]);
    return { tape: out, count, rows, variables, parameters: this.parameters };
  }

  /** Copies the node that the walk of each member met in the given position. */
  private copyNode(out: TapeWriter, position: number, renamed: Int32Array): number {
    const { op, start, operand } = this.tape;
    const k = this.walked[this.begin[0] + position];
    const operands: number[] = [];
    const columns: Column[] = [];
    for (let e = start[k]; e < start[k + 1]; e++) {
      operands.push(renamed[operand[e]]);
      columns.push(op[k] === Op.sum ? this.readColumn(position, e - start[k]) : ONES);
    }
    return this.addNode(out, op[k], operands, columns);
  }

  private addNode(out: TapeWriter, op: number, operands: number[], columns: Column[]): number {
    let description = `${op}`;
    for (let p = 0; p < operands.length; p++) description += ` ${columns[p].name}*${operands[p]}`;
    const known = this.nodes.get(description);
    if (known !== undefined) return known;
    for (let p = 0; p < operands.length; p++) {
      const { value } = columns[p];
      if (typeof value !== "number") this.parameters.push({ edge: out.edges, values: value });
      out.addEdge(operands[p], typeof value === "number" ? value : NaN);
    }
    this.nodes.set(description, out.size);
    return out.close(op);
  }

  private readColumn(position: number, term: number): Column {
    const { walked, begin, scratch } = this;
    const { start, coefficient } = this.tape;
    this.checkpoint();
    for (let t = 0; t < begin.length; t++) {
      scratch[t] = coefficient[start[walked[begin[t] + position]] + term];
    }
    return this.takeColumn();
  }

  /** The column that is in `scratch`. */
  private takeColumn(): Column {
    const { scratch } = this;
    if (isUniform(scratch)) return { name: `${scratch[0]}`, value: scratch[0] };
    const key = checksum(scratch);
    const known = this.columns.get(key);
    if (known && areEqual(known.value as Float64Array, scratch)) return known;
    const column = { name: `#${this.varying++}`, value: scratch };
    this.columns.set(key, column);
    this.scratch = reals(scratch.length);
    return column;
  }
}

/** out[to + t] ← from[index[t] + offset]. */
function pick(
  out: Int32Array,
  to: number,
  from: Int32Array,
  index: Int32Array,
  offset: number,
): void {
  for (let t = 0; t < index.length; t++) out[to + t] = from[index[t] + offset];
}

function isUniform(values: Float64Array): boolean {
  for (let t = 1; t < values.length; t++) if (values[t] !== values[0]) return false;
  return true;
}

function checksum(values: Float64Array): number {
  const last = values.length - 1;
  return values[0] + Math.E * values[last >> 1] + Math.PI * values[last];
}

function areEqual(a: Float64Array, b: Float64Array): boolean {
  for (let t = 0; t < a.length; t++) if (a[t] !== b[t]) return false;
  return true;
}
