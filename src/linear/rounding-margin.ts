/**
 * Keeps rounding from deciding the sign of a pivot. If rows of J in [H Jᵀ; J −E] are dependent and
 * E is tiny, a true pivot near −E is what is left when far larger terms cancel, and its computed
 * sign is chance. So every term that moves a diagonal entry towards its wanted sign is counted a
 * few units in the last place larger. This perturbs the matrix no more than rounding does anyway.
 */
export class RoundingMargin {
  private readonly sign: Int8Array;
  /** For each row, the sum of those terms and their number. */
  private readonly tally: Float64Array;

  constructor(sign: Int8Array) {
    this.sign = sign;
    this.tally = new Float64Array(2 * sign.length);
  }

  clear(): void {
    this.tally.fill(0);
  }

  /** Notes that `term` was subtracted from the diagonal entry of `row`. */
  note(row: number, term: number): void {
    if (term * this.sign[row] >= 0) return;
    this.tally[2 * row] -= term;
    this.tally[2 * row + 1]++;
  }

  /** What to add to the diagonal entry of `row`, for the terms noted since the last call. */
  take(row: number): number {
    const { tally } = this;
    const sum = tally[2 * row];
    if (sum === 0) return 0;
    tally[2 * row] = 0;
    // The rounding error of a sum grows like the square root of its length.
    return (3 + Math.sqrt(tally[2 * row + 1])) * Number.EPSILON * sum;
  }
}
