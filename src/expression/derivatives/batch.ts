import { bytes, type Int, ints, reals, toInt, toReal } from "../../linear/numeric/arrays.ts";
import { type Batch, type Parameter, storeCurvature } from "../numeric/batch.ts";
import type { Layout, Memory } from "../numeric/memory.ts";
import { Degree } from "../numeric/op.ts";
import type { OuterProducts } from "../numeric/outer-products.ts";
import { planHessian } from "./hessian.ts";
import { identity } from "./integers.ts";
import { planJacobian } from "./jacobian.ts";
import { planOuterProducts } from "./outer-products.ts";
import type { Members, Part } from "./part.ts";
import { analyse } from "./structure.ts";
import type { Checkpoint, Tape } from "./tape.ts";

/** Members whose functions are the roots of a tape. If there are several, it has one root. */
export interface Group extends Members {
  readonly tape: Tape;
  readonly parameters: readonly Parameter[];
}

export interface PlannedBatch {
  readonly batch: Batch;
  readonly part: Part;
}

/** Up to this many numbers each member keeps its lane, so a derivative reuses the values. */
const MAX_KEPT = 1 << 19;
/** Beyond that the members take turns in a memory that fits the cache. */
const MAX_LANES = 200;
const MAX_NUMBERS = 1 << 16;
const MIN_LANES = 16;

/** Plans the derivatives of a group, once for all its members. */
export function planBatch(group: Group, checkpoint: Checkpoint): PlannedBatch {
  const { tape, count, rows, variables, parameters } = group;
  const structure = analyse(tape, count === 1, checkpoint);
  const { degree, layout, hasBranches } = structure;
  const first = planJacobian(structure, checkpoint);
  const second = planHessian(structure, first.totals.end, checkpoint);
  const hasBundles = second.bundles.length > 0;
  const outerProducts: OuterProducts[] = [];
  if (hasBundles)
    outerProducts.push(planOuterProducts(tape.variables, second, first.junctions, checkpoint));
  const hessianPattern = hasBundles ? outerProducts[0].pattern : second.pattern;
  const isQuadratic = tape.roots.length === 1 && degree[tape.roots[0]] === Degree.quadratic;
  const isStored = isQuadratic && (count > 1 || hasBundles);
  const batch: Batch = {
    count,
    rows,
    variables,
    parameters,
    nodes: { op: tape.op, start: tape.start, operand: tape.operand },
    roots: tape.roots,
    degree,
    layout,
    hasBranches,
    jacobianSums: first.totals.finish(),
    jacobianEntries: first.entries.finish(),
    hessianSums: second.totals.finish(),
    hessianEntries: second.entries.finish(),
    outerProducts,
    curvature: reals(isStored ? count * hessianPattern.column.length : 0),
    memory: createMemory(tape, layout, second.totals.end, count),
    known: ints(1),
  };
  if (isStored) fillCurvature(batch, checkpoint);
  return {
    batch,
    part: { count, rows, variables, jacobianPattern: first.pattern, hessianPattern },
  };
}

function fillCurvature(batch: Batch, checkpoint: Checkpoint): void {
  const inOrder = identity(batch.curvature.length);
  for (let first = 0; first < batch.count; first += batch.memory.width) {
    checkpoint();
    storeCurvature(batch, inOrder, first);
  }
}

/** A memory that holds the number 1 and the tape's coefficients in every lane. */
function createMemory(
  tape: Tape,
  { one, firsts, seconds }: Layout,
  slots: Int,
  count: Int,
): Memory {
  const room = Math.max(MIN_LANES, toInt(toReal(MAX_NUMBERS) / slots));
  const width =
    toReal(slots) * count <= MAX_KEPT ? count : Math.min(count, Math.min(MAX_LANES, room));
  const values = reals(slots * width).fill(1, one * width, (one + 1) * width);
  if (width === 1) values.set(tape.coefficient.subarray(0, seconds - firsts), firsts);
  for (let slot = firsts; width > 1 && slot < seconds; slot++) {
    values.fill(tape.coefficient[slot - firsts], slot * width, (slot + 1) * width);
  }
  const absent = bytes(slots * width);
  return { width, lanes: width, values, absent, hasAbsent: false };
}
