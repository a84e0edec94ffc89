import type { Pattern } from "../../linear/sparse.ts";
import { type HessianPlan, planHessian } from "./hessian.ts";
import { identity } from "./integers.ts";
import { planJacobian } from "./jacobian.ts";
import { copy, gather, type Memory, scatter } from "./memory.ts";
import type { Nodes } from "./operations.ts";
import { OuterProducts } from "./outer-products.ts";
import type { Destination, Members, Part, Point } from "./part.ts";
import type { Program, Totals } from "./program.ts";
import { analyse, Degree, type Layout } from "./structure.ts";
import { differentiateTape, evaluateTape } from "./sweeps.ts";
import type { Checkpoint, Tape } from "./tape.ts";

/** Members whose functions are the roots of a tape. If there are several, it has one root. */
export interface Group extends Members {
  readonly tape: Tape;
  /** The coefficients that differ between the members. The tape has NaN for them. */
  readonly parameters: readonly Parameter[];
}

export interface Parameter {
  readonly edge: number;
  /** By member. */
  readonly values: Float64Array;
}

/** Up to this many numbers each member keeps its lane, so a derivative reuses the values. */
const MAX_KEPT = 1 << 19;
/** Beyond that the members take turns in a memory that fits the cache. */
const MAX_LANES = 200;
const MAX_NUMBERS = 1 << 16;
const MIN_LANES = 16;

/** A group whose derivatives are planned once, and whose members are evaluated side by side. */
export class Batch implements Part {
  readonly count: number;
  readonly rows: Int32Array;
  readonly variables: Int32Array;
  readonly jacobianPattern: Pattern;
  readonly hessianPattern: Pattern;
  private readonly parameters: readonly Parameter[];
  private readonly nodes: Nodes;
  private readonly roots: Int32Array;
  private readonly degree: Uint8Array;
  private readonly layout: Layout;
  private readonly hasBranches: boolean;
  private readonly jacobianTotals: Totals;
  private readonly jacobianEntries: Program;
  private readonly second: HessianPlan;
  private readonly outerProducts: OuterProducts | undefined;
  private readonly memory: Memory;
  /** The Hessians of quadratic members, which never change: entry p of member t is p·count + t. */
  private curvature: Float64Array | undefined = undefined;
  /** The member in the first lane, and the version of the point in memory. */
  private loaded = -1;
  private version = -1;
  private hasPartials = false;

  constructor({ tape, count, rows, variables, parameters }: Group, checkpoint: Checkpoint) {
    const structure = analyse(tape, count === 1, checkpoint);
    const first = planJacobian(structure, checkpoint);
    const second = planHessian(structure, first.totals.end, checkpoint);
    this.outerProducts =
      second.bundles.length > 0
        ? new OuterProducts(tape.variables, second, first.junctions, checkpoint)
        : undefined;
    this.count = count;
    this.rows = rows;
    this.variables = variables;
    this.parameters = parameters;
    this.jacobianPattern = first.pattern;
    this.hessianPattern = (this.outerProducts ?? second).pattern;
    this.nodes = { op: tape.op, start: tape.start, operand: tape.operand };
    this.roots = tape.roots;
    this.degree = structure.degree;
    this.layout = structure.layout;
    this.hasBranches = structure.hasBranches;
    this.jacobianTotals = first.totals;
    this.jacobianEntries = first.entries;
    this.second = second;
    this.memory = createMemory(tape, structure.layout, second.totals.end, count);
    const isQuadratic = tape.roots.length === 1 && this.degree[tape.roots[0]] === Degree.quadratic;
    if (isQuadratic && (count > 1 || this.outerProducts)) this.storeCurvature(checkpoint);
  }

  markNonlinear(isLinear: Uint8Array): void {
    const { rows, count } = this;
    for (let i = 0; i < this.roots.length; i++) {
      if (this.isAffine(i)) continue;
      for (let p = i * count; p < (i + 1) * count; p++) isLinear[rows[p]] = 0;
    }
  }

  addValues(point: Point, sums: Float64Array): void {
    const { roots, rows, count, memory } = this;
    const { values, width } = memory;
    for (let first = 0; first < count; first += width) {
      this.evaluate(point, first);
      if (count > 1) scatter(sums, rows, first, memory, roots[0]);
      else
        for (let i = 0; i < roots.length; i++) if (roots[i] >= 0) sums[rows[i]] += values[roots[i]];
    }
  }

  addJacobian(point: Point, jacobian: Float64Array, to: Destination): void {
    for (let first = 0; first < this.count; first += this.memory.width) {
      this.differentiate(point, first);
      this.jacobianEntries.addTo(jacobian, to, first, this.memory);
    }
  }

