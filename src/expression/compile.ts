import { multiply, type Pattern } from "../linear/sparse.ts";
import { assembleHessian, assembleJacobian, type Assembly } from "./derivatives/assembly.ts";
import { Batch, type Group } from "./derivatives/batch.ts";
import { groupElements, wholeGroup } from "./derivatives/groups.ts";
import { record } from "./derivatives/record.ts";
import type { Checkpoint, Tape } from "./derivatives/tape.ts";
import { separate, Terms } from "./derivatives/terms.ts";
import type { Formulas, Functions } from "./functions.ts";

/**
 * Prepares the values and exact sparse derivatives of formulas; docs/derivatives.md tells how.
 * `checkpoint` is called often during a long set-up, and may throw to end it.
 */
export function compile(formulas: Formulas, settings?: { checkpoint?: () => void }): Functions {
  return new CompiledFunctions(formulas, settings?.checkpoint ?? carryOn);
}

function carryOn(): void {}

/** A tape with fewer nodes, edges and rows than this has too little in it to repeat. */
const SMALL_TAPE = 200;

const NO_TERMS = new Terms(0);
const NO_CONSTANTS = new Float64Array(0);

function divide(
  tape: Tape,
  checkpoint: Checkpoint,
): { constant: Float64Array; linear: Terms; groups: Group[] } {
  const edges = tape.start[tape.size];
  if (edges > 0 && tape.size + edges + tape.roots.length < SMALL_TAPE) {
    return { constant: NO_CONSTANTS, linear: NO_TERMS, groups: [wholeGroup(tape)] };
  }
  const { constant, linear, elements } = separate(tape, checkpoint);
  return { constant, linear, groups: groupElements(tape, elements, checkpoint) };
}

/** Each row is a constant, plus a linear part, plus what the batches add. The objective is row m. */
class CompiledFunctions implements Functions {
  readonly jacobianPattern: Pattern;
  readonly hessianPattern: Pattern;
  readonly isLinear: Uint8Array;
  private readonly constant: Float64Array;
  private readonly batches: Batch[];
  private readonly first: Assembly & { readonly constant: Float64Array };
  private readonly second: Assembly;
  /** Room for a number a row and for the entries of `first`, and the constraints' share of each. */
  private readonly byRow: Float64Array;
  private readonly byConstraint: Float64Array;
  private readonly entries: Float64Array;
  private readonly constraintEntries: Float64Array;

  constructor(formulas: Formulas, checkpoint: Checkpoint) {
    const { constant, linear, groups } = divide(record(formulas, checkpoint), checkpoint);
    this.constant = constant;
    this.batches = groups.map((group) => new Batch(group, checkpoint));
    this.first = assembleJacobian(formulas.linear, linear, this.batches, checkpoint);
    this.second = assembleHessian(formulas.linear.columns, this.batches, checkpoint);

    const { columns, start, column } = this.first.pattern;
    const m = formulas.roots.length - 1;
    this.jacobianPattern = {
      rows: m,
      columns,
      start: start.subarray(0, m + 1),
      column: column.subarray(0, start[m]),
    };
    this.hessianPattern = this.second.pattern;
    this.isLinear = new Uint8Array(m + 1).fill(1);
    for (const batch of this.batches) batch.markNonlinear(this.isLinear);
    this.byRow = new Float64Array(m + 1);
    this.byConstraint = this.byRow.subarray(0, m);
    // Without batches nothing is ever added to the constants.
    this.entries = groups.length > 0 ? this.first.constant.slice() : this.first.constant;
    this.constraintEntries = this.entries.subarray(0, start[m]);
  }

  values(x: Float64Array, c: Float64Array): number {
    const { batches, byRow, constant, first } = this;
    multiply(byRow, first.pattern, first.constant, x);
    for (let i = 0; i < constant.length; i++) byRow[i] += constant[i];
    for (let b = 0; b < batches.length; b++) batches[b].addValues(x, byRow);
    c.set(this.byConstraint);
    return byRow[byRow.length - 1];
  }

  gradients(x: Float64Array, gradient: Float64Array, jacobian: Float64Array): void {
    const { batches, entries, first } = this;
    if (batches.length > 0) entries.set(first.constant);
    for (let b = 0; b < batches.length; b++)
      batches[b].addJacobian(x, entries, first.destinations[b]);
    jacobian.set(this.constraintEntries);
    const { rows, columns, start, column } = first.pattern;
    gradient.fill(0, 0, columns);
    for (let p = start[rows - 1], end = start[rows]; p < end; p++) gradient[column[p]] = entries[p];
  }

  hessian(x: Float64Array, weight: number, y: Float64Array, hessian: Float64Array): void {
    const { batches, byRow, second } = this;
    if (second.pattern.column.length === 0) return;
    const m = byRow.length - 1;
    for (let i = 0; i < m; i++) byRow[i] = y[i];
    byRow[m] = weight;
    hessian.fill(0, 0, second.pattern.column.length);
    for (let b = 0; b < batches.length; b++)
      batches[b].addHessian(x, byRow, hessian, second.destinations[b]);
  }
}
