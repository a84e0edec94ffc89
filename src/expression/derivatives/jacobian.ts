import { type Int, type Ints, ints } from "../../linear/numeric/arrays.ts";
import type { Pattern } from "../../linear/numeric/patterns.ts";
import { Integers } from "./integers.ts";
import { EMPTY, Program, slotOf, Totals } from "./program.ts";
import type { Structure } from "./structure.ts";
import { type Checkpoint, CHECKPOINT_MASK } from "./tape.ts";

/**
 * First derivatives. The tape is cut into regions, one under each row and one under each junction:
 * a bundle, or a node that several regions use. One reverse sweep a region gives its gradient, and a
 * junction's gradient is kept, so that no node is swept twice however many rows share it.
 */
export interface JacobianPlan {
  /** A row for each root of the tape. */
  readonly pattern: Pattern;
  readonly totals: Totals;
  /** To be run after `totals`. It adds up the entries. */
  readonly entries: Program;
  readonly junctions: Junctions;
}

/** The sparse gradients of the junctions. */
export interface Junctions {
  /** By node, its number as a junction, or −1. */
  readonly index: Ints;
  /** Junction j's entries are `start[j] … start[j+1]`. */
  readonly start: Integers;
  readonly variable: Integers;
  readonly total: Integers;
}

export function planJacobian(structure: Structure, checkpoint: Checkpoint): JacobianPlan {
  const sweeper = new Sweeper(structure, checkpoint);
  const junctions = sweeper.sweepJunctions();
  return {
    pattern: sweeper.sweepRows(),
    totals: sweeper.totals,
    entries: sweeper.entries,
    junctions,
  };
}

const UNREACHED = 0;

/** By node, the head of its region: a junction's node, or ~i for row i. */
function findRegions({ tape, partial, isBundle }: Structure, checkpoint: Checkpoint): Ints {
  const { variables, size, start, operand, roots } = tape;
  const head = ints(size);
  for (let i = 0; i < roots.length; i++) {
    if (roots[i] > variables) head[roots[i]] = head[roots[i]] === UNREACHED ? ~i : roots[i];
  }
  for (let k = size - 1; k > variables; k--) {
    if ((k & CHECKPOINT_MASK) === 0) checkpoint();
    if (head[k] === UNREACHED) continue;
    if (isBundle[k]) head[k] = k;
    for (let e = start[k]; e < start[k + 1]; e++) {
      const a = operand[e];
      if (partial[e] < 0 || a <= variables) continue;
      head[a] = head[a] === UNREACHED || head[a] === head[k] ? head[k] : a;
    }
  }
  return head;
}

class Sweeper {
  readonly totals: Totals;
  readonly entries: Program;
  private readonly junctions: Junctions;
  private readonly structure: Structure;
  private readonly checkpoint: Checkpoint;
  private readonly head: Ints;
  /** The next lower node of the same region, or 0. */
  private readonly next: Ints;
  /** By node, the total for ∂head/∂node in the region being swept. */
  private readonly adjoint: Ints;
  /** The junctions on which the region being swept depends. */
  private readonly met: Integers = new Integers();
  /** The variables of the gradients so far: the junctions' at first, and then the rows'. */
  private column: Integers;
  /** Where the gradient under way begins in `column` and, by variable, the latest place there. */
  private begin: Int = 0;
  private readonly place: Ints;

  constructor(structure: Structure, checkpoint: Checkpoint) {
    const { tape, layout } = structure;
    this.structure = structure;
    this.checkpoint = checkpoint;
    this.totals = new Totals(layout.one, layout.work, checkpoint);
    this.head = findRegions(structure, checkpoint);
    this.next = ints(tape.size);
    this.adjoint = ints(tape.size);
    this.junctions = {
      index: ints(tape.size).fill(-1),
      start: new Integers(),
      variable: new Integers(),
      total: new Integers(),
    };
    this.entries = new Program(checkpoint);
    this.column = this.junctions.variable;
    this.place = ints(tape.variables).fill(-1);
    this.linkRegions();
  }

  sweepJunctions(): Junctions {
    const { variables, size } = this.structure.tape;
    const { index, start } = this.junctions;
    start.push(0);
    for (let k = variables + 1; k < size; k++) {
      if (this.head[k] !== k) continue;
      this.adjoint[k] = ~this.structure.layout.one;
      this.sweep(k);
      index[k] = start.size - 1;
      start.push(this.begin);
    }
    return this.junctions;
  }

  sweepRows(): Pattern {
    const { roots, variables: one } = this.structure.tape;
    const start = ints(roots.length + 1);
    this.column = new Integers();
    this.begin = 0;
    this.place.fill(-1);
    for (let i = 0; i < roots.length; i++) {
      const root = roots[i];
      if (root >= 0 && root !== one) {
        this.pass(root, one, one);
        this.sweep(this.head[root] === ~i ? root : 0);
      }
      start[i + 1] = this.begin;
    }
    return { rows: roots.length, columns: one, start, column: this.column.view() };
  }

  /** Going up, each node is put in front of its region's list, which hangs from the top node. */
  private linkRegions(): void {
    const { variables, size, roots } = this.structure.tape;
    const { head, next } = this;
    for (let k = variables + 1; k < size; k++) {
      if ((k & CHECKPOINT_MASK) === 0) this.checkpoint();
      const top = head[k] < 0 ? roots[~head[k]] : head[k];
      if (top === UNREACHED || top === k) continue;
      next[k] = next[top];
      next[top] = k;
    }
  }

  private sweep(top: Int): void {
    const { start, operand } = this.structure.tape;
    const { partial } = this.structure;
    for (let k = top; k > 0; k = this.next[k]) {
      if ((k & CHECKPOINT_MASK) === 0) this.checkpoint();
      const adjoint = this.takeAdjoint(k);
      for (let e = start[k]; e < start[k + 1]; e++) {
        if (partial[e] >= 0) this.pass(operand[e], adjoint, partial[e]);
      }
    }
    for (let p = 0; p < this.met.size; p++) this.expand(this.met.data[p]);
    this.met.size = 0;
    this.begin = this.column.size;
  }

  private pass(k: Int, left: Int, right: Int): void {
    if (k < this.structure.tape.variables) return this.addEntry(k, left, right);
    if (this.head[k] === k && this.adjoint[k] === EMPTY) this.met.push(k);
    this.adjoint[k] = this.totals.add(this.adjoint[k], left, right);
  }

  private expand(junction: Int): void {
    const { index, start, variable, total } = this.junctions;
    const adjoint = this.takeAdjoint(junction);
    const end = start.data[index[junction] + 1];
    for (let p = start.data[index[junction]]; p < end; p++) {
      this.addEntry(variable.data[p], adjoint, slotOf(total.data[p]));
    }
  }

  /** Adds memory[left]·memory[right] to the derivative with respect to variable j. */
  private addEntry(j: Int, left: Int, right: Int): void {
    const { column, place } = this;
    const { variable, total } = this.junctions;
    if (place[j] < this.begin) {
      if ((column.size & CHECKPOINT_MASK) === CHECKPOINT_MASK) this.checkpoint();
      place[j] = column.size;
      column.push(j);
      if (column === variable) total.push(EMPTY);
    }
    const p = place[j];
    if (column === variable) total.data[p] = this.totals.add(total.data[p], left, right);
    else this.entries.add(p, left, right);
  }

  private takeAdjoint(k: Int): Int {
    const slot = slotOf(this.adjoint[k]);
    this.adjoint[k] = EMPTY;
    return slot;
  }
}
