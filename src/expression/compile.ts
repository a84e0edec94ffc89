import type { Pattern, SparseMatrix } from "../linear/sparse.ts";
import { type HessianPlan, planHessian } from "./derivatives/hessian.ts";
import { type JacobianPlan, planJacobian } from "./derivatives/jacobian.ts";
import type { Nodes } from "./derivatives/operations.ts";
import { OuterProducts } from "./derivatives/outer-products.ts";
import { analyse, Degree, type Layout } from "./derivatives/structure.ts";
import { differentiateTape, evaluateTape } from "./derivatives/sweeps.ts";
import { type Checkpoint, record } from "./derivatives/tape.ts";
import type { Formulas, Functions } from "./functions.ts";

/**
 * Prepares the values and exact sparse derivatives of formulas; docs/derivatives.md tells how.
 * `checkpoint` is called every few milliseconds of a long set-up, and may throw to end it.
 */
export function compile(formulas: Formulas, settings?: { checkpoint?: () => void }): Functions {
  return new CompiledFunctions(formulas, settings?.checkpoint ?? (() => {}));
}

/** How much of the memory is up to date with the x that it holds. */
const Known = { nothing: 0, values: 1, partials: 2 } as const;

class CompiledFunctions implements Functions {
  readonly jacobianPattern: Pattern;
  readonly hessianPattern: Pattern;
  readonly isLinear: Uint8Array;
  private readonly linear: SparseMatrix;
  private readonly nodes: Nodes;
  private readonly roots: Int32Array;
  private readonly degree: Uint8Array;
  private readonly layout: Layout;
  private readonly hasBranches: boolean;
  private readonly first: Omit<JacobianPlan, "junctions">;
  private readonly second: HessianPlan;
  private readonly outerProducts: OuterProducts | undefined;
  private readonly memory: Float64Array;
  /** By slot; see `Program.run`. */
  private readonly absent: Uint8Array;
  private known: number = Known.nothing;

  constructor(formulas: Formulas, checkpoint: Checkpoint) {
    const tape = record(formulas, checkpoint);
    const structure = analyse(tape, checkpoint);
    const { layout, degree } = structure;
    const { junctions, ...first } = planJacobian(structure, formulas.linear, checkpoint);
    const second = planHessian(structure, first.totals.end, checkpoint);
    this.outerProducts =
      second.bundles.length > 0
        ? new OuterProducts(tape.variables, second, junctions, checkpoint)
        : undefined;
    this.jacobianPattern = first.pattern;
    this.hessianPattern = (this.outerProducts ?? second).pattern;
    this.isLinear = new Uint8Array(tape.roots.length);
    tape.roots.forEach((k, i) => (this.isLinear[i] = Number(k < 0 || degree[k] <= Degree.affine)));

    this.linear = formulas.linear;
    this.nodes = { op: tape.op, start: tape.start, operand: tape.operand };
    this.roots = tape.roots;
    this.degree = degree;
    this.layout = layout;
    this.hasBranches = structure.hasBranches;
    this.first = first;
    this.second = second;
    this.memory = new Float64Array(second.totals.end);
    this.memory[layout.one] = 1;
    this.memory.set(tape.coefficient.subarray(0, tape.start[tape.size]), layout.firsts);
    this.absent = new Uint8Array(second.totals.end);
  }

  values(x: Float64Array, c: Float64Array): number {
    this.moveTo(x);
    const { roots, memory } = this;
    const { start, column, value } = this.linear;
    for (let i = 0, p = 0; ; i++) {
      let sum = roots[i] < 0 ? 0 : memory[roots[i]];
      for (const end = start[i + 1]; p < end; p++) sum += value[p] * x[column[p]];
      if (i === roots.length - 1) return sum;
      c[i] = sum;
    }
  }

  gradients(x: Float64Array, gradient: Float64Array, jacobian: Float64Array): void {
    this.differentiateAt(x);
    const absent = this.hasBranches ? this.absent : undefined;
    gradient.set(this.first.constantGradient);
    this.first.gradient.run(gradient, this.memory, absent);
    jacobian.set(this.first.constantJacobian);
    this.first.jacobian.run(jacobian, this.memory, absent);
  }

  hessian(x: Float64Array, weight: number, y: Float64Array, hessian: Float64Array): void {
    const { second, outerProducts, memory } = this;
    if (this.hessianPattern.column.length === 0) return;
    this.differentiateAt(x);
    const hasZeroWeight = this.setWeights(weight, y);
    const absent = hasZeroWeight || this.hasBranches ? this.absent : undefined;
    const entries = outerProducts?.weights ?? hessian;
    second.totals.run(memory, absent);
    entries.fill(0, 0, second.pattern.column.length);
    second.entries.run(entries, memory, absent);
    outerProducts?.multiply(hessian, memory);
  }

  private moveTo(x: Float64Array): void {
    const { memory } = this;
    const n = this.linear.columns;
    let j = 0;
    while (j < n && memory[j] === x[j]) j++;
    if (j === n && this.known >= Known.values) return;
    for (; j < n; j++) memory[j] = x[j];
    evaluateTape(this.nodes, this.layout, memory);
    this.known = Known.values;
  }

  private differentiateAt(x: Float64Array): void {
    this.moveTo(x);
    if (this.known === Known.partials) return;
    differentiateTape(this.nodes, this.layout, this.degree, this.memory, this.absent);
    this.first.totals.run(this.memory, this.hasBranches ? this.absent : undefined);
    this.known = Known.partials;
  }

  /** Returns whether some nonlinear function has the weight zero. */
  private setWeights(weight: number, y: Float64Array): boolean {
    const { isLinear, memory, absent } = this;
    const m = isLinear.length - 1;
    let zeros = 0;
    for (let i = 0, slot = this.layout.weights; i <= m; i++, slot++) {
      if (isLinear[i]) continue;
      memory[slot] = i < m ? y[i] : weight;
      absent[slot] = memory[slot] === 0 ? 1 : 0;
      zeros += absent[slot];
    }
    return zeros > 0;
  }
}
