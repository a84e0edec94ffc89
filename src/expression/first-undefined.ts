import { evaluate, isBranch, isStep, takenEdge } from "./numeric/operations.ts";
import { differentiate, hasComputedPartials, secondCount } from "./numeric/partials.ts";
import type { Formulas } from "./functions.ts";
import { type Graph, Op } from "./graph.ts";

/** A node of the graph, and which of its derivatives is not finite; 0 stands for its value. */
export interface UndefinedNode {
  readonly node: number;
  readonly order: 0 | 1 | 2;
}

/**
 * The expression to blame when a row (m for the objective) or its derivatives are not finite at x:
 * the first node of the lowest order that fails though its operands do not. Branches not taken are
 * left out. If every node is sound, as when only a product of partials overflows, there is none.
 */
export function firstUndefined(
  { graph, roots }: Formulas,
  x: Float64Array,
  row: number,
): UndefinedNode | undefined {
  const root = roots[row];
  if (root < 0) return undefined;
  // After the values comes room for one node's two first and three second partials.
  const memory = new Float64Array(root + 6);
  const varies = evaluateGraph(graph, x, root, memory);
  if (!Number.isFinite(memory[root])) return { node: sourceOf(graph, memory, root), order: 0 };

  let found: UndefinedNode | undefined;
  const matters = new Uint8Array(root + 1).fill(1, root);
  for (let node = root; node >= 0; node--) {
    if (!matters[node] || !varies[node]) continue;
    const order = failingOrder(graph, memory, varies, node, root + 1);
    if (order !== undefined && order <= (found?.order ?? 2)) found = { node, order };
    for (const operand of operandsInUse(graph, memory, node)) matters[operand] = 1;
  }
  return found;
}

/** Fills in the values up to the root. Returns 1 for each node that a derivative can reach. */
export function evaluateGraph(
  graph: Graph,
  x: Float64Array,
  root: number,
  memory: Float64Array,
): Uint8Array {
  const varies = new Uint8Array(root + 1);
  for (let k = 0; k <= root; k++) {
    const op = graph.op[k];
    if (op === Op.variable) memory[k] = x[graph.value[k]];
    else if (op === Op.constant) memory[k] = graph.value[k];
    else if (op === Op.pi) memory[k] = Math.PI;
    else evaluate(graph, memory, k);
    if (op === Op.variable) varies[k] = 1;
    if (isStep(op)) continue;
    for (let e = graph.start[k]; e < graph.start[k + 1]; e++) varies[k] |= varies[graph.operand[e]];
  }
  return varies;
}

export function operandsInUse(graph: Graph, memory: Float64Array, k: number): Int32Array {
  if (!isBranch(graph.op[k])) return graph.operand.subarray(graph.start[k], graph.start[k + 1]);
  const e = takenEdge(graph, memory, k);
  return graph.operand.subarray(e, e + 1);
}

/** Follows values that are not finite down to where they arise. */
function sourceOf(graph: Graph, memory: Float64Array, root: number): number {
  for (let node = root; ;) {
    const operand = operandsInUse(graph, memory, node).find((a) => !Number.isFinite(memory[a]));
    if (operand === undefined) return node;
    node = operand;
  }
}

function failingOrder(
  graph: Graph,
  memory: Float64Array,
  varies: Uint8Array,
  k: number,
  first: number,
): UndefinedNode["order"] | undefined {
  if (!Number.isFinite(memory[k])) return 0;
  const op = graph.op[k];
  if (!hasComputedPartials(op)) return undefined;
  const second = first + 2;
  differentiate(graph, memory, k, first, second);
  const [a, b] = operandsInUse(graph, memory, k).map((operand) => varies[operand]);
  const fails = (counts: number, slot: number): boolean =>
    counts > 0 && !Number.isFinite(memory[slot]);
  if (fails(a, first) || fails(b, first + 1)) return 1;
  if (secondCount(op) === 0) return undefined;
  return fails(a, second) || fails(a & b, second + 1) || fails(b, second + 2) ? 2 : undefined;
}
