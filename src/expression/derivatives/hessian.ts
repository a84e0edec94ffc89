import { type Int, type Ints, ints } from "../../linear/numeric/arrays.ts";
import type { Pattern } from "../../linear/numeric/patterns.ts";
import { compress } from "../../linear/symbolic/compress.ts";
import { Degree, Op } from "../numeric/op.ts";
import { secondCount } from "../numeric/partials.ts";
import { Integers } from "./integers.ts";
import { EMPTY, Program, slotOf, Totals } from "./program.ts";
import type { Structure } from "./structure.ts";
import { type Checkpoint, CHECKPOINT_MASK } from "./tape.ts";

/**
 * Second derivatives by edge pushing (Gower and Mello, "A new framework for the computation of
 * Hessians"). Going down the tape, the Lagrangian's Hessian is kept as Σ W_ab ∇a ∇bᵀ over pairs of
 * nodes. A node adds its own curvature to W, and the chain rule moves its pairs to its operands.
 * This is done once, symbolically, and leaves a list of the multiplications.
 *
 * Pairs come to rest on terminals: the n variables and, numbered from n on, the bundles.
 */
export interface HessianPlan {
  /** The node of each bundle. */
  readonly bundles: Ints;
  /** The lower triangle of W on the terminals. Without bundles it is the Hessian. */
  readonly pattern: Pattern;
  readonly totals: Totals;
  /** To be run after `totals`. It adds up the entries of W. */
  readonly entries: Program;
}

export function planHessian(
  structure: Structure,
  firstSlot: Int,
  checkpoint: Checkpoint,
): HessianPlan {
  const pusher = new EdgePusher(structure, firstSlot, checkpoint);
  pusher.sweep();
  const { totals, entries, bundles, entryRow, entryColumn } = pusher;
  checkpoint();
  const size = structure.tape.variables + bundles.size;
  const { pattern, place } = compress(size, size, entryRow.view(), entryColumn.view());
  checkpoint();
  entries.retarget(place);
  return { bundles: bundles.view(), pattern, totals, entries };
}

/** The fields of a term of W that waits for its turn: W[node, partner] += left·right. */
const NEXT = 0;
const PARTNER = 1;
const LEFT = 2;
const RIGHT = 3;
const END = -1;

class EdgePusher {
  readonly totals: Totals;
  readonly entries: Program;
  readonly bundles: Integers = new Integers();
  readonly entryRow: Integers = new Integers();
  readonly entryColumn: Integers = new Integers();
  private readonly structure: Structure;
  private readonly checkpoint: Checkpoint;
  /** By node, its number as a terminal, or −1. */
  private readonly terminal: Ints;
  /** By node, the total for ∂Lagrangian/∂node. */
  private readonly adjoint: Ints;
  /** A term waits in the list of the first of its nodes that the sweep will meet. */
  private readonly waiting: Ints;
  private readonly terms: Integers = new Integers();
  private spare: Int = END;
  /** The current node's row of W: its partners and, by node, their totals. */
  private readonly partners: Integers = new Integers();
  private readonly weight: Ints;

  constructor(structure: Structure, firstSlot: Int, checkpoint: Checkpoint) {
    const { variables, size } = structure.tape;
    this.structure = structure;
    this.checkpoint = checkpoint;
    this.totals = new Totals(structure.layout.one, firstSlot, checkpoint);
    this.entries = new Program(checkpoint);
    this.adjoint = ints(size);
    this.waiting = ints(size).fill(END);
    this.weight = ints(size);
    this.terminal = ints(size);
    for (let k = 0; k < size; k++) {
      this.terminal[k] =
        k < variables ? k : structure.isBundle[k] ? variables + this.bundles.size : -1;
      if (structure.isBundle[k]) this.bundles.push(k);
    }
  }

  sweep(): void {
    const { tape, layout } = this.structure;
    for (let i = 0; i < tape.roots.length; i++) {
      if (tape.roots[i] >= 0) this.addToAdjoint(tape.roots[i], layout.weights + i, layout.one);
    }
    for (let k = tape.size - 1, second = layout.weights; k > tape.variables; k--) {
      if ((k & CHECKPOINT_MASK) === 0) this.checkpoint();
      second -= secondCount(tape.op[k]);
      if (this.waiting[k] !== END) this.pushPairs(k);
      if (this.adjoint[k] === EMPTY) continue;
      const adjoint = slotOf(this.adjoint[k]);
      if (tape.op[k] !== Op.sum) this.addCurvature(k, adjoint, second);
      this.passAdjoint(k, adjoint);
    }
  }

