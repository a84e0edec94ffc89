import { type Int, type Ints, larger, type Real, type Reals } from "./arrays.ts";
import type { BlockDiagonal } from "./block-diagonal.ts";
import { isStable } from "./equilibration.ts";
import { update } from "./kernels.ts";
import type { Pacer } from "../pacer.ts";
import type { RoundingMargin } from "./rounding-margin.ts";

/** Fronts up to this size are handled by simple loops: blocking would cost more than it gains. */
export const SMALL_FRONT = 16;

/** Pivots are taken a strip at a time and strips a panel at a time, so most work is in products. */
const PANEL = 48;
const STRIP = 8;

/**
 * The dense matrix now being factorised, laid out as kernels.ts describes. Its first `candidates`
 * columns are fully summed, so pivots may be chosen among them, by the threshold tests of Duff and
 * Reid. Those that are not taken end up just after the pivots.
 */
export class Front {
  /** Where the matrix begins in `real`, and where its rows are named in `rows`. */
  at: Int = 0;
  rowsAt: Int = 0;
  size: Int = 0;
  candidates: Int = 0;
  /** How many pivots have been eliminated. */
  pivots: Int = 0;
  threshold: Real = 0;
  /** The rows of this front, after those of all earlier ones. */
  readonly rows: Ints;
  private readonly real: Reals;
  private readonly diagonal: BlockDiagonal;
  private readonly weight: Reals;
  private readonly margin: RoundingMargin;
  private readonly pacer: Pacer;

  constructor(
    rows: Ints,
    real: Reals,
    diagonal: BlockDiagonal,
    weight: Reals,
    margin: RoundingMargin,
    pacer: Pacer,
  ) {
    this.rows = rows;
    this.real = real;
    this.diagonal = diagonal;
    this.weight = weight;
    this.margin = margin;
    this.pacer = pacer;
  }

  /** Eliminates every stable pivot, unless D gets more than `negativeLimit` negative ones first. */
  eliminate(negativeLimit: Int): void {
    if (this.size <= SMALL_FRONT) this.eliminateInOrder();
    const { size, candidates } = this;
    for (let end = this.pivots; end < candidates && this.diagonal.negative <= negativeLimit;) {
      const first = this.pivots;
      const stripFrom = end;
      end = earlier(candidates, end + PANEL);
      this.eliminatePanel(stripFrom, end);
      // In slices, so that even a huge front reaches a checkpoint often.
      for (let from = end; from < size && first < this.pivots; from += 256) {
        const to = earlier(size, from + 256);
        this.subtractPivots(first, from, to);
        this.pacer.spend((to - from) * (size - from) * ((this.pivots - first + 7) >> 3));
      }
    }
  }

  /** The route of nearly every small front: 1×1 pivots as they come, for as long as they pass. */
  private eliminateInOrder(): void {
    const { at, size, candidates, rows, rowsAt, weight, margin, threshold } = this;
    const a = this.real;
    let k = this.pivots;
    for (let l = at + k * size; k < candidates; k++, l += size) {
      let largest: Real = 0;
      for (let i = k + 1; i < size; i++) {
        largest = larger(largest, Math.abs(a[l + i]) * weight[rows[rowsAt + i]]);
      }
      const row = rows[rowsAt + k];
      const pivot = (a[l + k] += margin.take(row));
      if (!isStable(pivot, weight[row], threshold * largest)) break;
      this.diagonal.addSingle(row, pivot);
      for (let j = k + 1, column = l + size; j < size; j++, column += size) {
        if (a[l + j] === 0) continue;
        const multiplier = a[l + j] / pivot;
        for (let i = j; i < size; i++) a[column + i] -= a[l + i] * multiplier;
        margin.note(rows[rowsAt + j], a[l + j] * multiplier);
        a[l + j] = multiplier;
      }
    }
    this.pivots = k;
  }

  /**
   * `update`, for the pivots from `first` on. A small front does without the kernel, whose order of
   * sums differs between JavaScript and WebAssembly.
   */
  private subtractPivots(first: Int, from: Int, to: Int): void {
    const { at, size, pivots } = this;
    const a = this.real;
    if (size > SMALL_FRONT) return update(a, at, size, first, pivots, from, to);
    for (let j = from, column = at + j * size; j < to; j++, column += size) {
      for (let k = first, l = at + k * size; k < pivots; k++, l += size) {
        const w = a[column + k];
        if (w !== 0) for (let i = j; i < size; i++) a[column + i] -= a[l + i] * w;
      }
    }
  }

  /** Columns before `from` have failed already. They stay in every strip, to be tried again. */
  private eliminatePanel(from: Int, to: Int): void {
    for (let end = from; end < to;) {
      const first = this.pivots;
      const fresh = end;
      end = earlier(to, end + STRIP);
      this.eliminateStrip(fresh, end);
      if (first < this.pivots) this.subtractPivots(first, end, to);
    }
  }

  /**
   * Tries the columns [fresh, end). Those that failed before are costly to try again and seldom
   * pass, so they wait for the last strip, which goes round until nothing more passes.
   */
  private eliminateStrip(fresh: Int, end: Int): void {
    for (let j = fresh; j < end; j = later(j + 1, this.pivots)) this.tryColumn(j, end);
    if (end < this.candidates) return;
    for (let before = -1; before < this.pivots;) {
      before = this.pivots;
      for (let j = before; j < end; j = later(j + 1, this.pivots)) this.tryColumn(j, end);
    }
  }

