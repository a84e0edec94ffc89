/** One inequality that a verification tested: `value` ≤ `limit`. */
export interface Check {
  readonly name: string;
  /** NaN if it is undefined, which fails. */
  readonly value: number;
  readonly limit: number;
  readonly holds: boolean;
  /** The constraint or the variable that decides the value, if one does. */
  readonly where?: string;
}

/** What the rules of one status find. */
export interface Findings {
  /** The conditions of the claim. */
  readonly conditions: readonly Check[];
  /** Whether the certificate describes the point truly. */
  readonly figures: readonly Check[];
  /** The least tolerance at which the conditions hold; ∞ if there is none. */
  readonly verifiedTolerance: number;
  /** What follows, if the conditions hold. */
  readonly statement: string;
  readonly radius?: number;
}

export function check(name: string, measure: number | Largest, limit: number): Check {
  const { value, where } = typeof measure === "number" ? { value: measure, where: "" } : measure;
  return { name, value, limit, holds: value <= limit, ...(where && { where }) };
}

/** A check that there is nothing in a list of faults. */
export function checkNone(name: string, faults: readonly string[]): Check {
  return check(name, { value: faults.length, where: faults[0] }, 0);
}

export interface Largest {
  readonly value: number;
  readonly where?: string;
}

/** The largest measure of any item, or 0, with that item's name. NaN counts as largest. */
export function largest<T extends { readonly name: string }>(
  items: readonly T[],
  measure: (item: T) => number,
): Largest {
  let worst: Largest = { value: 0 };
  for (const item of items) {
    const value = measure(item);
    if (!(value <= worst.value)) worst = { value, where: item.name };
    if (Number.isNaN(value)) break;
  }
  return worst;
}

export function total<T>(items: readonly T[], measure: (item: T) => number): number {
  return items.reduce((sum, item) => sum + measure(item), 0);
}

/** a/b, where 0/0 is 0. */
export function ratio(a: number, b: number): number {
  return a === 0 ? 0 : a / b;
}

/** Two digits of a bound, rounded in the direction that keeps it true. */
export function bounding(value: number, direction: "up" | "down" = "up"): string {
  if (value === 0 || !Number.isFinite(value)) return String(value);
  const [mantissa, exponent] = value.toExponential(12).split("e").map(Number);
  const digits = (direction === "up" ? Math.ceil : Math.floor)(Number((mantissa * 10).toFixed(11)));
  return Number(`${digits}e${exponent - 1}`).toExponential(1);
}
