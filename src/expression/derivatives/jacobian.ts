import type { Pattern, SparseMatrix } from "../../linear/sparse.ts";
import { EMPTY, Integers, Program, slotOf, Totals } from "./program.ts";
import type { Structure } from "./structure.ts";
import { type Checkpoint, CHECKPOINT_MASK } from "./tape.ts";

/**
 * First derivatives. The tape is cut into regions, one under each row and one under each junction:
 * a bundle, or a node that several regions use. One reverse sweep a region gives its gradient, and a
 * junction's gradient is kept, so that no node is swept twice however many rows share it.
 */
export interface JacobianPlan {
  readonly pattern: Pattern;
  /** The linear parts' share of the Jacobian's entries and of the objective's gradient. */
  readonly constantJacobian: Float64Array;
  readonly constantGradient: Float64Array;
  readonly totals: Totals;
  /** To be run after `totals`. They add the rest. */
  readonly jacobian: Program;
  readonly gradient: Program;
  readonly junctions: Junctions;
}

/** The sparse gradients of the junctions. */
export interface Junctions {
  /** By node, its number as a junction, or −1. */
  readonly index: Int32Array;
  /** Junction j's entries are `start[j] … start[j+1]`. */
  readonly start: Integers;
  readonly variable: Integers;
  readonly total: Integers;
}

/** Adds memory[left]·memory[right] to the derivative with respect to a variable. */
type Sink = (variable: number, left: number, right: number) => void;

export function planJacobian(
  structure: Structure,
  linear: SparseMatrix,
  checkpoint: Checkpoint,
): JacobianPlan {
  const sweeper = new Sweeper(structure, checkpoint);
  sweeper.sweepJunctions();
  const m = linear.rows - 1;

  const jacobian = new Program(checkpoint);
  const pattern = sweepConstraints(sweeper, linear, jacobian);
  const constantJacobian = new Float64Array(pattern.column.length);
  for (let i = 0, p = 0; i < m; i++) {
    for (let q = pattern.start[i]; p < linear.start[i + 1];)
      constantJacobian[q++] = linear.value[p++];
  }

  const gradient = new Program(checkpoint);
  sweeper.sweepRow(m, (j, left, right) => gradient.add(j, left, right));
  const constantGradient = new Float64Array(linear.columns);
  for (let p = linear.start[m]; p < linear.start[m + 1]; p++) {
    constantGradient[linear.column[p]] = linear.value[p];
  }
  const { totals, junctions } = sweeper;
  return { pattern, constantJacobian, constantGradient, totals, jacobian, gradient, junctions };
}

/** Each row of the pattern begins with the entries of the linear part, in their order. */
function sweepConstraints(sweeper: Sweeper, linear: SparseMatrix, jacobian: Program): Pattern {
  const rows = linear.rows - 1;
  const start = new Int32Array(rows + 1);
  const column = new Integers();
  const place = new Int32Array(linear.columns).fill(-1);
  let i = 0;
  const sink: Sink = (j, left, right) => {
    if (place[j] < start[i]) {
      place[j] = column.size;
      column.push(j);
    }
    jacobian.add(place[j], left, right);
  };
  for (; i < rows; i++) {
    for (let p = linear.start[i]; p < linear.start[i + 1]; p++) {
      place[linear.column[p]] = column.size;
      column.push(linear.column[p]);
    }
    sweeper.sweepRow(i, sink);
    start[i + 1] = column.size;
  }
  return { rows, columns: linear.columns, start, column: column.view() };
}

const UNREACHED = 0;

/** By node, the head of its region: a junction's node, or ~i for row i. */
function findRegions({ tape, partial, isBundle }: Structure): Int32Array {
  const { variables, size, start, operand, roots } = tape;
  const head = new Int32Array(size);
  const reach = (k: number, from: number): void => {
    head[k] = !isBundle[k] && (head[k] === UNREACHED || head[k] === from) ? from : k;
  };
  for (let i = 0; i < roots.length; i++) if (roots[i] > variables) reach(roots[i], ~i);
  for (let k = size - 1; k > variables; k--) {
    if (head[k] === UNREACHED) continue;
    for (let e = start[k]; e < start[k + 1]; e++) {
      if (partial[e] >= 0 && operand[e] > variables) reach(operand[e], head[k]);
    }
  }
  return head;
}

