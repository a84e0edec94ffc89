import { type Graph, Op } from "../expression/graph.ts";
import type { Side } from "../expression/parse.ts";

/**
 * The value of a side that depends on no variable. Such a side has all its nodes to itself, since
 * a constant is never shared as an operand, so no search through the graph is needed.
 */
export function constantValue(graph: Graph, { first, node }: Side): number | undefined {
  if (node < first) return undefined;
  for (let k = first; k <= node; k++) {
    if (graph.op[k] === Op.variable) return undefined;
    for (let p = graph.start[k]; p < graph.start[k + 1]; p++) {
      if (graph.operand[p] < first) return undefined;
    }
  }
  if (graph.op[node] === Op.constant) return graph.value[node];
  const values: number[] = [];
  for (let k = first; k <= node; k++) {
    const operands = graph.operand.subarray(graph.start[k], graph.start[k + 1]);
    const inputs = Array.from(operands, (operand) => values[operand - first]);
    values.push(graph.op[k] === Op.constant ? graph.value[k] : evaluate(graph.op[k], inputs));
  }
  return values[node - first];
}

function evaluate(op: number, inputs: number[]): number {
  const [a, b, c] = inputs;
  // prettier-ignore
  switch (op) {
    case Op.pi: return Math.PI;
    case Op.negate: return -a;
    case Op.not: return Number(a === 0);
    case Op.add: return a + b;
    case Op.subtract: return a - b;
    case Op.multiply: return a * b;
    case Op.divide: return a / b;
    case Op.power: return a ** b;
    case Op.remainder: return a % b;
    case Op.less: return Number(a < b);
    case Op.lessOrEqual: return Number(a <= b);
    case Op.equal: return Number(a === b);
    case Op.and: return Number(a !== 0 && b !== 0);
    case Op.or: return Number(a !== 0 || b !== 0);
    case Op.choose: return a !== 0 ? b : c;
    case Op.sum: return inputs.reduce((total, term) => total + term, 0);
    case Op.min: return inputs.reduce((least, next) => Math.min(least, next));
    case Op.max: return inputs.reduce((most, next) => Math.max(most, next));
  }
  const name = Object.keys(Op)[Object.values<number>(Op).indexOf(op)];
  return Math[name as "atan2"](a, b);
}
