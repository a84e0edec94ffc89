import type { Decimal } from "decimal.js";
import { type Graph, Op } from "../expression/graph.ts";
import { rounded, type Tick } from "./decimals.ts";
import type { Operators, Partials } from "./operators.ts";

/** An elementary function costs about as much as this many multiplications. */
const elementaryCost = 100;

/** The nodes of a graph that some roots need, with their values and partials at one point. */
export class DecimalGraph {
  readonly graph: Graph;
  readonly operators: Operators;
  readonly tick: Tick;
  /** The needed nodes that depend on a variable, in rising order. */
  readonly varying: number[] = [];
  readonly varies: Uint8Array;
  readonly value: Decimal[];
  private readonly knownPartials: (Partials | undefined)[];
  private x: readonly Decimal[] | undefined;

  /** A root of −1 stands for none. */
  constructor(graph: Graph, roots: Iterable<number>, operators: Operators, tick: Tick) {
    this.graph = graph;
    this.operators = operators;
    this.tick = tick;
    this.varies = new Uint8Array(graph.size);
    this.value = new Array<Decimal>(graph.size).fill(operators.zero);
    this.knownPartials = new Array<undefined>(graph.size).fill(undefined);
    const needed = new Uint8Array(graph.size);
    for (const root of roots) if (root >= 0) needed[root] = 1;
    for (let k = graph.size - 1; k >= 0; k--) {
      if (needed[k]) for (const operand of this.operands(k)) needed[operand] = 1;
    }
    for (let k = 0; k < graph.size; k++) if (needed[k]) this.add(k);
  }

  operands(k: number): number[] {
    const { operand, start } = this.graph;
    const list = [];
    for (let e = start[k]; e < start[k + 1]; e++) list.push(operand[e]);
    return list;
  }

  /** Evaluates every node at x, unless x holds the very decimals that it held last time. */
  moveTo(x: readonly Decimal[]): void {
    if (this.x?.every((entry, j) => entry === x[j])) return;
    this.x = undefined;
    const { op, value: index } = this.graph;
    for (const k of this.varying) {
      this.value[k] = op[k] === Op.variable ? x[index[k]] : this.evaluate(k);
      this.knownPartials[k] = undefined;
    }
    this.x = x.slice();
  }

  /** The derivatives of a varying node with respect to its operands. */
  partials(k: number): Partials {
    const known = this.knownPartials[k];
    if (known) return known;
    const operands = this.operands(k);
    const varies = operands.map((operand) => this.varies[operand] === 1);
    const { op } = this.graph;
    const partials = this.operators.partials(op[k], this.valuesOf(k), this.value[k], varies);
    return (this.knownPartials[k] = partials);
  }

  /** Calls `visit` for each varying operand of node k that a derivative passes to. */
  eachEdge(k: number, visit: (operand: number, partial: Decimal) => void): void {
    const { operand, start } = this.graph;
    const { first } = this.partials(k);
    this.tick(2 * first.length);
    for (let e = 0; e < first.length; e++) {
      const [node, partial] = [operand[start[k] + e], first[e]];
      if (partial && this.varies[node]) visit(node, partial);
    }
  }

  /** ab, at no cost if either is the constant 1. */
  times(a: Decimal, b: Decimal): Decimal {
    const { one } = this.operators;
    return a === one ? b : b === one ? a : a.times(b);
  }

  private add(k: number): void {
    const { graph, varies } = this;
    if (graph.op[k] === Op.constant) {
      this.value[k] = rounded(this.operators.D, graph.literals.get(k) ?? graph.value[k]);
      this.tick(1);
    } else if (graph.op[k] === Op.variable || this.operands(k).some((node) => varies[node])) {
      varies[k] = 1;
      this.varying.push(k);
    } else {
      this.value[k] = this.evaluate(k);
    }
  }

  private evaluate(k: number): Decimal {
    return this.operators.value(this.graph.op[k], this.valuesOf(k));
  }

  /** The operands' values, for an operation whose cost is counted here. */
  private valuesOf(k: number): Decimal[] {
    const op = this.graph.op[k];
    const operands = this.operands(k);
    const isElementary = (op >= Op.sqrt && op <= Op.atanh) || op === Op.power || op === Op.atan2;
    this.tick(isElementary ? elementaryCost : operands.length);
    return operands.map((operand) => this.value[operand]);
  }
}
