import type { Adjacency } from "./adjacency.ts";
import { type EliminationTree, eliminationTree, fullTree } from "./elimination-tree.ts";
import { minimumDegree } from "./minimum-degree.ts";
import { nestedDissection } from "./nested-dissection.ts";
import type { Pacer } from "./pacer.ts";

/**
 * Dissection takes as long as several thousand operations for each node and edge. It is tried only
 * if a factorisation takes this many, so that a few dozen slightly cheaper ones repay it.
 */
const DISSECTION_FLOPS_EACH = 1500;
const DISSECTION_FLOPS = 2e7;

/** A matrix up to this size is cheaper to treat as full than to order. */
const FULL_SIZE = 8;

/** The elimination tree of a fill-reducing order. */
export function chooseOrder(graph: Adjacency, pacer: Pacer): EliminationTree {
  if (graph.size <= FULL_SIZE) return fullTree(graph.size);
  const greedy = eliminationTree(graph, minimumDegree(graph, pacer), pacer);
  const cost = DISSECTION_FLOPS_EACH * (graph.size + graph.start[graph.size]);
  if (greedy.flops < Math.max(cost, DISSECTION_FLOPS)) return greedy;
  const dissected = eliminationTree(graph, nestedDissection(graph, pacer), pacer);
  return dissected.flops < greedy.flops ? dissected : greedy;
}
