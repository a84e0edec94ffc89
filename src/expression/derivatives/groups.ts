import { type Bytes, bytes, type Int, type Ints, ints } from "../../linear/numeric/arrays.ts";
import { Op } from "../numeric/op.ts";
import type { Group } from "./batch.ts";
import { identity, Integers } from "./integers.ts";
import { ShapeWriter } from "./shape-writer.ts";
import { findShapes } from "./shapes.ts";
import { type Checkpoint, CHECKPOINT_MASK, Tape } from "./tape.ts";
import type { Terms } from "./terms.ts";

/** The tape as it is, as a group with one member. */
export function wholeGroup(tape: Tape): Group {
  const rows = identity(tape.roots.length);
  return { tape, count: 1, rows, variables: identity(tape.variables), parameters: [] };
}

/** A group for each repeated shape, and one with a single member for all the other elements. */
export function groupElements(tape: Tape, elements: Terms, checkpoint: Checkpoint): Group[] {
  if (elements.count === 0) return [];
  const shapes = findShapes(tape, elements, checkpoint);
  const renamed = ints(tape.size);
  const isGrouped = bytes(elements.count);
  const groups: Group[] = [];
  for (let s = 0; s < shapes.repeated.length; s++) {
    const shape = shapes.repeated[s];
    const { data, size } = shape.members;
    for (let t = 0; t < size; t++) isGrouped[data[t]] = 1;
    groups.push(new ShapeWriter(tape, shapes, shape, checkpoint).write(elements, renamed));
  }
  const rest = new Integers();
  for (let t = 0; t < elements.count; t++) if (!isGrouped[t]) rest.push(t);
  if (rest.size > 0) groups.push(remainder(tape, elements, rest.view(), renamed, checkpoint));
  return groups;
}

/** `renamed` is room for the new number of each node. */
function remainder(
  tape: Tape,
  elements: Terms,
  rest: Ints,
  renamed: Ints,
  checkpoint: Checkpoint,
): Group {
  const { variables: one, op, start, operand, coefficient } = tape;
  const isUsed = bytes(tape.size);
  const rows = new Integers();
  for (let p = 0; p < rest.length; p++) {
    isUsed[elements.node[rest[p]]] = 1;
    if (p === 0 || elements.row[rest[p]] !== elements.row[rest[p - 1]])
      rows.push(elements.row[rest[p]]);
  }
  const { nodes, edges } = markOperands(tape, isUsed, checkpoint);
  const variables = new Integers();
  for (let j = 0; j < one; j++) {
    renamed[j] = variables.size;
    if (isUsed[j]) variables.push(j);
  }
  renamed[one] = variables.size;
  const out = new Tape(variables.size, nodes + rows.size, edges + rest.length, rows.size);
  for (let k = one + 1; k < tape.size; k++) {
    if ((k & CHECKPOINT_MASK) === 0) checkpoint();
    if (!isUsed[k]) continue;
    for (let e = start[k]; e < start[k + 1]; e++) out.addEdge(renamed[operand[e]], coefficient[e]);
    renamed[k] = out.close(op[k]);
  }
  for (let i = 0, p = 0; i < rows.size; i++) {
    for (; p < rest.length && elements.row[rest[p]] === rows.data[i]; p++) {
      out.addEdge(renamed[elements.node[rest[p]]], elements.coefficient[rest[p]]);
    }
    out.roots[i] = out.close(Op.sum);
  }
  return { tape: out, count: 1, rows: rows.view(), variables: variables.view(), parameters: [] };
}

interface Size {
  readonly nodes: Int;
  readonly edges: Int;
}

/** Marks all that lies under the marked nodes, and counts the operations and their edges. */
function markOperands(tape: Tape, isUsed: Bytes, checkpoint: Checkpoint): Size {
  const { start, operand } = tape;
  let nodes = 0;
  let edges = 0;
  for (let k = tape.size - 1; k > tape.variables; k--) {
    if ((k & CHECKPOINT_MASK) === 0) checkpoint();
    if (!isUsed[k]) continue;
    nodes++;
    edges += start[k + 1] - start[k];
    for (let e = start[k]; e < start[k + 1]; e++) isUsed[operand[e]] = 1;
  }
  return { nodes, edges };
}
