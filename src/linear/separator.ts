import type { Adjacency } from "./symbolic/adjacency.ts";
import { Bisection, SEPARATOR } from "./bisection.ts";
import { coarsen, type WeightedGraph } from "./coarsening.ts";
import type { Pacer } from "./pacer.ts";

/** Coarsening stops at this size, or when it no longer shrinks the graph by a tenth. */
const COARSEST = 100;
const SEEDS = 6;

/**
 * The side of each node under a small, central separator. It is found on a much coarser graph and
 * refined on the way back, after Karypis and Kumar, "A fast and high quality multilevel scheme for
 * partitioning irregular graphs".
 */
export function separate({ size, start, neighbour }: Adjacency, pacer: Pacer): Uint8Array {
  const nodeWeight = new Int32Array(size).fill(1);
  const edgeWeight = new Int32Array(start[size]).fill(1);
  let graph: WeightedGraph = { size, start, neighbour, nodeWeight, edgeWeight };
  const finer: { fine: WeightedGraph; coarseNode: Int32Array }[] = [];
  while (graph.size > COARSEST) {
    const { coarse, coarseNode } = coarsen(graph, Math.ceil((2 * size) / COARSEST), pacer);
    if (coarse.size > 0.9 * graph.size) break;
    finer.push({ fine: graph, coarseNode });
    graph = coarse;
  }
  let side = bestGrown(graph, size, pacer).side;
  for (const { fine, coarseNode } of finer.reverse()) {
    const projected = new Uint8Array(fine.size);
    for (let i = 0; i < fine.size; i++) projected[i] = side[coarseNode[i]];
    side = new Bisection(fine, projected, pacer).refine().side;
  }
  return side;
}

function bestGrown(graph: WeightedGraph, totalWeight: number, pacer: Pacer): Bisection {
  const from = (seed: number): Bisection =>
    new Bisection(graph, grow(graph, seed, totalWeight), pacer).refine();
  let best = from(0);
  for (let k = 1; k < SEEDS; k++) {
    const next = from(Math.floor((k * graph.size) / SEEDS));
    if (next.cost < best.cost) best = next;
  }
  return best;
}

/** Grows part 1 breadth first from `seed` until it is the heavier. Its frontier is the separator. */
function grow(graph: WeightedGraph, seed: number, totalWeight: number): Uint8Array {
  const { size, start, neighbour, nodeWeight } = graph;
  const side = new Uint8Array(size);
  const reached = new Int32Array(size);
  let count = 0;
  let untouched = totalWeight;
  const reach = (i: number): void => {
    side[(reached[count++] = i)] = SEPARATOR;
    untouched -= nodeWeight[i];
  };
  reach(seed);
  for (let k = 0, grown = 0, spare = 0; grown < untouched; k++) {
    // A component has run out: go on in another.
    if (k === count) reach((spare = side.indexOf(0, spare)));
    const i = reached[k];
    side[i] = 1;
    grown += nodeWeight[i];
    for (let p = start[i]; p < start[i + 1]; p++) if (side[neighbour[p]] === 0) reach(neighbour[p]);
  }
  return side;
}
