import { bytes, type Int, type Ints, ints, reals } from "../../linear/numeric/arrays.ts";
import type { Pattern } from "../../linear/numeric/patterns.ts";
import type { OuterProducts, Rows } from "../numeric/outer-products.ts";
import type { HessianPlan } from "./hessian.ts";
import { identity, Integers } from "./integers.ts";
import type { Junctions } from "./jacobian.ts";
import { slotOf } from "./program.ts";
import type { Checkpoint } from "./tape.ts";

/** The steps of work between two checkpoints. */
const CHECKPOINT_WORK = 1 << 20;

/** Plans the Hessian of a tape of n variables that has bundles. */
export function planOuterProducts(
  n: Int,
  plan: HessianPlan,
  junctions: Junctions,
  checkpoint: Checkpoint,
): OuterProducts {
  const terminals = plan.pattern.rows;
  const inOrder = identity(plan.pattern.column.length);
  const symmetric = bothTriangles(plan.pattern, inOrder);
  const byVariable = transpose(terminalGradients(n, plan.bundles, junctions), n);
  const byTerminal = transpose(byVariable, terminals);
  return {
    pattern: findPattern(n, byVariable, symmetric, byTerminal, checkpoint),
    weights: reals(inOrder.length),
    inOrder,
    symmetric,
    byVariable,
    byTerminal,
    gradientValues: reals(byTerminal.source.length),
    reached: ints(terminals),
    isReached: bytes(terminals),
    factor: reals(terminals),
    row: reals(n),
  };
}

function findPattern(
  n: Int,
  byVariable: Rows,
  symmetric: Rows,
  byTerminal: Rows,
  checkpoint: Checkpoint,
): Pattern {
  const start = ints(n + 1);
  const column = new Integers();
  const terminalSeen = ints(symmetric.start.length).fill(-1);
  const columnSeen = ints(n).fill(-1);
  for (let i = 0, work = 0; i < n; i++) {
    for (let p = byVariable.start[i]; p < byVariable.start[i + 1]; p++) {
      const a = byVariable.column[p];
      for (let q = symmetric.start[a]; q < symmetric.start[a + 1]; q++) {
        const b = symmetric.column[q];
        work++;
        if (terminalSeen[b] === i || column.size - start[i] > i) continue;
        terminalSeen[b] = i;
        work += addColumns(byTerminal, b, i, columnSeen, column);
      }
    }
    start[i + 1] = column.size;
    if (work < CHECKPOINT_WORK) continue;
    checkpoint();
    work = 0;
  }
  return { rows: n, columns: n, start, column: column.view() };
}

/** Appends the columns up to i of row b that row i has not seen. Returns how many it looked at. */
function addColumns(rows: Rows, b: Int, i: Int, seen: Ints, out: Integers): Int {
  const { start, column } = rows;
  let p = start[b];
  for (const end = start[b + 1]; p < end && column[p] <= i; p++) {
    if (seen[column[p]] === i) continue;
    seen[column[p]] = i;
    out.push(column[p]);
  }
  return p - start[b];
}

function terminalGradients(n: Int, bundles: Ints, junctions: Junctions): Rows {
  const start = ints(n + bundles.length + 1);
  const column = new Integers();
  const source = new Integers();
  for (let j = 0; j < n; j++) {
    column.push(j);
    source.push(n); // The slot of the number 1.
    start[j + 1] = j + 1;
  }
  for (let b = 0; b < bundles.length; b++) {
    // A bundle that only a comparison uses is no junction, and no pair reaches it.
    const index = junctions.index[bundles[b]];
    const begin = index < 0 ? 0 : junctions.start.data[index];
    for (let p = begin; p < junctions.start.data[index + 1]; p++) {
      column.push(junctions.variable.data[p]);
      source.push(slotOf(junctions.total.data[p]));
    }
    start[n + b + 1] = column.size;
  }
  return { start, column: column.view(), source: source.view() };
}

/** The columns of each row of the result are in increasing order. */
function transpose(rows: Rows, columns: Int): Rows {
  const start = ints(columns + 2);
  const count = rows.column.length;
  for (let p = 0; p < count; p++) start[rows.column[p] + 2]++;
  for (let j = 2; j < columns + 2; j++) start[j] += start[j - 1];
  const column = ints(count);
  const source = ints(count);
  for (let i = 0, p = 0; p < count; i++) {
    for (const end = rows.start[i + 1]; p < end; p++) {
      const q = start[rows.column[p] + 1]++;
      column[q] = i;
      source[q] = rows.source[p];
    }
  }
  return { start, column, source };
}

function bothTriangles(lower: Pattern, places: Ints): Rows {
  const upper = transpose({ start: lower.start, column: lower.column, source: places }, lower.rows);
  const start = ints(lower.rows + 1);
  const column = ints(2 * places.length);
  const source = ints(2 * places.length);
  for (let i = 0, size = 0; i < lower.rows; i++) {
    for (let p = lower.start[i]; p < lower.start[i + 1]; p++) {
      column[size] = lower.column[p];
      source[size++] = p;
    }
    for (let p = upper.start[i]; p < upper.start[i + 1]; p++) {
      if (upper.column[p] === i) continue;
      column[size] = upper.column[p];
      source[size++] = upper.source[p];
    }
    start[i + 1] = size;
  }
  return { start, column, source };
}
