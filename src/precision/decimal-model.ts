import type { Decimal } from "decimal.js";
import { Op } from "../expression/graph.ts";
import { InputError } from "../input-error.ts";
import type { FormulaBody, Model } from "../problem/model.ts";
import { DecimalGraph } from "./decimal-graph.ts";
import { rounded, ticker } from "./decimals.ts";
import { hessianOf } from "./hessian.ts";
import { Operators } from "./operators.ts";
import { addTo, type LowerTriangle, sparseDot, type SparseVector } from "./sparse.ts";

const linearOperators: readonly number[] = [Op.variable, Op.negate, Op.add, Op.subtract, Op.sum];

/**
 * A model's functions, derivatives and bounds in decimal. Each number of the model is the decimal
 * that was written. Functions are numbered as the constraints are, with the objective last, and x
 * holds every variable. It shares no code with the float64 derivatives, so each checks the other.
 */
export class DecimalModel {
  readonly D: Decimal.Constructor;
  readonly body: FormulaBody;
  private readonly model: Model;
  private readonly nodes: DecimalGraph;
  private readonly linear: SparseVector[] = [];
  /** For each function, the varying nodes under its root, in falling order. */
  private readonly sweeps: Int32Array[] = [];

  constructor(model: Model, digits: number, checkpoint?: () => void) {
    const { body } = model;
    if (body.kind !== "formulas") {
      throw new InputError(
        "Extended precision needs a problem stated in formulas: callbacks compute in float64.",
      );
    }
    const operators = new Operators(digits);
    const { graph, roots, exactLower, exactUpper } = body;
    const needed = [...roots, ...(exactLower?.values() ?? []), ...(exactUpper?.values() ?? [])];
    this.D = operators.D;
    this.body = body;
    this.model = model;
    this.nodes = new DecimalGraph(graph, needed, operators, ticker(digits, checkpoint));
    const visitor = new Int32Array(graph.size).fill(-1);
    for (let i = 0; i < roots.length; i++) {
      this.linear.push(this.linearPart(i));
      this.sweeps.push(this.nodesUnder(i, visitor));
    }
  }

  /** One side of the interval of a constraint or of a variable. */
  bound(kind: "constraint" | "bound", index: number, side: "lower" | "upper"): Decimal {
    if (kind === "bound") return rounded(this.D, this.model.variables[side][index]);
    const node = this.body[side === "lower" ? "exactLower" : "exactUpper"]?.get(index);
    if (node !== undefined) return this.nodes.value[node];
    return rounded(this.D, this.model.constraints[side][index]);
  }

  /** The variables that a function's gradient can have an entry for. */
  variablesOf(i: number): Set<number> {
    const { op, value: index } = this.body.graph;
    const found = new Set(this.linear[i].keys());
    for (const k of this.sweeps[i]) if (op[k] === Op.variable) found.add(index[k]);
    return found;
  }

  values(x: readonly Decimal[]): Decimal[] {
    const { nodes } = this;
    nodes.moveTo(x);
    return this.linear.map((row, i) => {
      const root = this.body.roots[i];
      nodes.tick(2 * row.size);
      return sparseDot(root < 0 ? nodes.operators.zero : nodes.value[root], row, x);
    });
  }

  /** Each function's gradient. The caller must not change them. */
  gradients(x: readonly Decimal[]): SparseVector[] {
    const { op, value: index } = this.body.graph;
    this.nodes.moveTo(x);
    return this.linear.map((row, i) => {
      if (this.sweeps[i].length === 0) return row;
      const gradient = new Map(row);
      for (const [k, adjoint] of this.adjoints(i)) {
        if (op[k] === Op.variable) addTo(gradient, index[k], adjoint);
      }
      return gradient;
    });
  }

  /**
   * How far function i moves, to first order, if every input and intermediate value changes by its
   * own size. Times the unit roundoff, this bounds the error of evaluating it.
   */
  sensitivity(x: readonly Decimal[], i: number): number {
    const { nodes } = this;
    const size = (a: Decimal, b: Decimal): number => Math.abs(a.times(b).toNumber()) || 0;
    const root = this.body.roots[i];
    nodes.moveTo(x);
    let sum = root < 0 ? 0 : Math.abs(nodes.value[root].toNumber());
    for (const [j, coefficient] of this.linear[i]) sum += size(coefficient, x[j]);
    for (const [k, adjoint] of this.adjoints(i)) {
      const operands = nodes.operands(k);
      nodes.partials(k).first.forEach((partial, e) => {
        if (partial) sum += size(adjoint.times(partial), nodes.value[operands[e]]);
      });
    }
    return sum;
  }

  /** Is function i affine by its form? */
  isAffine(i: number): boolean {
    const { nodes } = this;
    return this.sweeps[i].every((k) => {
      const op = nodes.graph.op[k];
      const [first, second] = nodes.operands(k).map((operand) => nodes.varies[operand]);
      if (op === Op.multiply) return !(first && second);
      return op === Op.divide ? !second : linearOperators.includes(op);
    });
  }

  /** The Hessian of Σ weightsᵢ × function i. A function whose weight is 0 adds nothing. */
  hessian(x: readonly Decimal[], weights: readonly Decimal[]): LowerTriangle {
    const byNode: SparseVector = new Map();
    this.body.roots.forEach((root, i) => {
      if (root >= 0 && !weights[i].isZero()) addTo(byNode, root, weights[i]);
    });
    this.nodes.moveTo(x);
    return hessianOf(this.nodes, byNode, x.length);
  }

  /** The derivative of function i with respect to each node under it, by one reverse sweep. */
  private adjoints(i: number): SparseVector {
    const { nodes } = this;
    const adjoint: SparseVector = new Map();
    if (this.sweeps[i].length > 0) adjoint.set(this.body.roots[i], nodes.operators.one);
    for (const k of this.sweeps[i]) {
      const weight = adjoint.get(k);
      if (!weight || nodes.graph.op[k] === Op.variable) continue;
      nodes.eachEdge(k, (to, partial) => addTo(adjoint, to, nodes.times(weight, partial)));
    }
    return adjoint;
  }

  private linearPart(i: number): SparseVector {
    const { start, column, value } = this.body.linear;
    const row: SparseVector = new Map();
    for (let p = start[i]; p < start[i + 1]; p++) {
      if (value[p] !== 0) addTo(row, column[p], rounded(this.D, value[p]));
    }
    this.nodes.tick(row.size);
    return row;
  }

  /** `visitor` holds, for each node, the last function that reached it. */
  private nodesUnder(i: number, visitor: Int32Array): Int32Array {
    const { nodes } = this;
    const root = this.body.roots[i];
    const found = root >= 0 && nodes.varies[root] ? [root] : [];
    for (let next = 0; next < found.length; next++) {
      for (const operand of nodes.operands(found[next])) {
        if (!nodes.varies[operand] || visitor[operand] === i) continue;
        visitor[operand] = i;
        found.push(operand);
      }
    }
    nodes.tick(found.length / 10);
    return Int32Array.from(found).sort().reverse();
  }
}
