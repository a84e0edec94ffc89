import type { Adjacency } from "./symbolic/adjacency.ts";
import type { Pacer } from "./pacer.ts";

/** A graph whose nodes and edges each stand for several of a finer one. */
export interface WeightedGraph extends Adjacency {
  readonly nodeWeight: Int32Array;
  readonly edgeWeight: Int32Array;
}

/** A graph of about half the size, and the node of it that each node of the finer graph joined. */
export interface Coarsening {
  readonly coarse: WeightedGraph;
  readonly coarseNode: Int32Array;
}

const UNMATCHED = -1;

/** Contracts a matching of heavy edges, into nodes that weigh no more than `heaviest`. */
export function coarsen(graph: WeightedGraph, heaviest: number, pacer: Pacer): Coarsening {
  const mate = matchHeavyEdges(graph, heaviest, pacer);
  const coarseNode = new Int32Array(graph.size);
  let size = 0;
  for (let i = 0; i < graph.size; i++) coarseNode[i] = mate[i] < i ? coarseNode[mate[i]] : size++;
  return { coarse: contract(graph, mate, coarseNode, size, pacer), coarseNode };
}

/** Pairs each node with the free neighbour that it is most tied to, or else with itself. */
function matchHeavyEdges(graph: WeightedGraph, heaviest: number, pacer: Pacer): Int32Array {
  const { size, start, neighbour, nodeWeight, edgeWeight } = graph;
  const mate = new Int32Array(size).fill(UNMATCHED);
  for (let i = 0; i < size; i++) {
    if (mate[i] !== UNMATCHED) continue;
    let best = i;
    let bestTie = 0;
    for (let p = start[i], end = start[i + 1]; p < end; p++) {
      const j = neighbour[p];
      if (mate[j] !== UNMATCHED || nodeWeight[i] + nodeWeight[j] > heaviest) continue;
      // The scrambled fraction breaks ties, so that a regular grid is not coarsened in stripes.
      const tie = (edgeWeight[p] + (Math.imul(p, 0x9e3779b1) >>> 22) / 2048) / nodeWeight[j];
      if (tie > bestTie) {
        bestTie = tie;
        best = j;
      }
    }
    mate[i] = best;
    mate[best] = i;
    pacer.visit(start[i + 1] - start[i]);
  }
  return mate;
}

function contract(
  fine: WeightedGraph,
  mate: Int32Array,
  coarseNode: Int32Array,
  size: number,
  pacer: Pacer,
): WeightedGraph {
  const start = new Int32Array(size + 1);
  const nodeWeight = new Int32Array(size);
  const neighbour = new Int32Array(fine.start[fine.size]);
  const edgeWeight = new Int32Array(neighbour.length);
  const latest = new Int32Array(size).fill(-1);
  for (let i = 0, edges = 0; i < fine.size; i++) {
    if (mate[i] < i) continue;
    const node = coarseNode[i];
    const from = edges;
    for (let member = i; ; member = mate[i]) {
      nodeWeight[node] += fine.nodeWeight[member];
      for (let p = fine.start[member], end = fine.start[member + 1]; p < end; p++) {
        const other = coarseNode[fine.neighbour[p]];
        if (other === node) continue;
        if (latest[other] < from) neighbour[(latest[other] = edges++)] = other;
        edgeWeight[latest[other]] += fine.edgeWeight[p];
      }
      if (member === mate[i]) break;
    }
    start[node + 1] = edges;
    pacer.visit(2 * (edges - from));
  }
  return { size, start, neighbour, nodeWeight, edgeWeight };
}
