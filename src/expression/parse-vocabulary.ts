import { type Graph, Op } from "./graph.ts";

/** How tightly each kind of operator binds. The parser and the printer share this order. */
export const Precedence = {
  conditional: 1,
  or: 2,
  and: 3,
  comparison: 4,
  sum: 5,
  product: 6,
  prefix: 7,
  power: 8,
  atom: 9,
} as const;

export const infixOperators: ReadonlyMap<string, { op: Op; precedence: number }> = new Map([
  ["||", { op: Op.or, precedence: Precedence.or }],
  ["&&", { op: Op.and, precedence: Precedence.and }],
  ["+", { op: Op.add, precedence: Precedence.sum }],
  ["-", { op: Op.subtract, precedence: Precedence.sum }],
  ["*", { op: Op.multiply, precedence: Precedence.product }],
  ["/", { op: Op.divide, precedence: Precedence.product }],
  ["%", { op: Op.remainder, precedence: Precedence.product }],
  ["^", { op: Op.power, precedence: Precedence.power }],
]);

export const comparisons: Readonly<Record<string, (graph: Graph, a: number, b: number) => number>> =
  {
    "<": (graph, a, b) => graph.binary(Op.less, a, b),
    "<=": (graph, a, b) => graph.binary(Op.lessOrEqual, a, b),
    ">": (graph, a, b) => graph.binary(Op.less, b, a),
    ">=": (graph, a, b) => graph.binary(Op.lessOrEqual, b, a),
    "==": (graph, a, b) => graph.binary(Op.equal, a, b),
    "!=": (graph, a, b) => graph.unary(Op.not, graph.binary(Op.equal, a, b)),
  };

export interface MathFunction {
  /** The number of arguments; any number from one up if missing. */
  readonly arity?: number;
  readonly build: (graph: Graph, operands: number[]) => number;
}

function direct(op: Op, arity?: number): MathFunction {
  return { arity, build: (graph, operands) => graph.apply(op, operands) };
}

function hypot(graph: Graph, operands: number[]): number {
  const squares = operands.map((operand) => graph.binary(Op.power, operand, graph.constant(2)));
  return graph.unary(Op.sqrt, graph.apply(Op.sum, squares));
}

export const mathFunctions: ReadonlyMap<string, MathFunction> = new Map([
  ...Object.entries(Op)
    .filter(([, op]) => op >= Op.abs && op <= Op.sign)
    .map(([name, op]) => [name, direct(op, 1)] as const),
  ["pow", direct(Op.power, 2)],
  ["atan2", direct(Op.atan2, 2)],
  ["min", direct(Op.min)],
  ["max", direct(Op.max)],
  ["hypot", { build: hypot }],
]);

/** A named constant's node. A variable of the same name takes precedence. */
export function namedConstant(graph: Graph, name: string): number | undefined {
  if (["pi", "π", "PI", "Math.PI"].includes(name)) return graph.apply(Op.pi, []);
  return name === "Infinity" ? graph.constant(Infinity) : undefined;
}

/** What to write in place of a word that other languages have. */
export const advice: ReadonlyMap<string, string> = new Map([
  ["ln", "The natural logarithm is log."],
  ["e", "Write e^x as exp(x)."],
  ["inf", "Write Infinity."],
  ["if", "Write a piecewise function as (condition ? then : otherwise)."],
  ["sum", "Write the terms out with +, or add them with a ProblemBuilder's sum()."],
  ["mod", "Write a remainder as a % b."],
]);

/**
 * A numeral's node. Its text is kept if it says more than the shortest decimal of its float64, so
 * that extended precision solves the problem as written.
 */
export function numeralNode(graph: Graph, numeral: string): number {
  const text = numeral.replace(/[dD]/, "e");
  const value = Number(text);
  // Every decimal of up to 15 digits in the normal range survives the trip through float64.
  const survives =
    (text.length <= 15 && value > 1e-300) ||
    significantDigits(text) === significantDigits(value.toExponential());
  return graph.constant(value, survives ? undefined : text);
}

function significantDigits(numeral: string): string {
  const digits = numeral.split(/e/i)[0].replace(".", "");
  return /[1-9](?:\d*[1-9])?/.exec(digits)?.[0] ?? "";
}

/** −a. The sign of a numeral becomes part of it, which is exact in every precision. */
export function negated(graph: Graph, node: number): number {
  if (graph.op[node] !== Op.constant || !(graph.value[node] > 0)) {
    return graph.unary(Op.negate, node);
  }
  graph.value[node] = -graph.value[node];
  const literal = graph.literals.get(node);
  if (literal !== undefined) graph.literals.set(node, `-${literal}`);
  return node;
}
