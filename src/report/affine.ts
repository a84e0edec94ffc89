import { type Graph, Op } from "../expression/graph.ts";
import type { Model } from "../problem/model.ts";

const [constant, affine, other] = [0, 1, 2];

/** For each constraint and, last, for the objective: whether its form shows it to be affine. */
export function affineFunctions({ body }: Model): boolean[] {
  if (body.kind === "callbacks") return Array.from(body.functions.isLinear, Boolean);
  const degree = new Uint8Array(body.graph.size);
  for (let node = 0; node < degree.length; node++)
    degree[node] = degreeOf(body.graph, node, degree);
  return Array.from(body.roots, (root) => root < 0 || degree[root] <= affine);
}

function degreeOf({ op, start, operand }: Graph, node: number, degree: Uint8Array): number {
  let greatest = constant;
  for (let p = start[node]; p < start[node + 1]; p++) {
    greatest = Math.max(greatest, degree[operand[p]]);
  }
  const first = start[node];
  switch (op[node]) {
    case Op.variable:
      return affine;
    case Op.negate:
    case Op.add:
    case Op.subtract:
    case Op.sum:
      return greatest;
    case Op.multiply:
      return Math.min(other, degree[operand[first]] + degree[operand[first + 1]]);
    case Op.divide:
      return degree[operand[first + 1]] === constant ? greatest : other;
    default:
      return greatest === constant ? constant : other;
  }
}
