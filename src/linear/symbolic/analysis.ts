import {
  type Bytes,
  type Int,
  type Ints,
  ints,
  type Real,
  reals,
  type Signs,
  toReal,
} from "../numeric/arrays.ts";
import type { MatrixGraph } from "./adjacency.ts";
import { type EliminationTree, NO_PARENT } from "./elimination-tree.ts";
import type { Pacer } from "../pacer.ts";
import { groupColumns, LEAF, TOP } from "./supernodes.ts";

/**
 * The fronts, in postorder. Columns are in the order of elimination: the leaves of all fronts, then
 * the fronts' own columns. Rows keep the matrix's numbers throughout, so no vector is ever permuted.
 */
interface FrontTree {
  readonly fronts: Int;
  readonly parent: Ints;
  /** The subtree of front f is the fronts `firstDescendant[f]` … f. */
  readonly firstDescendant: Ints;
  /** Front f takes in the columns `leafStart[f] … leafStart[f+1])` … */
  readonly leafStart: Ints;
  /** … and eliminates the columns `columnStart[f] … columnStart[f+1])`. */
  readonly columnStart: Ints;
  /** Its other rows are `border[borderStart[f] … borderStart[f+1])`. */
  readonly borderStart: Ints;
  /** The row of the matrix that each column eliminates. */
  readonly node: Ints;
}

/** Rows in the order of elimination: of each front's border, and of each column of the matrix. */
interface RowLists {
  readonly border: Ints;
  /** Column j has the entries `entryStart[j] … entryStart[j+1])`, the diagonal first. */
  readonly entryStart: Ints;
  readonly entryRow: Ints;
  /** The place of each entry among the caller's values. */
  readonly entrySource: Ints;
}

/** What a factorisation needs if no pivot is delayed. */
interface Demands {
  readonly entries: Real;
  readonly flops: Real;
  /** The peak of the reals held in L, the current front and the stack. */
  readonly reals: Real;
}

/**
 * All that can be known of a factorisation from the pattern alone: the fields of `FrontTree`,
 * `RowLists` and `Demands`, and three more. ../simd-factors.ts knows their order.
 */
export interface Analysis {
  readonly size: Int;
  readonly fronts: Int;
  readonly parent: Ints;
  readonly firstDescendant: Ints;
  readonly leafStart: Ints;
  readonly columnStart: Ints;
  readonly borderStart: Ints;
  readonly border: Ints;
  readonly entryStart: Ints;
  readonly entryRow: Ints;
  readonly entrySource: Ints;
  /** The −1 rows in the subtree and the border of each front. */
  readonly negativeLimit: Ints;
  readonly sign: Signs;
  readonly entries: Real;
  readonly flops: Real;
  readonly reals: Real;
}

/** Plans the multifrontal factorisation that follows `tree`. */
export function analyse(
  graph: MatrixGraph,
  tree: EliminationTree,
  sign: Signs,
  pacer: Pacer,
): Analysis {
  const frontOfNode = ints(graph.size);
  const fronts = frontTree(tree, groupColumns(tree, pacer), frontOfNode);
  const lists = rowLists(graph, fronts, frontOfNode, pacer);
  const needs = demands(fronts, lists.entryStart);
  return {
    size: graph.size,
    sign,
    fronts: fronts.fronts,
    parent: fronts.parent,
    firstDescendant: fronts.firstDescendant,
    leafStart: fronts.leafStart,
    columnStart: fronts.columnStart,
    borderStart: fronts.borderStart,
    border: lists.border,
    entryStart: lists.entryStart,
    entryRow: lists.entryRow,
    entrySource: lists.entrySource,
    entries: needs.entries,
    flops: needs.flops,
    reals: needs.reals,
    negativeLimit: negativeLimits(fronts, lists.border, frontOfNode, sign),
  };
}

