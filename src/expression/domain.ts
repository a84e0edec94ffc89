import { evaluateGraph, operandsInUse } from "./first-undefined.ts";
import type { Formulas } from "./functions.ts";
import { type Graph, Op } from "./graph.ts";

/** An open interval that a node's value must lie in for the function applied to it to be smooth. */
export interface DomainCondition {
  readonly node: number;
  readonly lower: number;
  readonly upper: number;
  readonly holds: boolean;
}

/** The conditions on those arguments that vary and are finite at x, in the branches taken there. */
export function domainConditions({ graph, roots }: Formulas, x: Float64Array): DomainCondition[] {
  const last = roots.reduce((largest, root) => Math.max(largest, root), -1);
  const value = new Float64Array(last + 1);
  const varies = evaluateGraph(graph, x, last, value);
  const matters = new Uint8Array(last + 1);
  for (const root of roots) if (root >= 0) matters[root] = 1;

  const conditions: DomainCondition[] = [];
  for (let k = last; k >= 0; k--) {
    if (!matters[k] || !varies[k]) continue;
    const operands = operandsInUse(graph, value, k);
    for (const operand of operands) matters[operand] = 1;
    const [node] = operands;
    const domain = domainOf(graph, value, varies, k);
    if (!domain || !varies[node] || !Number.isFinite(value[node])) continue;
    const [lower, upper] = domain;
    conditions.push({ node, lower, upper, holds: lower < value[node] && value[node] < upper });
  }
  return conditions;
}

/** The domain of node k in its first operand, unless that is every number or all but a few. */
function domainOf(
  graph: Graph,
  value: Float64Array,
  varies: Uint8Array,
  k: number,
): [number, number] | undefined {
  switch (graph.op[k]) {
    case Op.sqrt:
    case Op.log:
    case Op.log2:
    case Op.log10:
      return [0, Infinity];
    case Op.log1p:
      return [-1, Infinity];
    case Op.asin:
    case Op.acos:
    case Op.atanh:
      return [-1, 1];
    case Op.acosh:
      return [1, Infinity];
    case Op.exp:
    case Op.expm1:
      return Number.isFinite(value[k]) ? undefined : [-Infinity, 10];
    case Op.power: {
      const exponent = graph.operand[graph.start[k] + 1];
      return varies[exponent] || !Number.isInteger(value[exponent]) ? [0, Infinity] : undefined;
    }
    default:
      return undefined;
  }
}
