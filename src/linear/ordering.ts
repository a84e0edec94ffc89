import type { Adjacency } from "./adjacency.ts";
import { type EliminationTree, eliminationTree } from "./elimination-tree.ts";
import { minimumDegree } from "./minimum-degree.ts";
import type { Pacer } from "./pacer.ts";

/** The elimination tree of a fill-reducing order. */
export function chooseOrder(graph: Adjacency, pacer: Pacer): EliminationTree {
  return eliminationTree(graph, minimumDegree(graph, pacer));
}
