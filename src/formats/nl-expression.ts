import { Graph, Op } from "../expression/graph.ts";
import type { NlHeader } from "./nl-header.ts";
import {
  type Builder,
  compoundOperators,
  piecewiseLinear,
  piecewiseLinearCode,
  plainOperators,
  refusedOperators,
} from "./nl-operators.ts";
import type { Scanner } from "./nl-scanner.ts";
import { quote } from "./quote.ts";

interface Operator {
  readonly build: Op | Builder;
  readonly operands: number | "listed";
}

/** Reads the prefix expressions of one .nl file into one graph, with stacks for recursion. */
export class ExpressionReader {
  readonly graph = new Graph();
  private readonly scanner: Scanner;
  private readonly operators: (Operator | undefined)[] = [];
  /** The node of each variable and defined variable, or −1 before its first use. */
  private readonly variableNode: Int32Array;
  /** Nodes that wait for their operator to have all its operands. */
  private readonly operands: number[] = [];
  /** For each open operator: how it is built, and where its operands begin and end. */
  private readonly builds: (Op | Builder)[] = [];
  private readonly begins: number[] = [];
  private readonly ends: number[] = [];

  constructor(private readonly header: NlHeader) {
    this.scanner = header.scanner;
    this.variableNode = new Int32Array(header.variables + header.definedVariables).fill(-1);
    for (const [code, build, operands] of [...plainOperators, ...compoundOperators]) {
      this.operators[code] = { build, operands };
    }
  }

  /** Reads one expression and returns its node. */
  expression(): number {
    const { scanner, operands, ends } = this;
    for (;;) {
      const letter = scanner.letter();
      if (letter === "o") {
        this.open();
        continue;
      }
      let node = letter === "v" ? this.variable() : this.constant(letter);
      scanner.endLine();
      for (;;) {
        if (ends.length === 0) return node;
        if (operands.push(node) < ends[ends.length - 1]) break;
        node = this.close();
      }
    }
  }

  /** A V segment: a shared subexpression, the sum of linear terms and an expression. */
  definedVariable(): void {
    const { scanner, graph, variableNode } = this;
    const index = scanner.index(variableNode.length, "variable");
    if (index < this.header.variables || variableNode[index] >= 0) {
      scanner.fail(`variable ${index} is defined already`);
    }
    const count = scanner.count("linear terms");
    scanner.integer(); // Which function uses it.
    scanner.endLine();
    const terms: number[] = [];
    for (let k = 0; k < count; k++) {
      const variable = this.variable();
      const coefficient = graph.constant(scanner.finite("a coefficient"));
      terms.push(graph.binary(Op.multiply, coefficient, variable));
      scanner.endLine();
    }
    terms.push(this.expression());
    variableNode[index] = count === 0 ? terms[0] : graph.apply(Op.sum, terms);
  }

  private variable(): number {
    const { scanner, variableNode } = this;
    const index = scanner.index(variableNode.length, "variable");
    if (variableNode[index] >= 0) return variableNode[index];
    if (index >= this.header.variables) {
      scanner.fail(`the defined variable ${index} is used before its V segment`);
    }
    return (variableNode[index] = this.graph.variable(index));
  }

  private constant(letter: string): number {
    const { scanner, graph } = this;
    if (letter === "n") return graph.constant(scanner.real());
    if (letter === "s") return graph.constant(scanner.shortInteger());
    if (letter === "l") return graph.constant(scanner.integer());
    if (letter === "f") return scanner.fail("imported functions are not supported");
    if (letter === "h") return scanner.fail("text values in expressions are not supported");
    return scanner.fail(`expected an operator, a variable or a number, found ${quote(letter)}`);
  }

  private open(): void {
    const { scanner } = this;
    const code = scanner.integer();
    if (code === piecewiseLinearCode) return this.openPiecewiseLinear();
    const operator = this.operators[code];
    if (operator === undefined) {
      const name = refusedOperators[code];
      return scanner.fail(
        name ? `the operator "${name}" is not supported` : `unknown operator o${code}`,
      );
    }
    scanner.endLine();
    const { build, operands } = operator;
    this.push(build, operands === "listed" ? this.listLength() : operands);
  }

  private openPiecewiseLinear(): void {
    const { scanner } = this;
    scanner.endLine();
    const slopes = this.listLength();
    this.push(piecewiseLinear, 2 * slopes);
    for (let k = 1; k < 2 * slopes; k++) {
      this.operands.push(this.constant(scanner.letter()));
      scanner.endLine();
    }
  }

  private listLength(): number {
    const count = this.scanner.count("operands");
    if (count === 0) this.scanner.fail("an operator has an empty list of operands");
    this.scanner.endLine();
    return count;
  }

  private push(build: Op | Builder, count: number): void {
    this.builds.push(build);
    this.begins.push(this.operands.length);
    this.ends.push(this.operands.length + count);
  }

  private close(): number {
    const { graph, operands } = this;
    const build = this.builds.pop() as Op | Builder;
    const begin = this.begins.pop() as number;
    const count = (this.ends.pop() as number) - begin;
    if (typeof build === "function") return build(graph, operands.splice(begin));
    if (count > 2) return graph.apply(build, operands.splice(begin));
    const last = operands.pop() as number;
    return count === 1
      ? graph.unary(build, last)
      : graph.binary(build, operands.pop() as number, last);
  }
}
