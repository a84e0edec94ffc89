import type { Adjacency } from "./symbolic/adjacency.ts";
import { type EliminationTree, eliminationTree } from "./symbolic/elimination-tree.ts";
import { nestedDissection } from "./nested-dissection.ts";
import { greedyTree } from "./numeric.generated.ts";
import type { Pacer } from "./pacer.ts";

/**
 * Dissection takes as long as several thousand operations for each node and edge. It is tried only
 * if a factorisation takes this many, so that a few dozen slightly cheaper ones repay it.
 */
const DISSECTION_FLOPS_EACH = 1500;
const DISSECTION_FLOPS = 2e7;

/** The elimination tree of a fill-reducing order. */
export function chooseOrder(graph: Adjacency, pacer: Pacer): EliminationTree {
  const greedy = greedyTree(graph, pacer);
  const cost = DISSECTION_FLOPS_EACH * (graph.size + graph.start[graph.size]);
  if (greedy.flops < Math.max(cost, DISSECTION_FLOPS)) return greedy;
  const dissected = eliminationTree(graph, nestedDissection(graph, pacer), pacer);
  return dissected.flops < greedy.flops ? dissected : greedy;
}
