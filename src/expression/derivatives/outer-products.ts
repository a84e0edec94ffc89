import type { Pattern } from "../../linear/sparse.ts";
import type { HessianPlan } from "./hessian.ts";
import { identity, Integers } from "./integers.ts";
import type { Junctions } from "./jacobian.ts";
import type { Memory } from "./memory.ts";
import type { Destination } from "./part.ts";
import { type Program, slotOf } from "./program.ts";
import type { Checkpoint } from "./tape.ts";

/** Sparse rows whose entries say where their values are kept. */
interface Rows {
  readonly start: Int32Array;
  readonly column: Int32Array;
  readonly source: Int32Array;
}

/** The steps of work between two checkpoints. */
const CHECKPOINT_WORK = 1 << 20;

/**
 * H = GᵀWG, where row t of G is the gradient of terminal t. It is formed a row at a time in a dense
 * accumulator, so that k functions of sums of n variables take kn + n² of memory and not kn².
 */
export class OuterProducts {
  readonly pattern: Pattern;
  /** The entries of W, the program that adds them up, and where it is to put them. */
  private readonly weights: Float64Array;
  private readonly entries: Program;
  private readonly inOrder: Destination;
  /** Both triangles of W. The sources are places in `weights`. */
  private readonly symmetric: Rows;
  /** Gᵀ, and G with its columns in order. The sources are slots. */
  private readonly byVariable: Rows;
  private readonly byTerminal: Rows;
  private readonly gradientValues: Float64Array;
  /** One row of GᵀW: its terminals and, by terminal, its values. */
  private readonly reached: Int32Array;
  private readonly isReached: Uint8Array;
  private readonly factor: Float64Array;
  private readonly row: Float64Array;

  constructor(n: number, plan: HessianPlan, junctions: Junctions, checkpoint: Checkpoint) {
    const terminals = plan.pattern.rows;
    this.weights = new Float64Array(plan.pattern.column.length);
    this.entries = plan.entries;
    this.inOrder = { place: identity(this.weights.length), count: 1 };
    this.symmetric = bothTriangles(plan.pattern, this.inOrder.place);
    this.byVariable = transpose(terminalGradients(n, plan.bundles, junctions), n);
    this.byTerminal = transpose(this.byVariable, terminals);
    this.gradientValues = new Float64Array(this.byTerminal.source.length);
    this.reached = new Int32Array(terminals);
    this.isReached = new Uint8Array(terminals);
    this.factor = new Float64Array(terminals);
    this.row = new Float64Array(n);
    this.pattern = this.findPattern(n, checkpoint);
  }

  /** Adds entry p of H to `hessian[place[p]]`. The memory has one lane, and its totals are ready. */
  addTo(hessian: Float64Array, place: Int32Array, memory: Memory): void {
    this.entries.addTo(this.weights.fill(0), this.inOrder, 0, memory);
    const { gradientValues, row, pattern } = this;
    const { source } = this.byTerminal;
    for (let p = 0; p < source.length; p++) gradientValues[p] = memory.values[source[p]];
    for (let i = 0; i < pattern.rows; i++) {
      this.spread(i, this.gather(i, memory.values));
      for (let p = pattern.start[i], end = pattern.start[i + 1]; p < end; p++) {
        hessian[place[p]] += row[pattern.column[p]];
        row[pattern.column[p]] = 0;
      }
    }
  }

  /** Forms row i of GᵀW and returns its length. */
  private gather(i: number, memory: Float64Array): number {
    const { byVariable, symmetric, weights, reached, isReached, factor } = this;
    let count = 0;
    for (let p = byVariable.start[i]; p < byVariable.start[i + 1]; p++) {
      const a = byVariable.column[p];
      const slope = memory[byVariable.source[p]];
      for (let q = symmetric.start[a], end = symmetric.start[a + 1]; q < end; q++) {
        const weight = weights[symmetric.source[q]];
        // A bundle in a branch not taken has no weight, and may have no gradient either.
        if (weight === 0) continue;
        const b = symmetric.column[q];
        if (!isReached[b]) reached[count++] = b;
        isReached[b] = 1;
        factor[b] += slope * weight;
      }
    }
    return count;
  }

  /** Multiplies the gathered row by G, as far as the diagonal. */
  private spread(i: number, count: number): void {
    const { reached, isReached, factor, gradientValues, row } = this;
    const { start, column } = this.byTerminal;
    for (let r = 0; r < count; r++) {
      const b = reached[r];
      const scale = factor[b];
      factor[b] = 0;
      isReached[b] = 0;
      let p = start[b];
      const last = start[b + 1] - 1;
      if (last > p && column[last] - column[p] === last - p) {
        // Consecutive variables, as in a dense row, need no index.
        for (let j = column[p], end = Math.min(i, column[last]); j <= end;)
          row[j++] += scale * gradientValues[p++];
      } else {
        for (; p <= last && column[p] <= i; p++) row[column[p]] += scale * gradientValues[p];
      }
    }
  }

  private findPattern(n: number, checkpoint: Checkpoint): Pattern {
    const { byVariable, symmetric, byTerminal } = this;
    const start = new Int32Array(n + 1);
    const column = new Integers();
    const terminalSeen = new Int32Array(this.reached.length).fill(-1);
    const columnSeen = new Int32Array(n).fill(-1);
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
}

/** Appends the columns up to i of row b that row i has not seen. Returns how many it looked at. */
function addColumns(rows: Rows, b: number, i: number, seen: Int32Array, out: Integers): number {
  const { start, column } = rows;
  let p = start[b];
  for (const end = start[b + 1]; p < end && column[p] <= i; p++) {
    if (seen[column[p]] === i) continue;
    seen[column[p]] = i;
    out.push(column[p]);
  }
  return p - start[b];
}

function terminalGradients(n: number, bundles: Int32Array, junctions: Junctions): Rows {
  const start = new Int32Array(n + bundles.length + 1);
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
function transpose(rows: Rows, columns: number): Rows {
  const start = new Int32Array(columns + 2);
  const count = rows.column.length;
  for (let p = 0; p < count; p++) start[rows.column[p] + 2]++;
  for (let j = 2; j < columns + 2; j++) start[j] += start[j - 1];
  const column = new Int32Array(count);
  const source = new Int32Array(count);
  for (let i = 0, p = 0; p < count; i++) {
    for (const end = rows.start[i + 1]; p < end; p++) {
      const q = start[rows.column[p] + 1]++;
      column[q] = i;
      source[q] = rows.source[p];
    }
  }
  return { start, column, source };
}

function bothTriangles(lower: Pattern, places: Int32Array): Rows {
  const upper = transpose({ start: lower.start, column: lower.column, source: places }, lower.rows);
  const start = new Int32Array(lower.rows + 1);
  const column = new Int32Array(2 * places.length);
  const source = new Int32Array(2 * places.length);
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
