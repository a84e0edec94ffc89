import type { Analysis } from "./analysis.ts";
import { BlockDiagonal } from "./block-diagonal.ts";
import { NO_PARENT } from "./elimination-tree.ts";
import { isStable } from "./equilibration.ts";
import { Front } from "./front.ts";
import { type Kernels, SMALL_FRONT } from "./kernels.ts";
import type { Pacer } from "./pacer.ts";
import { RoundingMargin } from "./rounding-margin.ts";

/**
 * The numeric factorisation, front by front (the multifrontal method of Duff and Reid). A front sums
 * its columns of the matrix and what its children left, eliminates what it stably can, and leaves
 * the rest, unstable pivots included, on a stack for its parent.
 *
 *     real:  [ L of the finished fronts | this front →      ← stack ]
 *
 * A front is built where its columns of L are to stay, so they are never copied.
 */
export class Multifrontal {
  readonly analysis: Analysis;
  readonly kernels: Kernels;
  readonly diagonal: BlockDiagonal;
  readonly front: Front;
  /** The weights of the rows in pivot tests, for the caller to set. */
  readonly weight: Float64Array;
  /** The leaves' columns of L, entry for entry of the analysis; all zero for a delayed leaf. */
  readonly leafValue: Float64Array;
  /** Front f had the rows `front.rows[rowStart[f] … rowStart[f+1])`, its pivots first. */
  readonly rowStart: Int32Array;
  readonly pivots: Int32Array;
  /** How many pivots were zero. */
  zero = 0;
  /** For each front: the columns delayed into it, and how many of them are exactly zero so far. */
  private readonly delayed: Int32Array;
  private readonly vanished: Int32Array;
  /** How many negative pivots there were before each front. */
  private readonly negativeBefore: Int32Array;
  /** The place of each row in the current front. */
  private readonly place: Int32Array;
  private readonly margin: RoundingMargin;
  private readonly pacer: Pacer;
  private stack = 0;
  private threshold = 0;

  constructor(analysis: Analysis, sign: Int8Array, kernels: Kernels, pacer: Pacer) {
    const { fronts, node, border, entryStart, leafStart } = analysis;
    this.analysis = analysis;
    this.kernels = kernels;
    this.margin = new RoundingMargin(sign);
    this.pacer = pacer;
    this.diagonal = new BlockDiagonal(node.length);
    this.weight = new Float64Array(node.length);
    const rows = new Int32Array(node.length + border.length);
    this.front = new Front(rows, kernels, this.diagonal, this.weight, this.margin, pacer);
    this.leafValue = new Float64Array(entryStart[leafStart[fronts]]);
    this.rowStart = new Int32Array(fronts + 1);
    this.pivots = new Int32Array(fronts);
    this.delayed = new Int32Array(fronts);
    this.vanished = new Int32Array(fronts);
    this.negativeBefore = new Int32Array(fronts);
    this.place = new Int32Array(node.length);
  }

  /**
   * Factorises, and says whether it ran to the end. Unless `complete`, it stops once the matrix is
   * shown singular or a subtree has more negative pivots than there are −1 rows in it and its
   * border: the right inertia allows no more, since a principal submatrix has no more negative
   * eigenvalues than the matrix, and the other −1 rows can be eliminated without touching the subtree.
   */
  factor(value: Float64Array, threshold: number, complete: boolean): boolean {
    const { front, diagonal, negativeBefore, delayed, vanished } = this;
    const { fronts, firstDescendant, negativeLimit } = this.analysis;
    this.threshold = threshold;
    this.stack = this.kernels.real.length;
    this.zero = front.at = 0;
    diagonal.clear();
    this.margin.clear();
    delayed.fill(0);
    vanished.fill(0);
    for (let f = 0; f < fronts; f++) {
      negativeBefore[f] = diagonal.negative;
      this.eliminateLeaves(f, value);
      // Columns that are zero among themselves need as many other rows to be independent.
      if (!complete && vanished[f] > 0 && vanished[f] > this.plannedSize(f)) return false;
      this.listRows(f);
      this.clearFront();
      this.addColumns(f, value);
      this.addLeaves(f, value);
      this.addChildren(f);
      const limit = complete
        ? this.place.length
        : negativeBefore[firstDescendant[f]] + negativeLimit[f];
      front.threshold = threshold;
      front.eliminate(limit);
      if (front.pivots < front.candidates && diagonal.negative <= limit) this.delay(f, limit);
      if (diagonal.negative > limit || (this.zero > 0 && !complete)) return false;
      this.pivots[f] = front.pivots;
      this.stackRemainder(f);
      front.at += front.size * front.pivots;
      this.pacer.spend(100 + 2 * front.size * front.size);
    }
    return true;
  }