  addHessian(point: Point, weights: Float64Array, hessian: Float64Array, to: Destination): void {
    if (this.curvature) return addCurvature(this.curvature, this.rows, weights, hessian, to.place);
    if (this.hessianPattern.column.length === 0) return;
    for (let first = 0; first < this.count; first += this.memory.width) {
      this.differentiate(point, first);
      this.loadWeights(weights, first);
      this.addWeighted(hessian, to, first);
    }
  }

  private addWeighted(hessian: Float64Array, to: Destination, first: number): void {
    this.second.totals.run(this.memory);
    if (this.outerProducts) this.outerProducts.addTo(hessian, to.place, this.memory);
    else this.second.entries.addTo(hessian, to, first, this.memory);
  }

  /** Any x will do, so the variables stay at zero. */
  private storeCurvature(checkpoint: Checkpoint): void {
    const { count, memory, layout } = this;
    const curvature = new Float64Array(count * this.hessianPattern.column.length);
    const inOrder = { place: identity(curvature.length), count };
    memory.values.fill(1, layout.weights * memory.width, layout.work * memory.width);
    for (let first = 0; first < count; first += memory.width) {
      checkpoint();
      this.loadMembers(first);
      evaluateTape(this.nodes, layout, memory);
      differentiateTape(this.nodes, layout, this.degree, memory);
      this.jacobianTotals.run(memory);
      this.addWeighted(curvature, inOrder, first);
    }
    this.curvature = curvature;
  }

  private evaluate({ x, version }: Point, first: number): void {
    if (first !== this.loaded) this.loadMembers(first);
    else if (version === this.version) return;
    const { memory, variables, count } = this;
    if (memory.width === count) gather(memory.values, 0, x, variables, 0, variables.length);
    else
      for (let j = 0; j < this.layout.one; j++) {
        gather(memory.values, j * memory.width, x, variables, j * count + first, memory.lanes);
      }
    evaluateTape(this.nodes, this.layout, memory);
    this.version = version;
    this.hasPartials = false;
  }

  private differentiate(point: Point, first: number): void {
    this.evaluate(point, first);
    this.memory.hasAbsent = this.hasBranches;
    if (this.hasPartials) return;
    differentiateTape(this.nodes, this.layout, this.degree, this.memory);
    this.jacobianTotals.run(this.memory);
    this.hasPartials = true;
  }

  private loadMembers(first: number): void {
    const { memory, parameters } = this;
    memory.lanes = Math.min(memory.width, this.count - first);
    for (let p = 0; p < parameters.length; p++) {
      const to = (this.layout.firsts + parameters[p].edge) * memory.width;
      copy(memory.values, to, parameters[p].values, first, memory.lanes);
    }
    this.loaded = first;
  }

  private loadWeights(weights: Float64Array, first: number): void {
    const { memory, rows, roots, count } = this;
    const { values, absent, lanes } = memory;
    // There is only one root or only one lane, so these slots are consecutive.
    const begin = this.layout.weights * memory.width;
    for (let p = 0; p < roots.length * lanes; p++) {
      const weight = weights[rows[first + p]];
      values[begin + p] = weight;
      absent[begin + p] = weight === 0 ? 1 : 0;
      if (weight === 0 && (count > 1 || !this.isAffine(p))) memory.hasAbsent = true;
    }
  }

  private isAffine(i: number): boolean {
    return this.roots[i] < 0 || this.degree[this.roots[i]] <= Degree.affine;
  }
}

/** A memory that holds the number 1 and the tape's coefficients in every lane. */
function createMemory(
  tape: Tape,
  { one, firsts, seconds }: Layout,
  slots: number,
  count: number,
): Memory {
  const room = Math.max(MIN_LANES, Math.floor(MAX_NUMBERS / slots));
  const width = slots * count <= MAX_KEPT ? count : Math.min(count, MAX_LANES, room);
  const values = new Float64Array(slots * width).fill(1, one * width, (one + 1) * width);
  if (width === 1) values.set(tape.coefficient.subarray(0, seconds - firsts), firsts);
  for (let slot = firsts; width > 1 && slot < seconds; slot++) {
    values.fill(tape.coefficient[slot - firsts], slot * width, (slot + 1) * width);
  }
  return { width, lanes: width, values, absent: new Uint8Array(slots * width), hasAbsent: false };
}

function addCurvature(
  curvature: Float64Array,
  rows: Int32Array,
  weights: Float64Array,
  hessian: Float64Array,
  place: Int32Array,
): void {
  for (let p = 0; p < curvature.length;) {
    for (let t = 0; t < rows.length; t++, p++) {
      const weight = weights[rows[t]];
      if (weight !== 0) hessian[place[p]] += weight * curvature[p];
    }
  }
}
