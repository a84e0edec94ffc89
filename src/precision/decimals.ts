import { Decimal } from "decimal.js";
import { Pacer } from "../linear/pacer.ts";

/** Numbers overflow above 10 to this power, which bounds the time of any one operation. */
export const largestExponent = 9999;

/**
 * A kind of decimal that rounds to `digits` significant digits. It neither reads nor changes the
 * settings of the global `Decimal`. An operation rounds as its receiver's kind does.
 */
export function decimals(digits: number): Decimal.Constructor {
  return Decimal.clone({
    defaults: true,
    precision: digits,
    rounding: Decimal.ROUND_HALF_EVEN,
    maxE: largestExponent,
    minE: -largestExponent,
  });
}

/** The value as a decimal of the kind `D`, rounded to its digits. */
export function rounded(D: Decimal.Constructor, value: Decimal.Value): Decimal {
  return new D(value).toSignificantDigits();
}

/** Is the value finite, and still so once it is rounded to float64? */
export function fitsFloat64(value: Decimal): boolean {
  return value.e < 308 || Number.isFinite(value.toNumber());
}

/** Counts decimal operations, and calls a checkpoint every few milliseconds of them. */
export type Tick = (operations: number) => void;

export function ticker(digits: number, checkpoint?: () => void): Tick {
  const pacer = new Pacer(checkpoint);
  const cost = 500 + (digits * digits) / 20;
  return (operations) => pacer.spend(operations * cost);
}