  private plannedSize(f: number): number {
    const { columnStart, borderStart } = this.analysis;
    return columnStart[f + 1] - columnStart[f] + borderStart[f + 1] - borderStart[f];
  }

  /**
   * Whether front f can take `count` more delayed columns. Without a limit, the neighbours of one
   * dense row could make a front of the whole matrix. Beyond it any nonzero pivot is taken.
   */
  private hasRoom(f: number, count: number): boolean {
    return this.delayed[f] + count <= 100 + 2 * this.plannedSize(f);
  }

  /** Computes the columns of L of the leaves of f, or lists them first among its rows if unstable. */
  private eliminateLeaves(f: number, value: Float64Array): void {
    const { leafStart, entryStart, entryRow, entrySource } = this.analysis;
    const { leafValue, weight, threshold } = this;
    for (let j = leafStart[f], last = leafStart[f + 1]; j < last; j++) {
      const from = entryStart[j];
      const to = entryStart[j + 1];
      const row = entryRow[from];
      const pivot = value[entrySource[from]];
      let largest = 0;
      for (let p = from + 1; p < to; p++) {
        const entry = value[entrySource[p]];
        leafValue[p] = entry / pivot;
        const magnitude = Math.abs(entry) * weight[entryRow[p]];
        if (magnitude > largest) largest = magnitude;
      }
      if (
        isStable(pivot, weight[row], threshold * largest) ||
        (pivot !== 0 && !this.hasRoom(f, 1))
      ) {
        leafValue[from] = pivot;
        this.diagonal.addSingle(row, pivot);
      } else {
        for (let p = from; p < to; p++) leafValue[p] = 0;
        this.delayed[f]++;
        if (pivot === 0) this.vanished[f]++;
      }
    }
  }

  /** Lists the rows of f: the delayed ones, its own, then its border. */
  private listRows(f: number): void {
    const { front, place, rowStart } = this;
    const { columnStart, borderStart, node, border } = this.analysis;
    const rowsAt = (front.rowsAt = rowStart[f]);
    front.pivots = 0;
    front.candidates = this.delayed[f] + columnStart[f + 1] - columnStart[f];
    front.size = front.candidates + borderStart[f + 1] - borderStart[f];
    const end = (rowStart[f + 1] = rowsAt + front.size);
    if (end > front.rows.length) {
      const longer = new Int32Array(end + (end >> 1));
      longer.set(front.rows);
      front.rows = longer;
    }
    if (this.delayed[f] > 0) this.listDelayedRows(f);
    const { rows } = front;
    let i = this.delayed[f];
    for (let j = columnStart[f], last = columnStart[f + 1]; j < last; j++) {
      place[(rows[rowsAt + i] = node[j])] = i++;
    }
    for (let p = borderStart[f], last = borderStart[f + 1]; p < last; p++) {
      place[(rows[rowsAt + i] = border[p])] = i++;
    }
  }

  private listDelayedRows(f: number): void {
    const { place, rowStart, pivots, leafValue } = this;
    const { rows, rowsAt } = this.front;
    const { firstDescendant, leafStart, borderStart, entryStart, node } = this.analysis;
    let i = 0;
    for (let j = leafStart[f]; j < leafStart[f + 1]; j++) {
      if (leafValue[entryStart[j]] === 0) place[(rows[rowsAt + i] = node[j])] = i++;
    }
    for (let child = f - 1; child >= firstDescendant[f]; child = firstDescendant[child] - 1) {
      const end = rowStart[child + 1] - (borderStart[child + 1] - borderStart[child]);
      for (let p = rowStart[child] + pivots[child]; p < end; p++) {
        place[(rows[rowsAt + i] = rows[p])] = i++;
      }
    }
  }

