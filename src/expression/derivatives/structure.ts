import { type Bytes, bytes, type Int, type Ints, ints } from "../../linear/numeric/arrays.ts";
import type { Layout } from "../numeric/memory.ts";
import { Degree, Op } from "../numeric/op.ts";
import { isBranch, isStep } from "../numeric/operations.ts";
import { secondCount } from "../numeric/partials.ts";
import { type Checkpoint, CHECKPOINT_MASK, type Tape } from "./tape.ts";

/** What the derivatives of a tape look like, whatever x is. */
export interface Structure {
  readonly tape: Tape;
  readonly layout: Layout;
  readonly degree: Bytes;
  /** By edge, the slot of ∂node/∂operand, or −1 if no derivative passes along it. */
  readonly partial: Ints;
  /** 1 for the long sums inside nonlinear functions. The Hessian takes their gradients whole. */
  readonly isBundle: Bytes;
  readonly hasBranches: boolean;
}

/** Below this many variables it is cheaper to spell an outer product out. */
const BUNDLE_WIDTH = 5;
/** In a recurrence of n steps, a bundle a step would cost n³ where pushing edges costs n². */
const BUNDLE_DEPTH = 24;

export function analyse(tape: Tape, mayBundle: boolean, checkpoint: Checkpoint): Structure {
  const { variables: one, size, op, start, operand } = tape;
  const degree = bytes(size).fill(Degree.affine, 0, one);
  // The number of paths down to a variable, and the length of the longest. Both stop at 255.
  const width = bytes(size).fill(1, 0, one);
  const depth = bytes(size);
  const partial = ints(start[size]);
  let seconds = 0;
  let hasBranches = false;
  let hasWideSum = false;
  for (let k = one + 1; k < size; k++) {
    if ((k & CHECKPOINT_MASK) === 0) checkpoint();
    for (let e = start[k]; e < start[k + 1]; e++) {
      const a = operand[e];
      partial[e] = width[a] > 0 ? partialSlot(tape, k, e) : -1;
      if (partial[e] < 0) continue;
      width[k] = Math.min(255, width[k] + width[a]);
      if (depth[a] >= depth[k]) depth[k] = Math.min(255, depth[a] + 1);
    }
    degree[k] = degreeOf(tape, degree, k);
    if (op[k] === Op.sum && width[k] >= BUNDLE_WIDTH) hasWideSum = true;
    if (op[k] === Op.sum || op[k] === Op.multiply) continue;
    seconds += secondCount(op[k]);
    if (isBranch(op[k])) hasBranches = true;
  }
  const weights = size + start[size] + seconds;
  const work = weights + tape.roots.length;
  const layout: Layout = { one, firsts: size, seconds: weights - seconds, weights, work };
  const isBundle =
    mayBundle && hasWideSum ? chooseBundles(tape, partial, width, depth) : bytes(size);
  return { tape, layout, degree, partial, isBundle, hasBranches };
}

function partialSlot(tape: Tape, k: Int, e: Int): Int {
  const op = tape.op[k];
  const first = tape.start[k];
  if (op === Op.sum) {
    const coefficient = tape.coefficient[e];
    return coefficient === 1 ? tape.variables : coefficient === 0 ? -1 : tape.size + e;
  }
  if (op === Op.multiply) return tape.operand[e === first ? e + 1 : first];
  return isStep(op) || (op === Op.choose && e === first) ? -1 : tape.size + e;
}

function degreeOf({ op, start, operand }: Tape, degree: Bytes, k: Int): Int {
  const first = start[k];
  if (op[k] === Op.sum) {
    let highest = 0;
    for (let e = first; e < start[k + 1]; e++) highest = Math.max(highest, degree[operand[e]]);
    return highest;
  }
  const a = degree[operand[first]];
  const b = degree[operand[start[k + 1] - 1]];
  if (op[k] === Op.multiply) return Math.min(a + b, Degree.general);
  return op[k] === Op.divide && b === Degree.constant ? a : Degree.general;
}

function chooseBundles(
  { variables, size, op, start, operand }: Tape,
  partial: Ints,
  width: Bytes,
  depth: Bytes,
): Bytes {
  const isBundle = bytes(size);
  const meetsCurvature = bytes(size);
  for (let k = size - 1; k > variables; k--) {
    const first = start[k];
    if (op[k] === Op.sum && meetsCurvature[k] && start[k + 1] - first > 1) {
      if (width[k] >= BUNDLE_WIDTH && depth[k] <= BUNDLE_DEPTH) isBundle[k] = 1;
    }
    const isCurved =
      op[k] === Op.divide
        ? partial[first + 1] >= 0
        : op[k] === Op.multiply || secondCount(op[k]) > 0;
    if (isBundle[k] || !(isCurved || meetsCurvature[k])) continue;
    for (let e = first; e < start[k + 1]; e++) if (partial[e] >= 0) meetsCurvature[operand[e]] = 1;
  }
  return isBundle;
}
