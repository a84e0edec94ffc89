import { type Graph, Op } from "../expression/graph.ts";
import { plainOperators } from "./nl-operators.ts";

/** A line of the file, or a node that is still to be written. */
type Item = string | number;

const plain = new Map(plainOperators.map(([code, op, count]) => [op, { code, count }]));
const conditions = new Set<number>([Op.less, Op.lessOrEqual, Op.equal, Op.and, Op.or, Op.not]);

const third = `n${1 / 3}`;
const ifNegative = (a: number): Item[] => ["o35", "o22", a, "n0"];

/** The functions that .nl lacks, in terms of those that it has. */
const rewritten = new Map<number, (a: number) => Item[]>([
  [Op.cbrt, (a) => [...ifNegative(a), "o16", "o5", "o16", a, third, "o5", a, third]],
  [Op.expm1, (a) => ["o1", "o44", a, "n1"]],
  [Op.log1p, (a) => ["o43", "o0", a, "n1"]],
  [Op.log2, (a) => ["o3", "o43", a, `n${Math.LN2}`]],
  [Op.round, (a) => ["o13", "o0", a, "n0.5"]],
  [Op.trunc, (a) => [...ifNegative(a), "o14", a, "o13", a]],
  [Op.sign, (a) => [...ifNegative(a), "n-1", "o35", "o22", "n0", a, "n1", "n0"]],
]);

const repeatOperand = new Set<number>([Op.cbrt, Op.trunc, Op.sign]);

/** Writes the nodes of a graph in prefix form. A node that is used twice becomes a V segment. */
export class ExpressionWriter {
  /** The index of each shared node among the variables, in the order of the graph. */
  readonly defined = new Map<number, number>();

  constructor(
    private readonly graph: Graph,
    roots: Int32Array,
    variables: number,
  ) {
    const { op, start, operand } = graph;
    const uses = new Int32Array(graph.size);
    for (const root of roots) if (root >= 0) uses[root]++;
    for (let node = graph.size - 1; node >= 0; node--) {
      if (uses[node] === 0) continue;
      const times = repeatOperand.has(op[node]) ? 2 : 1;
      for (let p = start[node]; p < start[node + 1]; p++) uses[operand[p]] += times;
    }
    uses.forEach((count, node) => {
      const isLeaf = start[node] === start[node + 1];
      if (count > 1 && !isLeaf) this.defined.set(node, variables + this.defined.size);
    });
  }

  /** The lines of a function, whose root is −1 if it is zero. */
  write(root: number, lines: string[]): void {
    this.writeItems([root < 0 ? "n0" : root], lines);
  }

  writeDefinedVariables(lines: string[]): void {
    for (const [node, index] of this.defined) {
      lines.push(`V${index} 0 0`);
      this.writeItems(this.value(node), lines);
    }
  }

  private writeItems(items: Item[], lines: string[]): void {
    const stack = items.reverse();
    for (let item = stack.pop(); item !== undefined; item = stack.pop()) {
      if (typeof item === "string") lines.push(item);
      else if (this.defined.has(item)) lines.push(`v${this.defined.get(item)}`);
      else for (const next of this.value(item).reverse()) stack.push(next);
    }
  }

  private value(node: number): Item[] {
    const { value } = this.graph;
    const op = this.graph.op[node] as Op;
    if (op === Op.variable) return [`v${value[node]}`];
    if (op === Op.pi) return [`n${Math.PI}`];
    if (op === Op.constant)
      return Number.isNaN(value[node]) ? ["o3", "n0", "n0"] : [`n${value[node]}`];
    const operands = this.operands(node);
    const [a, b, c] = operands;
    // In .nl, conditions and numbers are of different types.
    if (conditions.has(op)) return ["o35", ...this.test(node), "n1", "n0"];
    if (op === Op.choose) return ["o35", ...this.condition(a), b, c];
    if (op === Op.sum && operands.length < 3) return b === undefined ? [a] : ["o0", a, b];
    const operator = plain.get(op);
    if (!operator) return (rewritten.get(op) as (a: number) => Item[])(a);
    const count = operator.count === "listed" ? [`${operands.length}`] : [];
    return [`o${operator.code}`, ...count, ...operands];
  }

  /** Any node, as a condition. Only a comparison is written in place, so calls nest two deep. */
  private condition(node: number): Item[] {
    const op = this.graph.op[node];
    const isComparison = op === Op.less || op === Op.lessOrEqual || op === Op.equal;
    return isComparison && !this.defined.has(node) ? this.test(node) : ["o30", node, "n0"];
  }

  /** A comparison or a connective. */
  private test(node: number): Item[] {
    const op = this.graph.op[node] as Op;
    const isConnective = op === Op.and || op === Op.or || op === Op.not;
    const operands = this.operands(node).flatMap((a) => (isConnective ? this.condition(a) : [a]));
    return [`o${plain.get(op)?.code}`, ...operands];
  }

  private operands(node: number): number[] {
    const { start, operand } = this.graph;
    return Array.from(operand.subarray(start[node], start[node + 1]));
  }
}
