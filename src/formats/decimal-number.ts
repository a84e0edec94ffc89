const decimal = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;
const infinity = /^[+-]?inf(?:inity)?$/i;

/** A decimal number with an E or Fortran's D for its exponent, or `Inf`. NaN for other text. */
export function parseDecimal(text: string): number {
  if (decimal.test(text)) {
    const value = Number(text);
    return Number.isNaN(value) ? Number(text.replace(/d/i, "e")) : value;
  }
  if (infinity.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return NaN;
}
