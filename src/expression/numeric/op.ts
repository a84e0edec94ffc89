/** What a node computes. Functions mean what their namesakes in `Math` do. */
export const Op = {
  // Leaves
  constant: 0,
  variable: 1,
  pi: 2,
  // One operand
  negate: 3,
  abs: 4,
  sqrt: 5,
  cbrt: 6,
  exp: 7,
  expm1: 8,
  log: 9,
  log1p: 10,
  log2: 11,
  log10: 12,
  sin: 13,
  cos: 14,
  tan: 15,
  asin: 16,
  acos: 17,
  atan: 18,
  sinh: 19,
  cosh: 20,
  tanh: 21,
  asinh: 22,
  acosh: 23,
  atanh: 24,
  floor: 25,
  ceil: 26,
  round: 27,
  trunc: 28,
  sign: 29,
  not: 30,
  // Two operands. Comparisons and connectives give 1 or 0; `remainder` is JavaScript's %.
  add: 31,
  subtract: 32,
  multiply: 33,
  divide: 34,
  power: 35,
  atan2: 36,
  remainder: 37,
  less: 38,
  lessOrEqual: 39,
  equal: 40,
  and: 41,
  or: 42,
  // Condition, then, else. The branch not taken may be undefined.
  choose: 43,
  // One operand or more
  sum: 44,
  min: 45,
  max: 46,
} as const;

export type Op = (typeof Op)[keyof typeof Op];

/** How a node depends on x. */
export const Degree = { constant: 0, affine: 1, quadratic: 2, general: 3 } as const;
