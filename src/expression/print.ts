import { type Graph, Op } from "./graph.ts";
import { quoteName } from "./parse-tokens.ts";
import { infixOperators, Precedence } from "./parse-vocabulary.ts";

/** Text, or an operand that needs parentheses unless it binds at least this tightly. */
type Piece = string | readonly [node: number, precedence: number];

/**
 * A node as a formula that the parser reads back, cut to `maxLength` characters with a final "…".
 * Shared nodes are written out each time, which can take exponential space: hence the limit.
 */
export function printExpression(
  graph: Graph,
  node: number,
  variableName: (index: number) => string,
  maxLength = 1_000_000,
): string {
  // A comparison outside all parentheses would read as a constraint.
  const isComparison = graph.op[node] >= Op.less && graph.op[node] <= Op.equal;
  const stack: Piece[] = [[node, isComparison ? Precedence.sum : 0]];
  let text = "";
  for (let piece; text.length <= maxLength && (piece = stack.pop()) !== undefined;) {
    if (typeof piece === "string") {
      text += piece;
      continue;
    }
    const [precedence, pieces] = layOut(graph, piece[0], variableName);
    if (precedence < piece[1]) {
      text += "(";
      stack.push(")");
    }
    for (let k = pieces.length - 1; k >= 0; k--) stack.push(pieces[k]);
  }
  return text.length > maxLength ? `${text.slice(0, Math.max(0, maxLength - 1))}…` : text;
}

/** How tightly a node binds, and its pieces from left to right. */
function layOut(
  graph: Graph,
  node: number,
  variableName: (index: number) => string,
): [number, Piece[]] {
  const op = graph.op[node];
  const operands = Array.from(graph.operand.subarray(graph.start[node], graph.start[node + 1]));
  const [a, b, c] = operands;
  const { conditional, comparison, sum, product, prefix, power, atom } = Precedence;
  switch (op) {
    case Op.constant:
      return layOutNumber(graph.value[node], graph.literals.get(node));
    case Op.variable:
      return [atom, [quoteName(variableName(graph.value[node]))]];
    case Op.pi:
      return [atom, ["pi"]];
    case Op.negate:
    case Op.not:
      return [prefix, [op === Op.not ? "!" : "-", [a, power]]];
    case Op.power:
      return [power, [[a, atom], "^", [b, power]]];
    case Op.less:
    case Op.lessOrEqual:
    case Op.equal:
      return [comparison, joined(operands, [" < ", " <= ", " == "][op - Op.less], sum)];
    case Op.choose:
      return [conditional, [[a, Precedence.or], " ? ", [b, Precedence.or], " : ", [c, 0]]];
    case Op.sum:
      return [sum, operands.length > 0 ? joined(operands, " + ", product) : ["0"]];
  }
  for (const [symbol, { op: infix, precedence }] of infixOperators) {
    if (infix !== op) continue;
    const spaced = precedence === product ? symbol : ` ${symbol} `;
    return [precedence, [[a, precedence], spaced, [b, precedence + 1]]];
  }
  const name = Object.keys(Op)[Object.values<number>(Op).indexOf(op)];
  return [atom, [`${name}(`, ...joined(operands, ", ", 0), ")"]];
}

function layOutNumber(value: number, literal: string | undefined): [number, Piece[]] {
  if (Number.isNaN(value)) return [Precedence.product, ["0/0"]];
  const text = literal ?? (Object.is(value, -0) ? "-0" : String(value));
  return [/^[-+]/.test(text) ? Precedence.prefix : Precedence.atom, [text]];
}

function joined(operands: number[], separator: string, precedence: number): Piece[] {
  return operands.flatMap((operand): Piece[] => [separator, [operand, precedence]]).slice(1);
}
