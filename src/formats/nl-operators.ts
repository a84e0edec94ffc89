import { type Graph, Op } from "../expression/graph.ts";

/** The .nl operators that are nodes of the graph as they stand: code, node and operand count. */
export const plainOperators: readonly (readonly [number, Op, number | "listed"])[] = [
  [0, Op.add, 2],
  [1, Op.subtract, 2],
  [2, Op.multiply, 2],
  [3, Op.divide, 2],
  [4, Op.remainder, 2],
  [5, Op.power, 2],
  [11, Op.min, "listed"],
  [12, Op.max, "listed"],
  [13, Op.floor, 1],
  [14, Op.ceil, 1],
  [15, Op.abs, 1],
  [16, Op.negate, 1],
  [20, Op.or, 2],
  [21, Op.and, 2],
  [22, Op.less, 2],
  [23, Op.lessOrEqual, 2],
  [24, Op.equal, 2],
  [34, Op.not, 1],
  [35, Op.choose, 3],
  [37, Op.tanh, 1],
  [38, Op.tan, 1],
  [39, Op.sqrt, 1],
  [40, Op.sinh, 1],
  [41, Op.sin, 1],
  [42, Op.log10, 1],
  [43, Op.log, 1],
  [44, Op.exp, 1],
  [45, Op.cosh, 1],
  [46, Op.cos, 1],
  [47, Op.atanh, 1],
  [48, Op.atan2, 2],
  [49, Op.atan, 1],
  [50, Op.asinh, 1],
  [51, Op.asin, 1],
  [52, Op.acosh, 1],
  [53, Op.acos, 1],
  [54, Op.sum, "listed"],
];

export type Builder = (graph: Graph, operands: readonly number[]) => number;

/** The operators that take several nodes, or the same nodes in another order. */
export const compoundOperators: readonly (readonly [number, Builder, number | "listed"])[] = [
  [6, (g, [a, b]) => positivePart(g, a, b), 2], // a less b
  [28, (g, [a, b]) => g.binary(Op.lessOrEqual, b, a), 2], // a >= b
  [29, (g, [a, b]) => g.binary(Op.less, b, a), 2], // a > b
  [30, (g, [a, b]) => g.unary(Op.not, g.binary(Op.equal, a, b)), 2], // a != b
  [55, (g, [a, b]) => g.unary(Op.trunc, g.binary(Op.divide, a, b)), 2], // a div b
  [56, (g, [a, digits]) => toPrecision(g, a, digits), 2],
  [57, (g, [a, places]) => toPlaces(g, Op.round, a, places), 2],
  [58, (g, [a, places]) => toPlaces(g, Op.trunc, a, places), 2],
  [59, (g, conditions) => g.apply(Op.sum, conditions), "listed"], // count
  [70, (g, conditions) => g.apply(Op.min, conditions), "listed"], // forall
  [71, (g, conditions) => g.apply(Op.max, conditions), "listed"], // exists
  [72, (g, operands) => g.apply(Op.choose, operands), 3], // ==> else
  [73, (g, [a, b]) => g.binary(Op.equal, g.unary(Op.not, a), g.unary(Op.not, b)), 2], // <==>
  [76, (g, [a, b]) => g.binary(Op.power, a, b), 2], // a constant exponent
  [77, (g, [a]) => g.binary(Op.power, a, g.constant(2)), 1],
  [78, (g, [a, b]) => g.binary(Op.power, a, b), 2], // a constant base
];

export const piecewiseLinearCode = 64;

/** The operators of constraint programming, which have no place in a continuous problem. */
export const refusedOperators: Readonly<Record<number, string | undefined>> = {
  60: "numberof",
  61: "numberof",
  62: "atleast",
  63: "atmost",
  65: "if with text values",
  66: "exactly",
  67: "!atleast",
  68: "!atmost",
  69: "!exactly",
  74: "alldiff",
  75: "!alldiff",
};

/**
 * AMPL's `<<breakpoints; slopes>> x`, which is 0 at x = 0: the line through the origin, plus a
 * hinge for each breakpoint that opens away from it. `operands` holds the constants slope,
 * breakpoint, slope, …, slope, and then x.
 */
export function piecewiseLinear(graph: Graph, operands: readonly number[]): number {
  const x = operands[operands.length - 1];
  const terms: number[] = [];
  let slopeAtZero = operands[0];
  for (let k = 1; k < operands.length - 1; k += 2) {
    const [before, breakpoint, after] = operands.slice(k - 1, k + 2);
    const isLeft = graph.value[breakpoint] < 0;
    if (isLeft) slopeAtZero = after;
    const hinge = isLeft ? positivePart(graph, breakpoint, x) : positivePart(graph, x, breakpoint);
    terms.push(graph.binary(Op.multiply, graph.binary(Op.subtract, after, before), hinge));
  }
  terms.push(graph.binary(Op.multiply, slopeAtZero, x));
  return graph.apply(Op.sum, terms);
}

/** max(a − b, 0). */
function positivePart(graph: Graph, a: number, b: number): number {
  return graph.binary(Op.max, graph.binary(Op.subtract, a, b), graph.constant(0));
}

/** Rounds or truncates |a| to a number of decimal places, and restores the sign. */
function toPlaces(graph: Graph, op: Op, a: number, places: number): number {
  const scale = graph.binary(Op.power, graph.constant(10), places);
  const whole = graph.unary(op, graph.binary(Op.multiply, graph.unary(Op.abs, a), scale));
  return graph.binary(Op.multiply, graph.unary(Op.sign, a), graph.binary(Op.divide, whole, scale));
}

/** Rounds to a number of significant digits. */
function toPrecision(graph: Graph, a: number, digits: number): number {
  const zero = graph.constant(0);
  const magnitude = graph.unary(Op.ceil, graph.unary(Op.log10, graph.unary(Op.abs, a)));
  const rounded = toPlaces(graph, Op.round, a, graph.binary(Op.subtract, digits, magnitude));
  return graph.apply(Op.choose, [graph.binary(Op.equal, a, zero), zero, rounded]);
}
