import { type Int, type Ints, ints, type Real, type Reals, reals } from "./arrays.ts";

/** The D of LDLᵀ, made of 1×1 and 2×2 pivots, and the count of its negative eigenvalues. */
export class BlockDiagonal {
  negative: Int = 0;
  private readonly size: Int;
  /** The 1×1 pivot of each row; 1 for the rows of a pair. */
  private readonly single: Reals;
  /** Two rows for each 2×2 pivot, and the three entries of its inverse. */
  private readonly pairRows: Ints;
  private readonly pairInverse: Reals;
  private pairs: Int = 0;

  constructor(size: Int) {
    this.size = size;
    this.single = reals(size);
    this.pairRows = ints(size);
    this.pairInverse = reals(3 * (size >> 1));
  }

  clear(): void {
    this.negative = this.pairs = 0;
  }

  addSingle(row: Int, pivot: Real): void {
    this.single[row] = pivot;
    if (pivot < 0) this.negative++;
  }

  /** Records the 2×2 pivot whose inverse is [a b; b c]. */
  addPair(first: Int, second: Int, a: Real, b: Real, c: Real): void {
    const k = this.pairs++;
    this.single[first] = 1;
    this.single[second] = 1;
    this.pairRows[2 * k] = first;
    this.pairRows[2 * k + 1] = second;
    this.pairInverse[3 * k] = a;
    this.pairInverse[3 * k + 1] = b;
    this.pairInverse[3 * k + 2] = c;
    if ((a / b) * (c / b) < 1) this.negative++;
    else if (a < 0) this.negative += 2;
  }

  /** x ← D⁻¹x. */
  solve(x: Reals): void {
    const { size, single, pairRows, pairInverse } = this;
    for (let i = 0; i < size; i++) x[i] /= single[i];
    for (let k = 0; k < this.pairs; k++) {
      const first = x[pairRows[2 * k]];
      const second = x[pairRows[2 * k + 1]];
      x[pairRows[2 * k]] = pairInverse[3 * k] * first + pairInverse[3 * k + 1] * second;
      x[pairRows[2 * k + 1]] = pairInverse[3 * k + 1] * first + pairInverse[3 * k + 2] * second;
    }
  }
}
