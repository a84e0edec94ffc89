import { type Int, type Ints, ints, type Real, toReal } from "../numeric/arrays.ts";
import type { Adjacency } from "./adjacency.ts";
import type { Pacer } from "../pacer.ts";

/** The parent of a root. */
export const NO_PARENT = -1;

/** The shape of L under an order. Columns are numbered so that every subtree is a run. */
export interface EliminationTree {
  /** The node of the graph that each column eliminates. */
  readonly node: Ints;
  /** The first row below the diagonal in each column. */
  readonly parent: Ints;
  /** How many rows each column has below the diagonal. */
  readonly below: Ints;
  /** Σ below. */
  readonly entries: Real;
  /** Σ below², the leading term of the operation count. */
  readonly flops: Real;
}

/** The elimination tree of `order`, renumbered in postorder, which leaves the fill as it is. */
export function eliminationTree(graph: Adjacency, order: Ints, pacer: Pacer): EliminationTree {
  const { size } = graph;
  const column = ints(size);
  for (let k = 0; k < size; k++) column[order[k]] = k;
  const oldParent = parents(graph, order, column, pacer);
  const renumbered = postorder(oldParent);
  const node = ints(size);
  const parent = ints(size);
  for (let k = 0; k < size; k++) {
    const j = renumbered[k];
    node[j] = order[k];
    column[order[k]] = j;
    parent[j] = oldParent[k] === NO_PARENT ? NO_PARENT : renumbered[oldParent[k]];
  }
  const below = columnCounts(graph, node, column, parent, pacer);
  return treeOf(node, parent, below);
}

/** The elimination tree of a matrix without zeros. */
export function fullTree(size: Int): EliminationTree {
  const node = ints(size);
  const parent = ints(size);
  const below = ints(size);
  for (let j = 0; j < size; j++) {
    node[j] = j;
    parent[j] = j + 1 < size ? j + 1 : NO_PARENT;
    below[j] = size - 1 - j;
  }
  return treeOf(node, parent, below);
}

function treeOf(node: Ints, parent: Ints, below: Ints): EliminationTree {
  let entries: Real = 0;
  let flops: Real = 0;
  for (let j = 0; j < below.length; j++) {
    entries += below[j];
    flops += toReal(below[j]) * below[j];
  }
  return { node, parent, below, entries, flops };
}

/** Row k adopts the root of every earlier subtree that it touches (Liu's algorithm). */
function parents(
  { size, start, neighbour }: Adjacency,
  node: Ints,
  column: Ints,
  pacer: Pacer,
): Ints {
  const parent = ints(size).fill(NO_PARENT);
  const shortcut = ints(size);
  for (let k = 0; k < size; k++) {
    shortcut[k] = k;
    pacer.visit(start[node[k] + 1] - start[node[k]]);
    for (let p = start[node[k]], end = start[node[k] + 1]; p < end; p++) {
      for (let j = column[neighbour[p]]; j < k;) {
        const above = shortcut[j];
        shortcut[j] = k;
        if (above === j) parent[j] = k;
        j = above === j ? k : above;
      }
    }
  }
  return parent;
}

/** The number of each node in a postorder of a forest in which parents follow their children. */
function postorder(parent: Ints): Ints {
  const size = parent.length;
  // First the number of descendants; once a node is numbered, the highest number free below it.
  const room = ints(size);
  for (let k = 0; k < size; k++) if (parent[k] !== NO_PARENT) room[parent[k]] += room[k] + 1;
  const number = ints(size);
  for (let k = size - 1, forestRoom = size - 1; k >= 0; k--) {
    const above = parent[k];
    if (above === NO_PARENT) {
      number[k] = forestRoom;
      forestRoom -= room[k] + 1;
    } else {
      number[k] = room[above];
      room[above] -= room[k] + 1;
    }
    room[k] = number[k] - 1;
  }
  return number;
}

/**
 * Column counts in nearly linear time (the method of Gilbert, Ng and Peyton). Row i of L is the
 * union of the tree's paths from its entries in the matrix up to i. Put +1 on each such entry, and
 * −1 on the common ancestor of each consecutive two and on i: the sum over the subtree of j is then
 * 1 if row i has an entry in column j < i, and 0 if not.
 */
function columnCounts(
  { size, start, neighbour }: Adjacency,
  node: Ints,
  column: Ints,
  parent: Ints,
  pacer: Pacer,
): Ints {
  const count = ints(size);
  const lastEntry = ints(size).fill(-1);
  const shortcut = parent.slice();
  for (let j = 0; j < size; j++) {
    for (let p = start[node[j]], end = start[node[j] + 1]; p < end; p++) {
      const i = column[neighbour[p]];
      if (i < j) continue;
      count[j]++;
      let k = lastEntry[i];
      lastEntry[i] = j;
      // In a postorder, the common ancestor of k < j is the first ancestor of k from j on.
      let ancestor = k < 0 ? i : k;
      while (ancestor < j) ancestor = shortcut[ancestor];
      count[ancestor]--;
      while (k >= 0 && k < j) {
        const above = shortcut[k];
        shortcut[k] = ancestor;
        k = above;
      }
    }
    if (parent[j] !== NO_PARENT) count[parent[j]] += count[j];
    pacer.visit(start[node[j] + 1] - start[node[j]]);
  }
  return count;
}
