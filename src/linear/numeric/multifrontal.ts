import type { Analysis } from "../symbolic/analysis.ts";
import type { Pacer } from "../pacer.ts";
import {
  clearInts,
  type Int,
  type Ints,
  ints,
  larger,
  type Real,
  type Reals,
  reals,
} from "./arrays.ts";
import { BlockDiagonal } from "./block-diagonal.ts";
import { equilibrate, isStable } from "./equilibration.ts";
import { Front, SMALL_FRONT } from "./front.ts";
import { clear, extendAdd, packTriangle } from "./kernels.ts";
import { RoundingMargin } from "./rounding-margin.ts";
import { substitute } from "./substitution.ts";

/** How a factorisation ends. Delayed pivots can make it need more room than it was given. */
export const FINISHED = 0;
export const STOPPED = 1;
export const OUT_OF_ROOM = 2;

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
  readonly real: Reals;
  readonly diagonal: BlockDiagonal;
  readonly front: Front;
  /** The leaves' columns of L, entry for entry of the analysis; all zero for a delayed leaf. */
  readonly leafValue: Reals;
  /** Front f had the rows `front.rows[rowStart[f] … rowStart[f+1])`, its pivots first. */
  readonly rowStart: Ints;
  readonly pivots: Ints;
  /** How many pivots were zero. */
  zero: Int = 0;
  /** How much of `real` and of `front.rows` may be used. */
  private readonly realRoom: Int;
  private readonly rowRoom: Int;
  /** The weights of the rows in pivot tests. */
  private readonly weight: Reals;
  /** For each front: the columns delayed into it, and how many of them are exactly zero so far. */
  private readonly delayed: Ints;
  private readonly vanished: Ints;
  /** How many negative pivots there were before each front. */
  private readonly negativeBefore: Ints;
  /** The place in the current front of each row, and of each row of what is being added to it. */
  private readonly place: Ints;
  private readonly target: Ints;
  private readonly margin: RoundingMargin;
  private readonly pacer: Pacer;
  private stack: Int = 0;

  constructor(analysis: Analysis, realRoom: Int, rowRoom: Int, pacer: Pacer) {
    const { size, fronts, entryStart, leafStart, sign } = analysis;
    // The excess is for the solves, which keep a vector after L.
    const real = reals(realRoom + size);
    const diagonal = new BlockDiagonal(size);
    const weight = reals(size);
    const margin = new RoundingMargin(size, sign);
    this.analysis = analysis;
    this.realRoom = realRoom;
    this.rowRoom = rowRoom;
    this.pacer = pacer;
    this.real = real;
    this.diagonal = diagonal;
    this.weight = weight;
    this.margin = margin;
    this.front = new Front(ints(rowRoom), real, diagonal, weight, margin, pacer);
    this.leafValue = reals(entryStart[leafStart[fronts]]);
    this.rowStart = ints(fronts + 1);
    this.pivots = ints(fronts);
    this.delayed = ints(fronts);
    this.vanished = ints(fronts);
    this.negativeBefore = ints(fronts);
    this.place = ints(size);
    this.target = ints(size);
  }

  /** How many pivots were negative. */
  get negative(): Int {
    return this.diagonal.negative;
  }

  /**
   * Factorises, and says how that ended. Unless `complete`, it stops once the matrix is
   * shown singular or a subtree has more negative pivots than there are −1 rows in it and its
   * border: the right inertia allows no more, since a principal submatrix has no more negative
   * eigenvalues than the matrix, and the other −1 rows can be eliminated without touching the subtree.
   */
  factor(value: Reals, threshold: Real, complete: boolean): Int {
    const { front, diagonal, negativeBefore, vanished } = this;
    const { size, fronts, firstDescendant, negativeLimit } = this.analysis;
    if (!equilibrate(this.weight, this.analysis, value, this.pacer)) return STOPPED;
    this.reset();
    for (let f = 0; f < fronts; f++) {
      negativeBefore[f] = diagonal.negative;
      front.threshold = threshold;
      this.eliminateLeaves(f, value);
      // Columns that are zero among themselves need as many other rows to be independent.
      if (!complete && vanished[f] > 0 && vanished[f] > this.plannedSize(f)) return STOPPED;
      if (!this.openFront(f)) return OUT_OF_ROOM;
      this.addColumns(f, value);
      this.addLeaves(f, value);
      this.addChildren(f);
      const limit = complete ? size : negativeBefore[firstDescendant[f]] + negativeLimit[f];
      front.eliminate(limit);
      if (front.pivots < front.candidates && diagonal.negative <= limit) this.delay(f, limit);
      if (diagonal.negative > limit || (this.zero > 0 && !complete)) return STOPPED;
      if (!this.closeFront(f)) return OUT_OF_ROOM;
    }
    return FINISHED;
  }

  /** x ← (LDLᵀ)⁻¹x. */
  solve(x: Reals): void {
    substitute(this, x);
  }

  private reset(): void {
    this.stack = this.realRoom;
    this.zero = this.front.at = 0;
    this.diagonal.clear();
    this.margin.clear();
    clearInts(this.delayed, this.analysis.fronts);
    clearInts(this.vanished, this.analysis.fronts);
  }

  private plannedSize(f: Int): Int {
    const { columnStart, borderStart } = this.analysis;
    return columnStart[f + 1] - columnStart[f] + borderStart[f + 1] - borderStart[f];
  }

  /**
   * Whether front f can take `count` more delayed columns. Without a limit, the neighbours of one
   * dense row could make a front of the whole matrix. Beyond it any nonzero pivot is taken.
   */
  private mayDelay(f: Int, count: Int): boolean {
    return this.delayed[f] + count <= 100 + 2 * this.plannedSize(f);
  }

  /** Computes the columns of L of the leaves of f, or lists them first among its rows if unstable. */
  private eliminateLeaves(f: Int, value: Reals): void {
    const { leafStart, entryStart, entryRow, entrySource } = this.analysis;
    const { leafValue, weight } = this;
    const { threshold } = this.front;
    for (let j = leafStart[f], last = leafStart[f + 1]; j < last; j++) {
      const from = entryStart[j];
      const to = entryStart[j + 1];
      const row = entryRow[from];
      const pivot = value[entrySource[from]];
      let largest: Real = 0;
      for (let p = from + 1; p < to; p++) {
        const entry = value[entrySource[p]];
        leafValue[p] = entry / pivot;
        largest = larger(largest, Math.abs(entry) * weight[entryRow[p]]);
      }
      if (
        isStable(pivot, weight[row], threshold * largest) ||
        (pivot !== 0 && !this.mayDelay(f, 1))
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

  /** Makes f the current front, all zero, if there is room. */
  private openFront(f: Int): boolean {
    const { front, rowStart } = this;
    const { columnStart, borderStart } = this.analysis;
    front.pivots = 0;
    front.candidates = this.delayed[f] + columnStart[f + 1] - columnStart[f];
    front.size = front.candidates + borderStart[f + 1] - borderStart[f];
    front.rowsAt = rowStart[f];
    rowStart[f + 1] = front.rowsAt + front.size;
    // The kernels want one column more than the front has. In reals, since this can overflow.
    const size: Real = front.size;
    if (size * (size + 1) > this.stack - front.at || rowStart[f + 1] > this.rowRoom) return false;
    if (this.delayed[f] > 0) this.listDelayedRows(f);
    this.listRows(f);
    clear(this.real, front.at, front.size);
    return true;
  }

  /** After the delayed rows of f come its own, then its border. */
  private listRows(f: Int): void {
    const { place } = this;
    const { rows, rowsAt } = this.front;
    const { columnStart, borderStart, entryStart, entryRow, border } = this.analysis;
    let i = this.delayed[f];
    for (let j = columnStart[f], last = columnStart[f + 1]; j < last; j++, i++) {
      const row = entryRow[entryStart[j]];
      rows[rowsAt + i] = row;
      place[row] = i;
    }
    for (let p = borderStart[f], last = borderStart[f + 1]; p < last; p++, i++) {
      const row = border[p];
      rows[rowsAt + i] = row;
      place[row] = i;
    }
  }

  private listDelayedRows(f: Int): void {
    const { place, rowStart, pivots, leafValue } = this;
    const { rows, rowsAt } = this.front;
    const { firstDescendant, leafStart, borderStart, entryStart, entryRow } = this.analysis;
    let next = rowsAt;
    for (let j = leafStart[f]; j < leafStart[f + 1]; j++) {
      if (leafValue[entryStart[j]] === 0) rows[next++] = entryRow[entryStart[j]];
    }
    for (let child = f - 1; child >= firstDescendant[f]; child = firstDescendant[child] - 1) {
      const end = rowStart[child + 1] - (borderStart[child + 1] - borderStart[child]);
      for (let p = rowStart[child] + pivots[child]; p < end; p++) rows[next++] = rows[p];
    }
    for (let p = rowsAt; p < next; p++) place[rows[p]] = p - rowsAt;
  }

  private addColumns(f: Int, value: Reals): void {
    const { columnStart, entryStart, entryRow, entrySource } = this.analysis;
    const { place } = this;
    const { at, size } = this.front;
    const a = this.real;
    let column = at + this.delayed[f] * size;
    for (let j = columnStart[f], p = entryStart[j]; j < columnStart[f + 1]; j++, column += size) {
      for (const end = entryStart[j + 1]; p < end; p++) {
        a[column + place[entryRow[p]]] = value[entrySource[p]];
      }
    }
  }

  /** Subtracts l·d·lᵀ for each eliminated leaf, and copies in the column of each delayed one. */
  private addLeaves(f: Int, value: Reals): void {
    const { leafStart, entryStart, entryRow, entrySource } = this.analysis;
    const { place, target, leafValue, margin } = this;
    const { at, size } = this.front;
    const a = this.real;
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
        margin.note(entryRow[from + k], leafValue[from + k] * entry);
        for (let i = k; i < count; i++) a[column + target[i]] -= leafValue[from + i] * entry;
      }
      if (count > SMALL_FRONT) this.pacer.spend(count * count);
    }
  }

  /** Pops what the children left. Their rows come in the same order here, so triangles stay lower. */
  private addChildren(f: Int): void {
    const { firstDescendant } = this.analysis;
    const { real, place, target, rowStart, pivots } = this;
    const { at, size, rows } = this.front;
    for (let child = f - 1; child >= firstDescendant[f]; child = firstDescendant[child] - 1) {
      const from = rowStart[child] + pivots[child];
      const count = rowStart[child + 1] - from;
      for (let i = 0; i < count; i++) target[i] = place[rows[from + i]];
      extendAdd(real, at, size, this.stack, target, count);
      this.stack += triangle(count);
    }
  }

  /** Hands the unstable pivots of f to its parent if there is room, and else takes all it can. */
  private delay(f: Int, negativeLimit: Int): void {
    const { front } = this;
    const parent = this.analysis.parent[f];
    const isRoot = parent < 0;
    if (isRoot || !this.mayDelay(parent, front.candidates - front.pivots)) {
      front.threshold = 0;
      front.eliminate(negativeLimit);
      if (isRoot) this.zero += front.candidates - front.pivots;
      else this.vanished[parent] += front.candidates - front.pivots;
    }
    if (!isRoot) this.delayed[parent] += front.candidates - front.pivots;
  }

  /** Keeps the columns of L and stacks the rest of the front, if there is room. */
  private closeFront(f: Int): boolean {
    const { at, size, pivots } = this.front;
    if (this.analysis.parent[f] >= 0) {
      this.stack -= triangle(size - pivots);
      if (at + size * size > this.stack) return false;
      packTriangle(this.real, at, size, pivots, this.stack);
    }
    this.pivots[f] = pivots;
    this.front.at += size * pivots;
    this.pacer.spend(100 + 2 * size * size);
    return true;
  }
}

function triangle(order: Int): Int {
  return (order * (order + 1)) >> 1;
}
