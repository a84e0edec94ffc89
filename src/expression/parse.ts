import { suggestion } from "../input-error.ts";
import { type Graph, Op } from "./graph.ts";
import {
  formulaLimits,
  quoted,
  Scanner,
  type Source,
  syntaxError,
  type Token,
} from "./parse-tokens.ts";
import {
  advice,
  comparisons,
  infixOperators,
  mathFunctions,
  namedConstant,
  negated,
  numeralNode,
  Precedence,
} from "./parse-vocabulary.ts";

/** What the names in a formula, or the holes in a template, stand for. */
export interface Scope {
  /** The node of a variable, if there is one of this name. */
  lookUp(name: string): number | undefined;
  /** A sentence that helps with an unknown name, after a space; or nothing. */
  hint(name: string): string;
  /** The node of the next hole. Only templates have holes. */
  nextHole?(): number;
}

/** One side of a relation: its root, and where in the graph the nodes made for it begin. */
export interface Side {
  readonly node: number;
  readonly first: number;
}

/** `side relation side …`. A plain expression is one side and no relation. */
export interface Statement {
  readonly sides: readonly Side[];
  readonly relations: readonly Token[];
}

/** Adds a formula's nodes to the graph. Comparisons outside all parentheses are left unapplied. */
export function parseFormula(source: Source, graph: Graph, scope: Scope): Statement {
  return new Parser(source, graph, scope).parse();
}

/** An operator or bracket that waits for operands. Brackets have precedence 0. */
type Pending = { readonly token: Token; readonly precedence: number } & (
  | { readonly kind: "prefix" | "group" | "then" | "else" }
  | { readonly kind: "infix"; readonly op: Op }
  | { readonly kind: "call"; readonly base: number }
  | { readonly kind: "chain"; readonly relations: Token[]; readonly firsts: number[] }
);

/** Dijkstra's shunting yard: two stacks in place of recursion, so no formula exhausts the stack. */
class Parser {
  private readonly operands: number[] = [];
  private readonly pending: Pending[] = [];
  private readonly scanner: Scanner;
  private readonly source: Source;
  private readonly graph: Graph;
  private readonly scope: Scope;

  constructor(source: Source, graph: Graph, scope: Scope) {
    this.scanner = new Scanner(source);
    this.source = source;
    this.graph = graph;
    this.scope = scope;
  }

  parse(): Statement {
    const first = this.graph.size;
    for (let wantsOperand = true; ;) {
      const token = this.scanner.next();
      if (wantsOperand) wantsOperand = !this.readOperand(token);
      else if (token.kind === "end") return this.finish(first);
      else wantsOperand = this.readOperator(token);
    }
  }

  /** True if the token completes an operand. */
  private readOperand(token: Token): boolean {
    const { kind, text } = token;
    if (kind === "number") this.operands.push(this.numeral(token));
    else if (kind === "hole" && this.scope.nextHole) this.operands.push(this.scope.nextHole());
    else if (kind === "name") return this.readName(token);
    else {
      if (text === "(") this.wait({ kind: "group", token, precedence: 0 });
      else if (["-", "+", "!"].includes(text))
        this.wait({ kind: "prefix", token, precedence: Precedence.prefix });
      else {
        const found = kind === "end" ? "the formula ends" : `found ${quoted(text)}`;
        this.fail(token, `expected a number, a name or "(", but ${found}.`);
      }
      return false;
    }
    return true;
  }

  private numeral(token: Token): number {
    if (token.text.length > formulaLimits.digits) {
      this.fail(token, `a number may have at most ${formulaLimits.digits} digits.`);
    }
    const node = numeralNode(this.graph, token.text);
    if (this.graph.value[node] === Infinity) this.fail(token, "this number is too large.");
    return node;
  }

  private readName(token: Token): boolean {
    const name = token.text;
    if (this.scanner.opensParenthesis()) {
      const call = { ...token, text: name.replace(/^Math\./, "") };
      if (!mathFunctions.has(call.text)) this.fail(token, this.unknownFunction(name));
      this.wait({ kind: "call", token: call, precedence: 0, base: this.operands.length });
      return false;
    }
    const node = this.scope.lookUp(name) ?? namedConstant(this.graph, name);
    if (node === undefined) this.fail(token, this.unknownName(name));
    this.operands.push(node);
    return true;
  }

  private unknownFunction(name: string): string {
    if (this.scope.lookUp(name) !== undefined) {
      return `${quoted(name)} is a variable, not a function. To multiply, write * before "(".`;
    }
    const hint = adviceOn(name) ?? suggestion(name, mathFunctions.keys());
    return `unknown function ${quoted(name)}.${hint}`;
  }

  private unknownName(name: string): string {
    if (mathFunctions.has(name)) return `${name} is a function; write ${name}(…).`;
    return `unknown variable ${quoted(name)}.${adviceOn(name) ?? this.scope.hint(name)}`;
  }