function frontTree(tree: EliminationTree, role: Bytes, frontOfNode: Ints): FrontTree {
  const size = tree.node.length;
  let fronts = 0;
  for (let j = 0; j < size; j++) if (role[j] === TOP) fronts++;

  const parent = ints(fronts);
  const leafStart = ints(fronts + 1);
  const columnStart = ints(fronts + 1);
  const borderStart = ints(fronts + 1);
  for (let j = size - 1, unnumbered = fronts; j >= 0; j--) {
    let f = tree.parent[j] === NO_PARENT ? NO_PARENT : frontOfNode[tree.node[tree.parent[j]]];
    if (role[j] === TOP) {
      parent[--unnumbered] = f;
      f = unnumbered;
      borderStart[f + 1] = tree.below[j];
    }
    frontOfNode[tree.node[j]] = f;
    (role[j] === LEAF ? leafStart : columnStart)[f]++;
  }

  const firstDescendant = ints(fronts).fill(fronts);
  for (let f = 0; f < fronts; f++) {
    leafStart[f + 1] += leafStart[f];
    borderStart[f + 1] += borderStart[f];
    if (firstDescendant[f] > f) firstDescendant[f] = f;
    const above = parent[f];
    if (above !== NO_PARENT && firstDescendant[above] > f) {
      firstDescendant[above] = firstDescendant[f];
    }
  }
  columnStart[0] += leafStart[fronts];
  for (let f = 0; f < fronts; f++) columnStart[f + 1] += columnStart[f];
  const node = ints(size);
  for (let j = size - 1; j >= 0; j--) {
    const i = tree.node[j];
    node[--(role[j] === LEAF ? leafStart : columnStart)[frontOfNode[i]]] = i;
  }
  return { fronts, parent, firstDescendant, leafStart, columnStart, borderStart, node };
}

/**
 * Deals out the rows in the order of elimination, so that every list comes out sorted. A row joins
 * the border of each front on the way from one of its entries up to its own front.
 */
function rowLists(graph: MatrixGraph, tree: FrontTree, frontOfNode: Ints, pacer: Pacer): RowLists {
  const { size, start, neighbour, entry, diagonal } = graph;
  const { fronts, parent, borderStart, node } = tree;
  const border = ints(borderStart[fronts]);
  const borderEnd = borderStart.slice();
  const lastRow = ints(fronts).fill(-1);
  const entryStart = ints(size + 1);
  const entryRow = ints(size + start[size] / 2);
  const entrySource = ints(entryRow.length);
  // Where the next entry goes in the column of a node; 0 until that column has begun.
  const entryEnd = ints(size);
  for (let k = 0; k < size; k++) {
    const i = node[k];
    lastRow[frontOfNode[i]] = i;
    let later = 0;
    for (let p = start[i], end = start[i + 1]; p < end; p++) {
      const j = neighbour[p];
      if (entryEnd[j] === 0) {
        later++;
        continue;
      }
      entryRow[entryEnd[j]] = i;
      entrySource[entryEnd[j]++] = entry[p];
      for (let f = frontOfNode[j]; lastRow[f] !== i; f = parent[f]) {
        lastRow[f] = i;
        border[borderEnd[f]++] = i;
      }
    }
    entryRow[entryStart[k]] = i;
    entrySource[entryStart[k]] = diagonal[i];
    entryEnd[i] = entryStart[k] + 1;
    entryStart[k + 1] = entryEnd[i] + later;
    pacer.visit(start[i + 1] - start[i]);
  }
  return { border, entryStart, entryRow, entrySource };
}

function demands(tree: FrontTree, entryStart: Ints): Demands {
  const { fronts, parent, leafStart, columnStart, borderStart } = tree;
  let entries = toReal(entryStart[leafStart[fronts]]);
  let flops: Real = 0;
  for (let j = 0; j < leafStart[fronts]; j++) {
    const length = toReal(entryStart[j + 1] - entryStart[j]);
    flops += length * length;
  }
  const stacked = reals(fronts);
  let peak: Real = 0;
  let held: Real = 0;
  for (let f = 0; f < fronts; f++) {
    const pivots = toReal(columnStart[f + 1] - columnStart[f]);
    const border = toReal(borderStart[f + 1] - borderStart[f]);
    const size = pivots + border;
    const block = (border * (border + 1)) / 2;
    entries += (size * (size + 1)) / 2 - block;
    flops += sumOfSquares(size) - sumOfSquares(border);
    peak = Math.max(peak, held + size * (size + 1) + block);
    held += size * pivots + block - stacked[f];
    if (parent[f] !== NO_PARENT) stacked[parent[f]] += block;
  }
  return { entries, flops, reals: peak };
}

function sumOfSquares(n: Real): Real {
  return (n * (n + 1) * (2 * n + 1)) / 6;
}

function negativeLimits(
  { fronts, parent, borderStart }: FrontTree,
  border: Ints,
  frontOfNode: Ints,
  sign: Signs,
): Ints {
  const limit = ints(fronts);
  for (let i = 0; i < frontOfNode.length; i++) if (sign[i] < 0) limit[frontOfNode[i]]++;
  for (let f = 0; f < fronts; f++) {
    if (parent[f] !== NO_PARENT) limit[parent[f]] += limit[f];
    for (let p = borderStart[f]; p < borderStart[f + 1]; p++) if (sign[border[p]] < 0) limit[f]++;
  }
  return limit;
}
