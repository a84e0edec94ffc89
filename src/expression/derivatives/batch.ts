import type { Pattern } from "../../linear/sparse.ts";
import { type HessianPlan, planHessian } from "./hessian.ts";
import { identity } from "./integers.ts";
import { planJacobian } from "./jacobian.ts";
import { type Memory, scatter } from "./memory.ts";
import type { Nodes } from "./operations.ts";
import { OuterProducts } from "./outer-products.ts";
import type { Destination, Program, Totals } from "./program.ts";
import { analyse, Degree, type Layout } from "./structure.ts";
import { differentiateTape, evaluateTape } from "./sweeps.ts";
import type { Checkpoint, Tape } from "./tape.ts";

/** A tape that adds to the problem's rows `count` times, each time with other inputs. */
export interface Group {
  readonly tape: Tape;
  readonly count: number;
  /** For member t, root i of the tape adds to the row `rows[i·count + t]`. */
  readonly rows: Int32Array;
  /** For member t, variable j of the tape is the variable `variables[j·count + t]`. */
  readonly variables: Int32Array;
  /** The coefficients that differ between the members. The tape has NaN for them. */
  readonly parameters: readonly Parameter[];
}

export interface Parameter {
  readonly edge: number;
  /** By member. */
  readonly values: Float64Array;
}

/** Lanes beyond these, or beyond this many numbers in all, would only crowd the cache. */
const MAX_LANES = 200;
const MAX_NUMBERS = 1 << 16;
const MIN_LANES = 16;

/** How much of the memory is up to date with the variables that it holds. */
const Known = { nothing: 0, values: 1, partials: 2 } as const;

/**
 * Adds a group's share to the rows and their derivatives. The derivatives are planned once for the
 * whole group, and its members pass through a small memory, a few hundred lanes at a time.
 */
export class Batch {
  readonly count: number;
  readonly rows: Int32Array;
  readonly variables: Int32Array;
  /** Both are in terms of the tape's own roots and variables. */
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
  /** The member in the first lane. */
  private loaded = -1;
  private known: number = Known.nothing;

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
    if (count > 1 && this.degree[tape.roots[0]] === Degree.quadratic)
      this.storeCurvature(checkpoint);
  }

  /** Clears the mark of each row that this batch makes nonlinear. */
  markNonlinear(isLinear: Uint8Array): void {
    const { rows, count } = this;
    for (let i = 0; i < this.roots.length; i++) {
      if (this.isAffine(i)) continue;
      for (let p = i * count; p < (i + 1) * count; p++) isLinear[rows[p]] = 0;
    }
  }

  addValues(x: Float64Array, sums: Float64Array): void {
    const { roots, count, memory } = this;
    for (let first = 0; first < count; first += memory.width) {
      this.evaluate(x, first);
      for (let i = 0; i < roots.length; i++) {
        if (roots[i] >= 0) scatter(sums, this.rows, i * count + first, memory, roots[i]);
      }
    }
  }

  addJacobian(x: Float64Array, jacobian: Float64Array, to: Destination): void {
    for (let first = 0; first < this.count; first += this.memory.width) {
      this.differentiate(x, first);
      this.jacobianEntries.addTo(jacobian, to, first, this.memory);
    }
  }

  /** `weights` has an entry for each row of the problem. */
  addHessian(x: Float64Array, weights: Float64Array, hessian: Float64Array, to: Destination): void {
    if (this.curvature) return addCurvature(this.curvature, this.rows, weights, hessian, to.place);
    if (this.hessianPattern.column.length === 0) return;
    for (let first = 0; first < this.count; first += this.memory.width) {
      this.differentiate(x, first);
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
      this.addWeighted(curvature, inOrder, first);
    }
    this.curvature = curvature;
  }

  private evaluate(x: Float64Array, first: number): void {
    if (first !== this.loaded) this.loadMembers(first);
    if (gather(this.memory, this.layout.one, x, this.variables, this.count, first))
      this.known = Known.nothing;
    if (this.known >= Known.values) return;
    evaluateTape(this.nodes, this.layout, this.memory);
    this.known = Known.values;
  }

  private differentiate(x: Float64Array, first: number): void {
    this.evaluate(x, first);
    this.memory.hasAbsent = this.hasBranches;
    if (this.known === Known.partials) return;
    differentiateTape(this.nodes, this.layout, this.degree, this.memory);
    this.jacobianTotals.run(this.memory);
    this.known = Known.partials;
  }

  private loadMembers(first: number): void {
    const { memory, parameters } = this;
    memory.lanes = Math.min(memory.width, this.count - first);
    for (let p = 0; p < parameters.length; p++) {
      const to = (this.layout.firsts + parameters[p].edge) * memory.width;
      copy(memory.values, to, parameters[p].values, first, memory.lanes);
    }
    this.loaded = first;
    this.known = Known.nothing;
  }

  private loadWeights(weights: Float64Array, first: number): void {
    const { memory, rows } = this;
    const { values, absent, width, lanes } = memory;
    for (let i = 0; i < this.roots.length; i++) {
      if (this.isAffine(i)) continue;
      for (let l = 0, to = (this.layout.weights + i) * width; l < lanes; l++, to++) {
        values[to] = weights[rows[i * this.count + first + l]];
        absent[to] = values[to] === 0 ? 1 : 0;
        if (absent[to]) memory.hasAbsent = true;
      }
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
  const width = Math.min(count, MAX_LANES, room);
  const values = new Float64Array(slots * width).fill(1, one * width, (one + 1) * width);
  if (width === 1) values.set(tape.coefficient.subarray(0, seconds - firsts), firsts);
  for (let slot = firsts; width > 1 && slot < seconds; slot++) {
    values.fill(tape.coefficient[slot - firsts], slot * width, (slot + 1) * width);
  }
  return { width, lanes: width, values, absent: new Uint8Array(slots * width), hasAbsent: false };
}

/** Loads the n variables of the members from `first` on. Returns whether any has changed. */
function gather(
  { values, width, lanes }: Memory,
  n: number,
  x: Float64Array,
  variables: Int32Array,
  count: number,
  first: number,
): boolean {
  let hasChanged = false;
  for (let j = 0; j < n; j++) {
    for (let to = j * width, p = j * count + first, end = p + lanes; p < end; p++, to++) {
      const value = x[variables[p]];
      if (values[to] !== value) hasChanged = true;
      values[to] = value;
    }
  }
  return hasChanged;
}

/** Unlike `set` with `subarray`, this allocates nothing. */
function copy(out: Float64Array, to: number, from: Float64Array, p: number, length: number): void {
  for (const end = p + length; p < end;) out[to++] = from[p++];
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