  /** True if an operand must follow the token. */
  private readOperator(token: Token): boolean {
    const text = token.kind === "symbol" ? token.text : "";
    const infix = infixOperators.get(text);
    if (infix) {
      // An equal precedence waits only for ^, which thereby groups to the right.
      this.reduceAbove(infix.op === Op.power ? infix.precedence : infix.precedence - 1);
      this.wait({ kind: "infix", token, ...infix });
    } else if (text in comparisons) this.compare(token);
    else if (text === "?") {
      this.reduceAbove(Precedence.conditional);
      this.wait({ kind: "then", token, precedence: 0 });
    } else if (text === ":") {
      if (this.innermostBracket()?.kind !== "then") this.fail(token, 'this ":" has no "?".');
      this.pending.pop();
      this.wait({ kind: "else", token, precedence: Precedence.conditional });
    } else if (text === ",") {
      if (this.innermostBracket()?.kind !== "call") {
        this.fail(token, "a comma only separates a function's arguments; decimals take a point.");
      }
    } else if (text === ")") this.close(token);
    else this.fail(token, "an operator is missing here. A product needs its *, as in 2*x.");
    return text !== ")";
  }

  /** Comparisons chain as in mathematics: a ≤ b ≤ c is a ≤ b and b ≤ c. */
  private compare(token: Token): void {
    this.reduceAbove(Precedence.comparison);
    const top = this.pending.at(-1);
    if (top?.kind === "chain") {
      top.relations.push(token);
      top.firsts.push(this.graph.size);
    } else {
      const precedence = Precedence.comparison;
      this.wait({
        kind: "chain",
        token,
        precedence,
        relations: [token],
        firsts: [this.graph.size],
      });
    }
  }

  private close(token: Token): void {
    const bracket = this.innermostBracket();
    if (bracket === undefined) this.fail(token, 'this ")" closes nothing.');
    if (bracket.kind === "then") this.failUnclosed(bracket);
    this.pending.pop();
    const called = bracket.kind === "call" && mathFunctions.get(bracket.token.text);
    if (!called) return;
    const operands = this.operands.splice(bracket.base);
    if (operands.length !== (called.arity ?? operands.length)) {
      const wanted = called.arity === 1 ? "1 argument" : `${called.arity} arguments`;
      this.fail(bracket.token, `${bracket.token.text} takes ${wanted}, not ${operands.length}.`);
    }
    this.operands.push(called.build(this.graph, operands));
  }

  private finish(first: number): Statement {
    this.reduceAbove(Precedence.comparison);
    const [outermost] = this.pending;
    if (this.pending.length === 1 && outermost.kind === "chain") {
      const firsts = [first, ...outermost.firsts];
      const sides = this.operands.map((node, k) => ({ node, first: firsts[k] }));
      return { sides, relations: outermost.relations };
    }
    const bracket = this.innermostBracket();
    if (bracket) this.failUnclosed(bracket);
    return { sides: [{ node: this.operands[0], first }], relations: [] };
  }

  private wait(operator: Pending): void {
    if (this.pending.push(operator) > formulaLimits.nesting) {
      this.fail(operator.token, `a formula may nest at most ${formulaLimits.nesting} deep.`);
    }
  }

  private innermostBracket(): Pending | undefined {
    this.reduceAbove(0);
    return this.pending.at(-1);
  }

  /** Applies the waiting operators that bind more tightly than `precedence`. */
  private reduceAbove(precedence: number): void {
    for (let top; (top = this.pending.at(-1)) && top.precedence > precedence; this.pending.pop()) {
      this.operands.push(this.apply(top));
    }
  }

  private apply(operator: Pending): number {
    const { graph, operands } = this;
    if (operator.kind === "infix") return graph.apply(operator.op, operands.splice(-2));
    if (operator.kind === "else") return graph.apply(Op.choose, operands.splice(-3));
    if (operator.kind === "chain") {
      const sides = operands.splice(-operator.relations.length - 1);
      return operator.relations
        .map(({ text }, k) => comparisons[text](graph, sides[k], sides[k + 1]))
        .reduce((all, next) => graph.binary(Op.and, all, next));
    }
    const [operand] = operands.splice(-1);
    if (operator.token.text === "-") return negated(graph, operand);
    return operator.token.text === "!" ? graph.unary(Op.not, operand) : operand;
  }

  private failUnclosed({ kind, token }: Pending): never {
    this.fail(token, kind === "then" ? 'this "?" has no ":".' : 'a "(" here is never closed.');
  }

  private fail(token: Token, cause: string): never {
    throw syntaxError(this.source, token.at, cause);
  }
}

function adviceOn(name: string): string | undefined {
  const sentence = advice.get(name.toLowerCase());
  return sentence && ` ${sentence}`;
}
