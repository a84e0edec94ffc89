import { type Int, type Ints, ints, toInt, toReal } from "../../linear/numeric/arrays.ts";
import type { Parameter } from "../numeric/batch.ts";
import { Op } from "../numeric/op.ts";
import type { Group } from "./batch.ts";
import { Columns, UNIFORM } from "./columns.ts";
import { hashOf, HashTable, mix } from "./hash-table.ts";
import type { Shape, Shapes } from "./shapes.ts";
import { type Checkpoint, Tape } from "./tape.ts";
import type { Terms } from "./terms.ts";

/**
 * Copies the first member of a shape to a tape of its own. Subexpressions that are equal in every
 * member become one node: files spell them out, and looking for them here is almost free.
 */
export class ShapeWriter {
  private readonly tape: Tape;
  private readonly shape: Shape;
  private readonly walked: Ints;
  /** By member, where its nodes begin in `walked`. */
  private readonly begin: Ints;
  private readonly checkpoint: Checkpoint;
  private readonly out: Tape;
  /** The coefficients that differ between members and, by edge of `out`, which one it has. */
  private readonly columns: Columns;
  private readonly columnOf: Ints;
  private readonly nodesByHash: HashTable = new HashTable();

  constructor(tape: Tape, { walked, begin }: Shapes, shape: Shape, checkpoint: Checkpoint) {
    const begins = ints(shape.members.size);
    pick(begins, 0, begin, shape.members.view(), 0);
    let variables = 0;
    for (let p = 0; p < shape.nodes; p++) if (walked[begins[0] + p] < tape.variables) variables++;
    this.tape = tape;
    this.shape = shape;
    this.walked = walked;
    this.begin = begins;
    this.checkpoint = checkpoint;
    this.out = new Tape(variables, shape.nodes + 1, shape.code.length, 1);
    this.columns = new Columns(begins.length);
    this.columnOf = ints(shape.code.length);
  }

  /** `renamed` is room for the new number of each node. */
  write(elements: Terms, renamed: Ints): Group {
    const { tape, shape, walked, begin, out, columns } = this;
    const count = begin.length;
    const nodes = walked.slice(begin[0], begin[0] + shape.nodes);
    for (let position = 0; position < nodes.length; position++) renamed[nodes[position]] = position;
    sort(nodes);
    const variables = ints(out.variables * count);
    for (let r = 0; r < nodes.length; r++) {
      const k = nodes[r];
      const position = renamed[k];
      if (k < tape.variables) {
        this.checkpoint();
        pick(variables, r * count, walked, begin, position);
      }
      renamed[k] = k <= tape.variables ? r : this.copyNode(position, renamed);
    }
    const members = shape.members.view();
    const rows = ints(count);
    pick(rows, 0, elements.row, members, 0);
    for (let t = 0; t < count; t++) columns.next[t] = elements.coefficient[members[t]];
    this.addTerm(renamed[walked[begin[0]]]);
    out.roots[0] = this.close(Op.sum);
    return { tape: out, count, rows, variables, parameters: this.parameters() };
  }

  /** Copies the node that the walk of each member met in the given position. */
  private copyNode(position: Int, renamed: Ints): Int {
    const { op, start, operand } = this.tape;
    const k = this.walked[this.begin[0] + position];
    for (let e = start[k]; e < start[k + 1]; e++) {
      if (op[k] === Op.sum) {
        this.readColumn(position, e - start[k]);
        this.addTerm(renamed[operand[e]]);
      } else {
        this.columnOf[this.out.edges] = UNIFORM;
        this.out.addEdge(renamed[operand[e]], 1);
      }
    }
    return this.close(op[k]);
  }

  private readColumn(position: Int, term: Int): void {
    const { walked, begin } = this;
    const { start, coefficient } = this.tape;
    const { next } = this.columns;
    this.checkpoint();
    for (let t = 0; t < begin.length; t++) {
      next[t] = coefficient[start[walked[begin[t] + position]] + term];
    }
  }

  /** Adds an edge whose coefficients are the next column. */
  private addTerm(operand: Int): void {
    const first = this.columns.next[0];
    const column = this.columns.take();
    this.columnOf[this.out.edges] = column;
    this.out.addEdge(operand, column === UNIFORM ? first : NaN);
  }

  /** Makes a node of the new edges, or drops them for an earlier node that is the same. */
  private close(op: Int): Int {
    const { out, columnOf } = this;
    const first = out.start[out.size];
    let hash = op;
    for (let e = first; e < out.edges; e++) {
      hash = mix(
        mix(hash, out.operand[e]),
        columnOf[e] === UNIFORM ? hashOf(out.coefficient[e]) : columnOf[e],
      );
    }
    const known = this.nodesByHash.getOrAdd(hash, out.size);
    if (known === out.size || out.op[known] !== op || !this.hasNewEdges(known))
      return out.close(op);
    out.edges = first;
    return known;
  }

  private hasNewEdges(k: Int): boolean {
    const { columnOf } = this;
    const { start, operand, coefficient, size, edges } = this.out;
    if (start[k + 1] - start[k] !== edges - start[size]) return false;
    for (let e = start[k], f = start[size]; f < edges; e++, f++) {
      if (operand[e] !== operand[f] || columnOf[e] !== columnOf[f]) return false;
      if (columnOf[e] === UNIFORM && coefficient[e] !== coefficient[f]) return false;
    }
    return true;
  }

  private parameters(): Parameter[] {
    const { columnOf, columns } = this;
    const parameters: Parameter[] = [];
    for (let edge = 0; edge < this.out.edges; edge++) {
      if (columnOf[edge] !== UNIFORM)
        parameters.push({ edge, values: columns.taken[columnOf[edge]] });
    }
    return parameters;
  }
}

/** out[to + t] ← from[index[t] + offset]. */
function pick(out: Ints, to: Int, from: Ints, index: Ints, offset: Int): void {
  for (let t = 0; t < index.length; t++) out[to + t] = from[index[t] + offset];
}

/** Shell's method, which is short and quick enough for the few thousand nodes of a shape. */
function sort(list: Ints): void {
  let gap = 1;
  while (3 * gap < list.length) gap = 3 * gap + 1;
  for (; gap > 0; gap = toInt(toReal(gap) / 3)) {
    for (let p = gap; p < list.length; p++) {
      const moving = list[p];
      let q = p;
      for (; q >= gap && list[q - gap] > moving; q -= gap) list[q] = list[q - gap];
      list[q] = moving;
    }
  }
}