  private passAdjoint(k: Int, adjoint: Int): void {
    const { tape, partial } = this.structure;
    for (let e = tape.start[k]; e < tape.start[k + 1]; e++) {
      if (partial[e] >= 0) this.addToAdjoint(tape.operand[e], adjoint, partial[e]);
    }
  }

  /** An affine node has no curvature at or under it, and so needs no adjoint. */
  private addToAdjoint(k: Int, left: Int, right: Int): void {
    if (this.structure.degree[k] <= Degree.affine) return;
    this.adjoint[k] = this.totals.add(this.adjoint[k], left, right);
  }

  /** W_ab += adjoint·∂²k/∂a∂b for the operands a and b of node k. */
  private addCurvature(k: Int, adjoint: Int, second: Int): void {
    const { tape, partial, layout } = this.structure;
    const op = tape.op[k];
    const e = tape.start[k];
    const a = partial[e] >= 0 ? tape.operand[e] : -1;
    if (a >= 0 && secondCount(op) > 0 && op !== Op.divide) this.add(a, a, adjoint, second);
    if ((op !== Op.multiply && secondCount(op) < 3) || partial[e + 1] < 0) return;
    const b = tape.operand[e + 1];
    if (a >= 0) this.addMirrored(a, b, adjoint, op === Op.multiply ? layout.one : second + 1);
    if (op !== Op.multiply) this.add(b, b, adjoint, second + 2);
  }

  /** Substitutes ∇k = Σ (∂k/∂a) ∇a in every pair that has k in it. */
  private pushPairs(k: Int): void {
    const { tape, partial } = this.structure;
    this.collectRow(k);
    for (let p = 0; p < this.partners.size; p++) {
      const partner = this.partners.data[p];
      const weight = slotOf(this.weight[partner]);
      this.weight[partner] = EMPTY;
      for (let e = tape.start[k]; e < tape.start[k + 1]; e++) {
        if (partial[e] < 0) continue;
        if (partner === k) this.pushDiagonal(k, e, this.totals.product(weight, partial[e]));
        else this.addMirrored(tape.operand[e], partner, weight, partial[e]);
      }
    }
  }

  /** Row e of the triangle that W_kk ∇k ∇kᵀ becomes, given `scaled` = W_kk·∂k/∂operand[e]. */
  private pushDiagonal(k: Int, e: Int, scaled: Int): void {
    const { start, operand } = this.structure.tape;
    const { partial } = this.structure;
    for (let f = start[k]; f < e; f++) {
      if (partial[f] >= 0) this.addMirrored(operand[e], operand[f], scaled, partial[f]);
    }
    this.add(operand[e], operand[e], scaled, partial[e]);
  }

  /** Adds up the terms that wait for node k, partner by partner, and frees them. */
  private collectRow(k: Int): void {
    const terms = this.terms.data;
    this.partners.size = 0;
    for (let t = this.waiting[k]; t !== END;) {
      const partner = terms[t + PARTNER];
      if (this.weight[partner] === EMPTY) this.partners.push(partner);
      this.weight[partner] = this.totals.add(
        this.weight[partner],
        terms[t + LEFT],
        terms[t + RIGHT],
      );
      const next = terms[t + NEXT];
      terms[t + NEXT] = this.spare;
      this.spare = t;
      t = next;
    }
  }

  /** Adds left·right·(∇a ∇bᵀ + ∇b ∇aᵀ), even if a and b are one node. */
  private addMirrored(a: Int, b: Int, left: Int, right: Int): void {
    this.add(a, b, left, right);
    if (a === b) this.add(a, b, left, right);
  }

  /** W_ab += left·right, in the one triangle that is kept. */
  private add(a: Int, b: Int, left: Int, right: Int): void {
    const i = this.terminal[a];
    const j = this.terminal[b];
    if (i >= 0 && j >= 0) {
      this.entries.add(this.entryRow.size, left, right);
      this.entryRow.push(i > j ? i : j);
      this.entryColumn.push(i > j ? j : i);
    } else if (j >= 0 || (i < 0 && a > b)) {
      this.wait(a, b, left, right);
    } else {
      this.wait(b, a, left, right);
    }
  }

  private wait(k: Int, partner: Int, left: Int, right: Int): void {
    let t = this.spare;
    if (t === END) {
      t = this.terms.size;
      if ((t & CHECKPOINT_MASK) === 0) this.checkpoint();
      for (let field = NEXT; field <= RIGHT; field++) this.terms.push(END);
    }
    const terms = this.terms.data;
    this.spare = terms[t + NEXT];
    terms[t + NEXT] = this.waiting[k];
    terms[t + PARTNER] = partner;
    terms[t + LEFT] = left;
    terms[t + RIGHT] = right;
    this.waiting[k] = t;
  }
}
