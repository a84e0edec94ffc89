import type { Decimal } from "decimal.js";
import { Op } from "../expression/graph.ts";
import type { DecimalGraph } from "./decimal-graph.ts";
import { addTo, addToEntry, type LowerTriangle, type SparseVector } from "./sparse.ts";

/**
 * The Hessian of Σ weightₖ × node k, by Gower and Mello's edge pushing: one reverse sweep that keeps
 * the second derivatives with respect to the nodes not yet replaced by their operands. Variable j
 * has the index j in that matrix, and any other node k has `variables` + k.
 */
export function hessianOf(
  nodes: DecimalGraph,
  weights: SparseVector,
  variables: number,
): LowerTriangle {
  const { op, value } = nodes.graph;
  const indexOf = (k: number): number => (op[k] === Op.variable ? value[k] : variables + k);
  const adjoint = new Map(weights);
  const matrix: LowerTriangle = new Map();
  for (const k of nodes.varying.toReversed()) {
    const weight = adjoint.get(k);
    if (!weight || op[k] === Op.variable) continue;
    const gradient: SparseVector = new Map();
    nodes.eachEdge(k, (operand, partial) => {
      addTo(gradient, indexOf(operand), partial);
      addTo(adjoint, operand, nodes.times(weight, partial));
    });
    push(nodes, matrix, variables + k, gradient);

    const [a, b] = nodes.operands(k);
    nodes.partials(k).second?.forEach((second, place) => {
      const [p, q] = [place < 2 ? a : b, place < 1 ? a : b];
      if (!second || !nodes.varies[p] || !nodes.varies[q]) return;
      const add = place === 1 ? addBothWays : addToEntry;
      add(matrix, indexOf(p), indexOf(q), nodes.times(weight, second));
    });
  }
  return matrix;
}

/** Replaces index k, the largest in the matrix, by the combination `gradient` of smaller ones. */
function push(nodes: DecimalGraph, matrix: LowerTriangle, k: number, gradient: SparseVector): void {
  for (const [p, entry] of matrix.get(k) ?? []) {
    for (const [i, partial] of gradient) {
      const term = nodes.times(entry, partial);
      nodes.tick(p === k ? gradient.size : 2);
      if (p !== k) {
        addBothWays(matrix, i, p, term);
        continue;
      }
      for (const [j, other] of gradient) {
        if (j <= i) addToEntry(matrix, i, j, nodes.times(term, other));
      }
    }
  }
  matrix.delete(k);
}

/** Adds term × (eᵢeⱼᵀ + eⱼeᵢᵀ). */
function addBothWays(matrix: LowerTriangle, i: number, j: number, term: Decimal): void {
  addToEntry(matrix, i, j, i === j ? term.plus(term) : term);
}