class Sweeper {
  readonly totals: Totals;
  readonly junctions: Junctions;
  private readonly structure: Structure;
  private readonly checkpoint: Checkpoint;
  private readonly head: Int32Array;
  /** The next lower node of the same region, or 0. */
  private readonly next: Int32Array;
  /** By node, the total for ∂head/∂node in the region being swept. */
  private readonly adjoint: Int32Array;
  /** The junctions on which the region being swept depends. */
  private readonly met = new Integers();

  constructor(structure: Structure, checkpoint: Checkpoint) {
    const { tape, layout } = structure;
    this.structure = structure;
    this.checkpoint = checkpoint;
    this.totals = new Totals(layout.one, layout.work, checkpoint);
    this.head = findRegions(structure);
    this.next = new Int32Array(tape.size);
    this.adjoint = new Int32Array(tape.size);
    this.junctions = {
      index: new Int32Array(tape.size).fill(-1),
      start: new Integers(),
      variable: new Integers(),
      total: new Integers(),
    };
    this.linkRegions();
  }

  sweepJunctions(): void {
    const { variables, size } = this.structure.tape;
    const { index, start, variable, total } = this.junctions;
    const place = new Int32Array(variables).fill(-1);
    let begin = 0;
    const sink: Sink = (j, left, right) => {
      if (place[j] < begin) {
        if ((variable.size & CHECKPOINT_MASK) === 0) this.checkpoint();
        place[j] = variable.size;
        variable.push(j);
        total.push(EMPTY);
      }
      total.data[place[j]] = this.totals.add(total.data[place[j]], left, right);
    };
    start.push(0);
    for (let k = variables + 1; k < size; k++) {
      if (this.head[k] !== k) continue;
      this.adjoint[k] = ~this.structure.layout.one;
      this.sweep(k, sink);
      index[k] = start.size - 1;
      begin = variable.size;
      start.push(begin);
    }
  }

  sweepRow(i: number, sink: Sink): void {
    const root = this.structure.tape.roots[i];
    const { one } = this.structure.layout;
    if (root < 0 || root === one) return;
    this.pass(root, one, one, sink);
    this.sweep(this.head[root] === ~i ? root : 0, sink);
  }

  /** Going up, each node is put in front of its region's list, which hangs from the top node. */
  private linkRegions(): void {
    const { variables, size, roots } = this.structure.tape;
    const { head, next } = this;
    for (let k = variables + 1; k < size; k++) {
      const top = head[k] < 0 ? roots[~head[k]] : head[k];
      if (top === UNREACHED || top === k) continue;
      next[k] = next[top];
      next[top] = k;
    }
  }

  private sweep(top: number, sink: Sink): void {
    const { start, operand } = this.structure.tape;
    const { partial } = this.structure;
    for (let k = top; k > 0; k = this.next[k]) {
      const adjoint = this.takeAdjoint(k);
      for (let e = start[k]; e < start[k + 1]; e++) {
        if (partial[e] >= 0) this.pass(operand[e], adjoint, partial[e], sink);
      }
    }
    for (let p = 0; p < this.met.size; p++) this.expand(this.met.data[p], sink);
    this.met.size = 0;
  }

  private pass(k: number, left: number, right: number, sink: Sink): void {
    if (k < this.structure.tape.variables) return sink(k, left, right);
    if (this.head[k] === k && this.adjoint[k] === EMPTY) this.met.push(k);
    this.adjoint[k] = this.totals.add(this.adjoint[k], left, right);
  }

  private expand(junction: number, sink: Sink): void {
    const { index, start, variable, total } = this.junctions;
    const adjoint = this.takeAdjoint(junction);
    const end = start.data[index[junction] + 1];
    for (let p = start.data[index[junction]]; p < end; p++) {
      sink(variable.data[p], adjoint, slotOf(total.data[p]));
    }
  }

  private takeAdjoint(k: number): number {
    const slot = slotOf(this.adjoint[k]);
    this.adjoint[k] = EMPTY;
    return slot;
  }
}
