import type { Bytes, Int, Ints, Reals } from "../../linear/numeric/arrays.ts";
import { copy } from "../../linear/numeric/vectors.ts";
import { gather, type Layout, type Memory, scatter } from "./memory.ts";
import { Degree } from "./op.ts";
import type { Nodes } from "./operations.ts";
import { addOuterProducts, type OuterProducts } from "./outer-products.ts";
import { addSteps, computeSums, type Steps, type Sums } from "./steps.ts";
import { differentiateTape, evaluateTape } from "./sweeps.ts";

/** A coefficient that differs between the members. The tape has NaN for it. */
export interface Parameter {
  readonly edge: Int;
  /** By member. */
  readonly values: Reals;
}

/** `count` members that share a tape and the plans of its derivatives, and are evaluated side by side. */
export interface Batch {
  readonly count: Int;
  /** As in `Members`. */
  readonly rows: Ints;
  readonly variables: Ints;
  readonly parameters: readonly Parameter[];
  readonly nodes: Nodes;
  readonly roots: Ints;
  readonly degree: Bytes;
  readonly layout: Layout;
  readonly hasBranches: boolean;
  readonly jacobianSums: Sums;
  readonly jacobianEntries: readonly Steps[];
  readonly hessianSums: Sums;
  readonly hessianEntries: readonly Steps[];
  /** One if the tape has bundles, and otherwise none. */
  readonly outerProducts: readonly OuterProducts[];
  /** The Hessians of quadratic members, which never change: entry p of member t is p·count + t. */
  readonly curvature: Reals;
  readonly memory: Memory;
  /** One number: how much the memory holds, for all the members, at the present x. */
  readonly known: Ints;
}

/** At first the memory lacks even the members' parameters. */
const UNLOADED = 0;
const NOTHING = 1;
const VALUES = 2;
const PARTIALS = 3;

/** To be called when x changes. */
export function forgetPoint(batch: Batch): void {
  if (batch.known[0] !== UNLOADED) batch.known[0] = NOTHING;
}

export function addBatchValues(batch: Batch, x: Reals, sums: Reals): void {
  const { roots, rows, count, memory } = batch;
  const { values, width } = memory;
  for (let first = 0; first < count; first += width) {
    evaluateMembers(batch, x, first);
    if (count > 1) scatter(sums, rows, first, memory, roots[0]);
    else
      for (let i = 0; i < roots.length; i++) if (roots[i] >= 0) sums[rows[i]] += values[roots[i]];
  }
}

export function addBatchJacobian(batch: Batch, x: Reals, jacobian: Reals, place: Ints): void {
  const { count, memory } = batch;
  for (let first = 0; first < count; first += memory.width) {
    differentiateMembers(batch, x, first);
    addSteps(batch.jacobianEntries, memory, jacobian, place, count, first);
  }
}

/** `weights` has an entry for each row of the problem. */
export function addBatchHessian(
  batch: Batch,
  x: Reals,
  weights: Reals,
  hessian: Reals,
  place: Ints,
): void {
  if (batch.curvature.length > 0) return addCurvature(batch, weights, hessian, place);
  if (place.length === 0) return;
  for (let first = 0; first < batch.count; first += batch.memory.width) {
    differentiateMembers(batch, x, first);
    loadWeights(batch, weights, first);
    addWeighted(batch, hessian, place, first);
  }
}

/** Fills in `curvature` for the members from `first` on. Any x will do, so the variables stay at zero. */
export function storeCurvature(batch: Batch, inOrder: Ints, first: Int): void {
  const { nodes, layout, memory } = batch;
  memory.values.fill(1, layout.weights * memory.width, layout.work * memory.width);
  memory.hasAbsent = false;
  loadMembers(batch, first);
  evaluateTape(nodes, layout, memory);
  differentiateTape(nodes, layout, batch.degree, memory);
  computeSums(batch.jacobianSums, memory);
  addWeighted(batch, batch.curvature, inOrder, first);
}

export function isAffineRoot(batch: Batch, i: Int): boolean {
  return batch.roots[i] < 0 || batch.degree[batch.roots[i]] <= Degree.affine;
}

function addWeighted(batch: Batch, hessian: Reals, place: Ints, first: Int): void {
  const { hessianEntries, outerProducts, memory } = batch;
  computeSums(batch.hessianSums, memory);
  if (outerProducts.length === 0)
    addSteps(hessianEntries, memory, hessian, place, batch.count, first);
  else addOuterProducts(outerProducts[0], hessianEntries, memory, hessian, place);
}

function evaluateMembers(batch: Batch, x: Reals, first: Int): void {
  const { memory, variables, count, known } = batch;
  if (known[0] >= VALUES) return;
  if (known[0] === UNLOADED) loadMembers(batch, first);
  if (memory.width === count) {
    gather(memory.values, 0, x, variables, 0, variables.length);
    known[0] = VALUES;
  } else {
    for (let j = 0; j < batch.layout.one; j++) {
      gather(memory.values, j * memory.width, x, variables, j * count + first, memory.lanes);
    }
  }
  evaluateTape(batch.nodes, batch.layout, memory);
}

function differentiateMembers(batch: Batch, x: Reals, first: Int): void {
  const { memory, known } = batch;
  evaluateMembers(batch, x, first);
  memory.hasAbsent = batch.hasBranches;
  if (known[0] === PARTIALS) return;
  differentiateTape(batch.nodes, batch.layout, batch.degree, memory);
  computeSums(batch.jacobianSums, memory);
  if (known[0] === VALUES) known[0] = PARTIALS;
}

function loadMembers(batch: Batch, first: Int): void {
  const { memory, parameters, count } = batch;
  memory.lanes = first + memory.width < count ? memory.width : count - first;
  for (let p = 0; p < parameters.length; p++) {
    const to = (batch.layout.firsts + parameters[p].edge) * memory.width;
    copy(memory.values, to, parameters[p].values, first, memory.lanes);
  }
}

function loadWeights(batch: Batch, weights: Reals, first: Int): void {
  const { memory, rows, roots, count } = batch;
  const { values, absent, lanes } = memory;
  // There is only one root or only one lane, so these slots are consecutive.
  const begin = batch.layout.weights * memory.width;
  for (let p = 0; p < roots.length * lanes; p++) {
    const weight = weights[rows[first + p]];
    values[begin + p] = weight;
    absent[begin + p] = weight === 0 ? 1 : 0;
    if (weight === 0 && (count > 1 || !isAffineRoot(batch, p))) memory.hasAbsent = true;
  }
}

function addCurvature(batch: Batch, weights: Reals, hessian: Reals, place: Ints): void {
  const { curvature, rows } = batch;
  for (let p = 0; p < curvature.length;) {
    for (let t = 0; t < rows.length; t++, p++) {
      const weight = weights[rows[t]];
      if (weight !== 0) hessian[place[p]] += weight * curvature[p];
    }
  }
}
