import { InputError } from "../input-error.ts";
import type { MatrixGraph } from "./adjacency.ts";
import { type EliminationTree, NO_PARENT } from "./elimination-tree.ts";
import type { Pacer } from "./pacer.ts";
import { groupColumns, LEAF, TOP } from "./supernodes.ts";

/**
 * The fronts, in postorder. Columns are in the order of elimination: the leaves of all fronts, then
 * the fronts' own columns. Rows keep the matrix's numbers throughout, so no vector is ever permuted.
 */
interface FrontTree {
  readonly fronts: number;
  readonly parent: Int32Array;
  /** The subtree of front f is the fronts `firstDescendant[f]` … f. */
  readonly firstDescendant: Int32Array;
  /** Front f takes in the columns `leafStart[f] … leafStart[f+1])` … */
  readonly leafStart: Int32Array;
  /** … and eliminates the columns `columnStart[f] … columnStart[f+1])`. */
  readonly columnStart: Int32Array;
  /** Its other rows are `border[borderStart[f] … borderStart[f+1])`. */
  readonly borderStart: Int32Array;
  /** The row of the matrix that each column eliminates. */
  readonly node: Int32Array;
}

/** Rows in the order of elimination: of each front's border, and of each column of the matrix. */
interface RowLists {
  readonly border: Int32Array;
  /** Column j has the entries `entryStart[j] … entryStart[j+1])`, the diagonal first. */
  readonly entryStart: Int32Array;
  readonly entryRow: Int32Array;
  /** The place of each entry among the caller's values. */
  readonly entrySource: Int32Array;
}

/** What a factorisation needs if no pivot is delayed. */
interface Demands {
  readonly entries: number;
  readonly flops: number;
  /** The peak of the reals held in L, the current front and the stack. */
  readonly reals: number;
}

/** All that can be known of a factorisation from the pattern alone. */
export interface Analysis extends Omit<FrontTree, "node">, RowLists, Demands {
  readonly size: number;
  readonly sign: Int8Array;
  /** The −1 rows in the subtree and the border of each front. */
  readonly negativeLimit: Int32Array;
}

/** Refuses factors of so many reals that 32-bit indices could overflow. */
export function checkSize(reals: number): void {
  if (reals <= 2 ** 30) return;
  const gigabytes = Math.ceil(reals / 2 ** 27);
  throw new InputError(
    `The problem is too large: the factors of its linear systems need ${gigabytes} GB, and the limit is 8.`,
  );
}

/** Plans the multifrontal factorisation that follows `tree`. */
export function analyse(
  graph: MatrixGraph,
  tree: EliminationTree,
  sign: Int8Array,
  pacer: Pacer,
): Analysis {
  let entries = 0;
  for (let j = 0; j < graph.size; j++) entries += tree.below[j];
  checkSize(entries);
  const frontOfNode = new Int32Array(graph.size);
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

function frontTree(tree: EliminationTree, role: Uint8Array, frontOfNode: Int32Array): FrontTree {
  const size = tree.node.length;
  let fronts = 0;
  for (let j = 0; j < size; j++) if (role[j] === TOP) fronts++;

  const parent = new Int32Array(fronts);
  const leafStart = new Int32Array(fronts + 1);
  const columnStart = new Int32Array(fronts + 1);
  const borderStart = new Int32Array(fronts + 1);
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

  const firstDescendant = new Int32Array(fronts).fill(fronts);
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
  const node = new Int32Array(size);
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
function rowLists(
  graph: MatrixGraph,
  tree: FrontTree,
  frontOfNode: Int32Array,
  pacer: Pacer,
): RowLists {
  const { size, start, neighbour, entry, diagonal } = graph;
  const { fronts, parent, borderStart, node } = tree;
  const border = new Int32Array(borderStart[fronts]);
  const borderEnd = borderStart.slice();
  const lastRow = new Int32Array(fronts).fill(-1);
  const entryStart = new Int32Array(size + 1);
  const entryRow = new Int32Array(size + start[size] / 2);
  const entrySource = new Int32Array(entryRow.length);
  // Where the next entry goes in the column of a node; 0 until that column has begun.
  const entryEnd = new Int32Array(size);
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

function demands(tree: FrontTree, entryStart: Int32Array): Demands {
  const { fronts, parent, leafStart, columnStart, borderStart } = tree;
  let entries = entryStart[leafStart[fronts]];
  let flops = 0;
  for (let j = 0; j < leafStart[fronts]; j++) flops += (entryStart[j + 1] - entryStart[j]) ** 2;
  const stacked = new Float64Array(fronts);
  let reals = 0;
  for (let f = 0, held = 0; f < fronts; f++) {
    const pivots = columnStart[f + 1] - columnStart[f];
    const border = borderStart[f + 1] - borderStart[f];
    const size = pivots + border;
    const block = (border * (border + 1)) / 2;
    entries += (size * (size + 1)) / 2 - block;
    flops += sumOfSquares(size) - sumOfSquares(border);
    reals = Math.max(reals, held + size * (size + 1) + block);
    held += size * pivots + block - stacked[f];
    if (parent[f] !== NO_PARENT) stacked[parent[f]] += block;
  }
  return { entries, flops, reals };
}

function sumOfSquares(n: number): number {
  return (n * (n + 1) * (2 * n + 1)) / 6;
}

function negativeLimits(
  { fronts, parent, borderStart }: FrontTree,
  border: Int32Array,
  frontOfNode: Int32Array,
  sign: Int8Array,
): Int32Array {
  const limit = new Int32Array(fronts);
  for (let i = 0; i < frontOfNode.length; i++) if (sign[i] < 0) limit[frontOfNode[i]]++;
  for (let f = 0; f < fronts; f++) {
    if (parent[f] !== NO_PARENT) limit[parent[f]] += limit[f];
    for (let p = borderStart[f]; p < borderStart[f + 1]; p++) if (sign[border[p]] < 0) limit[f]++;
  }
  return limit;
}
