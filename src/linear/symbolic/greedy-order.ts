import type { Pacer } from "../pacer.ts";
import type { Adjacency } from "./adjacency.ts";
import { type EliminationTree, eliminationTree, fullTree } from "./elimination-tree.ts";
import { minimumDegree } from "./minimum-degree.ts";

/** A matrix up to this size is cheaper to treat as full than to order. */
const FULL_SIZE = 8;

/** The elimination tree of an order by minimum degree. */
export function greedyTree(graph: Adjacency, pacer: Pacer): EliminationTree {
  if (graph.size <= FULL_SIZE) return fullTree(graph.size);
  return eliminationTree(graph, minimumDegree(graph, pacer), pacer);
}