  /** Eliminates column j, alone or with a partner before `end`, if that is stable. */
  private tryColumn(j: Int, end: Int): void {
    const first = this.pivots;
    if (isStable(this.pivotAt(j), this.weightOf(j), this.threshold * this.largestIn(j, j))) {
      this.swap(first, j);
      this.takeSingle();
    } else {
      const partner = this.partnerOf(j, end);
      if (partner >= 0 && this.isStablePair(j, partner)) {
        this.swap(first, earlier(j, partner));
        this.swap(first + 1, later(j, partner));
        this.takePair();
      }
    }
    if (first < this.pivots) {
      this.subtractPivots(first, this.pivots, end);
    }
    this.pacer.spend(this.size * (first < this.pivots ? end - first : 4));
  }

  private entry(i: Int, j: Int): Real {
    return this.real[this.at + earlier(i, j) * this.size + later(i, j)];
  }

  /** The diagonal entry j, once its rounding margin is added. */
  private pivotAt(j: Int): Real {
    const margin = this.margin.take(this.rows[this.rowsAt + j]);
    return (this.real[this.at + j * this.size + j] += margin);
  }

  private weightOf(i: Int): Real {
    return this.weight[this.rows[this.rowsAt + i]];
  }

  /** The largest weighted entry of column j, its diagonal and row `except` aside. */
  private largestIn(j: Int, except: Int): Real {
    const { at, size, rows, rowsAt, weight } = this;
    const a = this.real;
    let largest: Real = 0;
    for (let i = this.pivots; i < j; i++) {
      const magnitude = Math.abs(a[at + i * size + j]) * weight[rows[rowsAt + i]];
      if (i !== except) largest = larger(largest, magnitude);
    }
    for (let i = j + 1, column = at + j * size; i < size; i++) {
      const magnitude = Math.abs(a[column + i]) * weight[rows[rowsAt + i]];
      if (i !== except) largest = larger(largest, magnitude);
    }
    return largest;
  }

  /** The row before `end` with the largest weighted entry in column j, or −1 if all are zero. */
  private partnerOf(j: Int, end: Int): Int {
    let partner = -1;
    let largest: Real = 0;
    for (let i = this.pivots; i < end; i++) {
      const magnitude = Math.abs(this.entry(i, j)) * this.weightOf(i);
      if (magnitude > largest && i !== j) {
        largest = magnitude;
        partner = i;
      }
    }
    return partner;
  }

  /** The test |P⁻¹|·(largest other entries of the two columns) ≤ 1/u, for P = [a b; b c]. */
  private isStablePair(i: Int, j: Int): boolean {
    const wi = this.weightOf(i);
    const wj = this.weightOf(j);
    const b = this.entry(i, j) * wi * wj;
    // All in units of b, so that no product underflows.
    const a = (this.pivotAt(i) * wi * wi) / b;
    const c = (this.pivotAt(j) * wj * wj) / b;
    const determinant = Math.abs(a * c - 1);
    // A pair that is itself nearly singular would lose digits in its inverse.
    if (!(determinant >= 0.5 && determinant < Infinity)) return false;
    const inI = Math.abs((this.largestIn(i, j) * wi) / b);
    const inJ = Math.abs((this.largestIn(j, i) * wj) / b);
    const growth = larger(Math.abs(c) * inI + inJ, inI + Math.abs(a) * inJ);
    return this.threshold * growth <= determinant;
  }

  /** Exchanges the rows and columns i ≤ j. */
  private swap(i: Int, j: Int): void {
    if (i === j) return;
    const { at, size, rows, rowsAt } = this;
    const a = this.real;
    const columnI = at + i * size;
    const columnJ = at + j * size;
    for (let k = 0; k < i; k++) exchange(a, at + k * size + i, at + k * size + j);
    exchange(a, columnI + i, columnJ + j);
    for (let k = i + 1; k < j; k++) exchange(a, columnI + k, at + k * size + j);
    for (let k = j + 1; k < size; k++) exchange(a, columnI + k, columnJ + k);
    const row = rows[rowsAt + i];
    rows[rowsAt + i] = rows[rowsAt + j];
    rows[rowsAt + j] = row;
  }

  private takeSingle(): void {
    const { at, size, rows, rowsAt, margin } = this;
    const a = this.real;
    const k = this.pivots++;
    const l = at + k * size;
    const pivot = a[l + k];
    this.diagonal.addSingle(rows[rowsAt + k], pivot);
    for (let i = k + 1, mirror = l + size + k; i < size; i++, mirror += size) {
      const x = (a[mirror] = a[l + i]);
      margin.note(rows[rowsAt + i], x * (a[l + i] = x / pivot));
    }
  }

  private takePair(): void {
    const { at, size, rows, rowsAt } = this;
    const a = this.real;
    const k = this.pivots;
    const l0 = at + k * size;
    const l1 = l0 + size;
    const b = a[l0 + k + 1];
    const first = a[l0 + k] / b;
    const second = a[l1 + k + 1] / b;
    const scale = 1 / (b * (first * second - 1));
    this.diagonal.addPair(
      rows[rowsAt + k],
      rows[rowsAt + k + 1],
      second * scale,
      -scale,
      first * scale,
    );
    a[l0 + k + 1] = 0;
    for (let i = k + 2, mirror = l1 + size + k; i < size; i++, mirror += size) {
      const x = (a[mirror] = a[l0 + i]);
      const y = (a[mirror + 1] = a[l1 + i]);
      this.margin.note(rows[rowsAt + i], x * (a[l0 + i] = (second * x - y) * scale));
      this.margin.note(rows[rowsAt + i], y * (a[l1 + i] = (first * y - x) * scale));
    }
    this.pivots += 2;
  }
}

function exchange(a: Reals, p: Int, q: Int): void {
  const kept = a[p];
  a[p] = a[q];
  a[q] = kept;
}

function earlier(i: Int, j: Int): Int {
  return i < j ? i : j;
}

function later(i: Int, j: Int): Int {
  return i < j ? j : i;
}
