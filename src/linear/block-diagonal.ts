/** The D of LDLᵀ, made of 1×1 and 2×2 pivots, and the count of its negative eigenvalues. */
export class BlockDiagonal {
  negative = 0;
  /** The 1×1 pivot of each row; 1 for the rows of a pair. */
  private readonly single: Float64Array;
  /** Two rows for each 2×2 pivot, and the three entries of its inverse. */
  private readonly pairRows: number[] = [];
  private readonly pairInverse: number[] = [];
  private pairs = 0;

  constructor(size: number) {
    this.single = new Float64Array(size);
  }

  clear(): void {
    this.negative = this.pairs = 0;
  }

  addSingle(row: number, pivot: number): void {
    this.single[row] = pivot;
    if (pivot < 0) this.negative++;
  }

  /** Records the 2×2 pivot whose inverse is [a b; b c]. */
  addPair(first: number, second: number, a: number, b: number, c: number): void {
    const k = this.pairs++;
    this.single[first] = this.single[second] = 1;
    this.pairRows[2 * k] = first;
    this.pairRows[2 * k + 1] = second;
    this.pairInverse[3 * k] = a;
    this.pairInverse[3 * k + 1] = b;
    this.pairInverse[3 * k + 2] = c;
    if ((a / b) * (c / b) < 1) this.negative++;
    else if (a < 0) this.negative += 2;
  }

  /** x ← D⁻¹x. */
  solve(x: Float64Array): void {
    const { single, pairRows, pairInverse } = this;
    for (let i = 0; i < single.length; i++) x[i] /= single[i];
    for (let k = 0; k < this.pairs; k++) {
      const first = x[pairRows[2 * k]];
      const second = x[pairRows[2 * k + 1]];
      x[pairRows[2 * k]] = pairInverse[3 * k] * first + pairInverse[3 * k + 1] * second;
      x[pairRows[2 * k + 1]] = pairInverse[3 * k + 1] * first + pairInverse[3 * k + 2] * second;
    }
  }
}