  private clearFront(): void {
    const { at, size } = this.front;
    // One column more than the front needs, which leaves the solves room for a vector.
    if (at + size * (size + 1) > this.stack) this.makeRoom(at + size * (size + 1));
    this.kernels.clear(at, size);
  }

  /** Moves the stack up, so that it begins no earlier than `needed`. */
  private makeRoom(needed: number): void {
    const { length } = this.kernels.real;
    this.kernels.grow(length + Math.max(needed - this.stack, Math.ceil(length / 4)));
    const shift = this.kernels.real.length - length;
    this.kernels.real.copyWithin(this.stack + shift, this.stack, length);
    this.stack += shift;
  }

  private addColumns(f: number, value: Float64Array): void {
    const { columnStart, entryStart, entryRow, entrySource } = this.analysis;
    const { place } = this;
    const { at, size } = this.front;
    const a = this.kernels.real;
    let column = at + this.delayed[f] * size;
    for (let j = columnStart[f], p = entryStart[j]; j < columnStart[f + 1]; j++, column += size) {
      for (const end = entryStart[j + 1]; p < end; p++) {
        a[column + place[entryRow[p]]] = value[entrySource[p]];
      }
    }
  }

  /** Subtracts l·d·lᵀ for each eliminated leaf, and copies in the column of each delayed one. */
  private addLeaves(f: number, value: Float64Array): void {
    const { leafStart, entryStart, entryRow, entrySource } = this.analysis;
    const { place, leafValue } = this;
    const { at, size } = this.front;
    const { real: a, target } = this.kernels;
    for (let j = leafStart[f], last = leafStart[f + 1]; j < last; j++) {
      const from = entryStart[j];
      const count = entryStart[j + 1] - from;
      if (leafValue[from] === 0) {
        const column = at + place[entryRow[from]] * size;
        for (let p = from; p < from + count; p++) {
          a[column + place[entryRow[p]]] = value[entrySource[p]];
        }
        continue;
      }
      for (let k = count - 1; k > 0; k--) {
        const column = at + (target[k] = place[entryRow[from + k]]) * size;
        const entry = value[entrySource[from + k]];
        this.margin.note(entryRow[from + k], leafValue[from + k] * entry);
        for (let i = k; i < count; i++) a[column + target[i]] -= leafValue[from + i] * entry;
      }
      if (count > SMALL_FRONT) this.pacer.spend(count * count);
    }
  }

  /** Pops what the children left. Their rows come in the same order here, so triangles stay lower. */
  private addChildren(f: number): void {
    const { firstDescendant } = this.analysis;
    const { kernels, place, rowStart, pivots } = this;
    const { at, size, rows } = this.front;
    const { target } = kernels;
    for (let child = f - 1; child >= firstDescendant[f]; child = firstDescendant[child] - 1) {
      const from = rowStart[child] + pivots[child];
      const count = rowStart[child + 1] - from;
      for (let i = 0; i < count; i++) target[i] = place[rows[from + i]];
      kernels.extendAdd(at, size, this.stack, count);
      this.stack += (count * (count + 1)) / 2;
    }
  }

  /** Hands the unstable pivots of f to its parent if there is room, and else takes all it can. */
  private delay(f: number, negativeLimit: number): void {
    const { front } = this;
    const parent = this.analysis.parent[f];
    if (parent === NO_PARENT || !this.hasRoom(parent, front.candidates - front.pivots)) {
      front.threshold = 0;
      front.eliminate(negativeLimit);
      if (parent === NO_PARENT) this.zero += front.candidates - front.pivots;
      else this.vanished[parent] += front.candidates - front.pivots;
    }
    if (parent !== NO_PARENT) this.delayed[parent] += front.candidates - front.pivots;
  }

  private stackRemainder(f: number): void {
    if (this.analysis.parent[f] === NO_PARENT) return;
    const { at, size, pivots } = this.front;
    const length = ((size - pivots) * (size - pivots + 1)) / 2;
    if (at + size * size + length > this.stack) this.makeRoom(at + size * size + length);
    this.stack -= length;
    this.kernels.packTriangle(at, size, pivots, this.stack);
  }
}
