import { clearReals, type Int, type Real, type Reals, reals, type Signs } from "./arrays.ts";

const EPSILON: Real = 2.220446049250313e-16;

/**
 * Keeps rounding from deciding the sign of a pivot. If rows of J in [H Jᵀ; J −E] are dependent and
 * E is tiny, a true pivot near −E is what is left when far larger terms cancel, and its computed
 * sign is chance. So every term that moves a diagonal entry towards its wanted sign is counted a
 * few units in the last place larger. This perturbs the matrix no more than rounding does anyway.
 */
export class RoundingMargin {
  private readonly size: Int;
  private readonly sign: Signs;
  /** For each row, the sum of those terms and their number. */
  private readonly tally: Reals;

  constructor(size: Int, sign: Signs) {
    this.size = size;
    this.sign = sign;
    this.tally = reals(2 * size);
  }

  clear(): void {
    clearReals(this.tally, 2 * this.size);
  }

  /** Notes that `term` was subtracted from the diagonal entry of `row`. */
  note(row: Int, term: Real): void {
    if (term * this.sign[row] >= 0) return;
    this.tally[2 * row] -= term;
    this.tally[2 * row + 1] += 1;
  }

  /** What to add to the diagonal entry of `row`, for the terms noted since the last call. */
  take(row: Int): Real {
    const { tally } = this;
    const sum = tally[2 * row];
    if (sum === 0) return 0;
    tally[2 * row] = 0;
    // The rounding error of a sum grows like the square root of its length.
    return (3 + Math.sqrt(tally[2 * row + 1])) * EPSILON * sum;
  }
}
