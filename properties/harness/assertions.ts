/** An inequality that does not hold. The message has its numbers. */
export class Violation extends Error {}

/**
 * A bound on the rounding error of a short float64 computation whose terms add up to `size` in
 * absolute value. The generated problems have sums of at most 16 terms, each a few operations deep,
 * and the solver and the check both round.
 */
export function rounding(size: number): number {
  return 32 * Number.EPSILON * size;
}

/** What a conclusion is written in. It keeps count, and remembers the closest call. */
export class Assertions {
  count = 0;
  /** The least (right − left)/max(|left|, |right|) so far, the allowance being part of the right. */
  margin = Infinity;
  readonly measurements = new Map<string, number[]>();
  readonly tallies = new Map<string, number>();

  /** left ≤ right + allowance. NaN fails. */
  atMost(inequality: string, left: number, right: number, allowance = 0): void {
    this.count++;
    const limit = right + allowance;
    if (!(left <= limit)) {
      const extra = allowance > 0 ? `, with ${allowance.toPrecision(3)} allowed for rounding` : "";
      throw new Violation(`${inequality} fails: ${left} against ${right}${extra}`);
    }
    const margin = (limit - left) / Math.max(Math.abs(left), Math.abs(limit));
    if (margin < this.margin) this.margin = margin;
  }

  /** left ≥ right − allowance. */
  atLeast(inequality: string, left: number, right: number, allowance = 0): void {
    if (left >= right - allowance) return this.atMost(inequality, right, left, allowance);
    const extra = allowance > 0 ? `, with ${allowance.toPrecision(3)} allowed for rounding` : "";
    throw new Violation(`${inequality} fails: ${left} against ${right}${extra}`);
  }

  /** |left − right| ≤ allowance. */
  equal(equation: string, left: number, right: number, allowance: number): void {
    const error = Math.abs(left - right);
    if (error <= allowance) return this.atMost(equation, error, allowance);
    throw new Violation(
      `${equation} fails: ${left} against ${right}, with ${allowance.toPrecision(3)} allowed for rounding`,
    );
  }

  /** A fact with no margin. `found` says what was seen in its place. */
  holds(fact: string, isTrue: boolean, found: unknown): void {
    this.count++;
    if (!isTrue) throw new Violation(`${fact} fails: found ${String(found)}`);
  }

  /** An event that is reported and not asserted. The table shows how often it happened. */
  tally(name: string): void {
    this.tallies.set(name, (this.tallies.get(name) ?? 0) + 1);
  }

  /** A figure that is reported and not asserted. The table shows its median. */
  measure(name: string, value: number): void {
    const values = this.measurements.get(name) ?? [];
    this.measurements.set(name, values);
    values.push(value);
  }
}
