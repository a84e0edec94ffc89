import type { Decimal } from "decimal.js";
import type { Tick } from "./decimals.ts";
import type { LowerTriangle } from "./sparse.ts";

/** An entry off the diagonal, shared by its two rows. */
interface Cell {
  value: Decimal;
}

/** One column of L, with its entry of D. */
interface Column {
  readonly index: number;
  readonly pivot: Decimal;
  readonly below: readonly (readonly [row: number, multiplier: Decimal])[];
}

/**
 * The sparse factorisation LDLᵀ of
 *
 *     K = ⎡ G   Jᵀ ⎤     with E diagonal and positive,
 *         ⎣ J   −E ⎦
 *
 * which exists here exactly when G + JᵀE⁻¹J is positive definite. Rows go by least degree, and
 * every pivot is 1×1. As long as each variable's pivot is positive, the constraints' block stays
 * negative definite, so a constraint is always safe to eliminate. A variable whose pivot is too
 * small waits for a constraint that it touches. If it touches none, its pivot is one of the Cholesky
 * factorisation of G + JᵀE⁻¹J, and its sign decides.
 */
export class Elimination {
  private readonly columns: Column[] = [];
  private readonly rows: (Map<number, Cell> | undefined)[];
  private readonly diagonal: Decimal[];
  /** Rows by degree. A row is listed again when its degree changes, and stale listings are skipped. */
  private readonly byDegree: number[][] = [];
  private leastDegree = 0;

  /**
   * K is `offDiagonal` plus `initialDiagonal`, and G is its first n rows. A variable's pivot is too
   * small if it would add more than 10^growth to an entry.
   */
  constructor(
    offDiagonal: LowerTriangle,
    private readonly initialDiagonal: readonly Decimal[],
    private readonly n: number,
    private readonly growth: number,
    private readonly tick: Tick,
  ) {
    const rows = initialDiagonal.map(() => new Map<number, Cell>());
    for (const [i, row] of offDiagonal) {
      for (const [j, value] of row) if (!value.isZero()) link(rows[i], i, rows[j], j, value);
    }
    this.rows = rows;
    this.diagonal = initialDiagonal.slice();
    rows.forEach((row, i) => this.list(i, row.size));
  }

  /** True when K has n positive eigenvalues and the rest negative. It stops as soon as it has not. */
  factor(): boolean {
    const { diagonal, n } = this;
    while (this.columns.length < diagonal.length) {
      const k = this.sparsest();
      // It is listed again when a neighbour is eliminated.
      if (k < n && this.mustWait(k)) continue;
      if (k >= n && this.isOutnumbered(k)) return false;
      if (k >= n && diagonal[k].gt(this.initialDiagonal[k])) {
        // Only rounding can have raised it.
        diagonal[k] = this.initialDiagonal[k];
      }
      if (!diagonal[k].isFinite() || (k < n && !diagonal[k].gt(0))) return false;
      this.eliminate(k);
    }
    return true;
  }

  /** K⁻¹b, after `factor` has returned true. */
  solve(b: readonly Decimal[]): Decimal[] {
    const v = b.slice();
    for (const { index, below } of this.columns) {
      this.tick(2 * below.length);
      for (const [row, multiplier] of below) v[row] = v[row].minus(multiplier.times(v[index]));
    }
    for (const { index, pivot, below } of this.columns.toReversed()) {
      this.tick(2 * below.length + 4);
      v[index] = below.reduce((sum, [row, l]) => sum.minus(l.times(v[row])), v[index].div(pivot));
    }
    return v;
  }

  /** Is this variable's pivot too small, with a constraint left that may raise it? */
  private mustWait(k: number): boolean {
    let largest: number | undefined;
    for (const [i, { value }] of this.row(k)) {
      if (i >= this.n) largest = Math.max(largest ?? -Infinity, value.e);
    }
    const pivot = this.diagonal[k];
    return largest !== undefined && !(pivot.gt(0) && 2 * largest - pivot.e <= this.growth);
  }

  /**
   * Does this constraint touch uncoupled variables without positive pivots that outnumber all their
   * constraints? Then some move of theirs leaves the constraints alone and has no positive curvature,
   * and there is no need to fill the matrix with a dense row to find that out.
   */
  private isOutnumbered(constraint: number): boolean {
    const [variables, constraints] = [new Set<number>(), new Set<number>()];
    for (const j of this.row(constraint).keys()) {
      if (j >= this.n || this.diagonal[j].gt(0)) continue;
      const neighbours = [...this.row(j).keys()];
      if (neighbours.some((i) => variables.has(i))) continue;
      variables.add(j);
      for (const i of neighbours) if (i >= this.n) constraints.add(i);
      if (variables.size > constraints.size) return true;
    }
    return false;
  }

  private sparsest(): number {
    for (;;) {
      const k = this.byDegree[this.leastDegree]?.pop();
      if (k === undefined) this.leastDegree++;
      else if (this.rows[k]?.size === this.leastDegree) return k;
    }
  }

  private eliminate(k: number): void {
    const { diagonal } = this;
    const pivot = diagonal[k];
    const entries = [...this.row(k)];
    const below = entries.map(([i, { value }]) => [i, value.div(pivot)] as const);
    below.forEach(([i, multiplier], p) => {
      const [row, opposite] = [this.row(i), multiplier.neg()];
      this.tick(2 * p + 6);
      row.delete(k);
      diagonal[i] = diagonal[i].plus(opposite.times(entries[p][1].value));
      for (let q = 0; q < p; q++) {
        const [j, { value }] = entries[q];
        const [cell, update] = [row.get(j), opposite.times(value)];
        if (cell) cell.value = cell.value.plus(update);
        else link(row, i, this.row(j), j, update);
      }
    });
    this.rows[k] = undefined;
    this.columns.push({ index: k, pivot, below });
    for (const [i] of below) this.list(i, this.row(i).size);
  }

  private list(i: number, degree: number): void {
    (this.byDegree[degree] ??= []).push(i);
    this.leastDegree = Math.min(this.leastDegree, degree);
  }

  /** A row that has not been eliminated. */
  private row(i: number): Map<number, Cell> {
    return this.rows[i] as Map<number, Cell>;
  }
}

function link(
  first: Map<number, Cell>,
  i: number,
  second: Map<number, Cell>,
  j: number,
  value: Decimal,
): void {
  const cell = { value };
  first.set(j, cell);
  second.set(i, cell);
}
