import { type Bytes, bytes, ints, type Real } from "../numeric/arrays.ts";
import { type EliminationTree, NO_PARENT } from "./elimination-tree.ts";
import { SMALL_FRONT } from "../numeric/front.ts";
import type { Pacer } from "../pacer.ts";

/** What becomes of a column: the last of a front, one of its parent's front, or a leaf beside it. */
export const TOP = 0;
export const MERGED = 1;
export const LEAF = 2;

// Rough costs in nanoseconds. Only their ratios matter.
const FRONT_COST: Real = 60;
const PASSED_ENTRY_COST = 1.2;
const SCATTERED_ENTRY_COST = 1.2;
const STORED_ENTRY_COST: Real = 12;
const SMALL_PRODUCT_COST = 1.2;
const BLOCKED_PRODUCT_COST = 0.2;

/**
 * Groups the columns into fronts. A child joins its parent when the zeros that this stores cost
 * less than a front of its own. A childless column that does not join is a leaf: it needs no front,
 * as it can be eliminated straight from the matrix into the front of its parent.
 */
export function groupColumns({ parent, below }: EliminationTree, pacer: Pacer): Bytes {
  const size = parent.length;
  const role = bytes(size);
  const pivots = ints(size).fill(1);
  const firstChild = ints(size).fill(-1);
  const sibling = ints(size);
  for (let j = 0; j < size; j++) {
    for (let child = firstChild[j]; child >= 0; child = sibling[child]) {
      const childless = firstChild[child] < 0;
      if (gainsByMerging(pivots[child], below[child], pivots[j] + below[j], childless)) {
        role[child] = MERGED;
        pivots[j] += pivots[child];
      } else if (childless) role[child] = LEAF;
    }
    pacer.visit(2);
    const above = parent[j];
    if (above === NO_PARENT) continue;
    // The longest child stays at the head of the list, since it brings the fewest zeros.
    const head = firstChild[above];
    if (head < 0 || below[j] >= below[head]) {
      sibling[j] = head;
      firstChild[above] = j;
    } else {
      sibling[j] = sibling[head];
      sibling[head] = j;
    }
  }
  return role;
}

function gainsByMerging(pivots: Real, border: Real, parentSize: Real, childless: boolean): boolean {
  const zeros = parentSize - border;
  const productCost = parentSize > SMALL_FRONT ? BLOCKED_PRODUCT_COST : SMALL_PRODUCT_COST;
  const loss = pivots * zeros * (STORED_ENTRY_COST + productCost * (border + (pivots + zeros) / 2));
  const block = (border * (border + 1)) / 2;
  if (childless) return loss < block * (SCATTERED_ENTRY_COST - productCost);
  return loss < FRONT_COST + block * PASSED_ENTRY_COST;
}
