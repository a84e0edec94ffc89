import { Graph, Op } from "../expression/graph.ts";
import { parseFormula, type Side, type Statement } from "../expression/parse.ts";
import { hole, type Source, syntaxError } from "../expression/parse-tokens.ts";
import { InputError } from "../input-error.ts";
import { describe, expected } from "./validate.ts";

/**
 * An expression or a constraint over a {@link ProblemBuilder}'s variables, made by {@link formula}
 * or {@link sum}. One that is used in several places is stored and evaluated once.
 */
export interface Formula {
  /** Tells formulas from other objects. */
  readonly [Symbol.toStringTag]: "Formula";
}

/** A node of a problem's graph; or, if no variable occurs in it, of a small graph of its own. */
export class Expression implements Formula {
  readonly graph: Graph;
  readonly node: number;

  constructor(graph: Graph, node: number) {
    this.graph = graph;
    this.node = node;
  }

  get [Symbol.toStringTag](): "Formula" {
    return "Formula";
  }

  /** `+` and untagged templates would turn a formula into nonsense without a word. */
  [Symbol.toPrimitive](): never {
    throw new InputError(
      "JavaScript's operators and plain strings cannot hold a formula. Write formula`${x} + ${y}`.",
    );
  }
}

/** A formula with a relation outside all parentheses. */
export class Relation extends Expression {
  readonly statement: Statement;
  readonly text: string;

  constructor(graph: Graph, statement: Statement, text: string) {
    super(graph, -1);
    this.statement = statement;
    this.text = text;
  }
}

/** The graph of a formula with no variable, which is copied into each formula that uses it. */
class ConstantGraph extends Graph {}

/** A parsed template, in whose graph variable k is hole k. */
interface Template {
  readonly source: Source;
  readonly graph: Graph;
  readonly statement: Statement;
  /** Scratch: where each node went in the latest copy. */
  readonly copies: Int32Array;
  /** By graph and side, the one copy of a bound that is a numeral, which a loop's rows share. */
  readonly bounds: WeakMap<Graph, Side[]>;
}

/** A call site passes the same array of strings each time, so a loop parses its template once. */
const templates = new WeakMap<readonly string[], Template>();

/**
 * A template tag that makes an expression or a constraint from variables, numbers and other
 * formulas. Each interpolated value acts as if it stood in parentheses.
 *
 * @example
 * ```ts
 * const problem = new ProblemBuilder();
 * const [left, right] = problem.variables("end", 2);
 * const gap = formula`${right} - ${left}`;
 * problem.constraint("short", formula`${gap}^2 <= ${Math.PI}`);
 * ```
 */
export function formula(strings: TemplateStringsArray, ...values: (Formula | number)[]): Formula {
  const template = templates.get(strings) ?? parseTemplate(strings);
  const { source, statement } = template;
  const graph = commonGraph(values, (k, cause) =>
    syntaxError(source, strings.slice(0, k + 1).join(hole).length, `this value ${cause}`),
  );
  const { sides, relations } = statement;
  const copied = sides.map((_, k) => copySide(template, k, graph, values));
  if (relations.length === 0) return new Expression(graph, copied[0].node);
  return new Relation(graph, { sides: copied, relations }, source.text);
}

/**
 * The sum of formulas and numbers, which is 0 if there are none.
 *
 * @example
 * ```ts
 * const problem = new ProblemBuilder();
 * const target = [3, 1, 4];
 * const x = problem.variables("x", target.length);
 * problem.minimize(sum(x.map((xi, i) => formula`(${xi} - ${target[i]})^2`)));
 * ```
 */
export function sum(terms: Iterable<Formula | number>): Formula {
  if (typeof terms?.[Symbol.iterator] !== "function") {
    throw expected("The argument of sum()", "a list of terms", terms);
  }
  const values = Array.isArray(terms) && terms.length > 0 ? terms : [...terms];
  if (values.length === 0) values.push(0);
  const graph = commonGraph(values, (k, cause) => new InputError(`sum(): term ${k} ${cause}`));
  const operands = new Int32Array(values.length);
  for (let k = 0; k < operands.length; k++) operands[k] = nodeIn(graph, values[k]);
  return new Expression(graph, graph.apply(Op.sum, operands));
}

function parseTemplate(strings: readonly string[]): Template {
  if (!Array.isArray(strings)) {
    throw new InputError(
      "formula is a template tag: write formula`${x} + 1`, with no parentheses.",
    );
  }
  const source = { text: strings.join(hole), place: "A formula" };
  const graph = new Graph();
  let holes = 0;
  const statement = parseFormula(source, graph, {
    lookUp: () => undefined,
    hint: (name) => ` In a template, write \${${name}}.`,
    nextHole: () => graph.variable(holes++),
  });
  if (holes !== strings.length - 1) {
    throw syntaxError(source, source.text.indexOf(hole), "a value cannot be part of a name.");
  }
  const copies = new Int32Array(graph.size);
  const template = { source, graph, statement, copies, bounds: new WeakMap() };
  templates.set(strings, template);
  return template;
}

function copySide(
  { graph: from, statement: { sides }, copies, bounds }: Template,
  k: number,
  to: Graph,
  values: readonly (Formula | number)[],
): Side {
  const { first, node } = sides[k];
  const isBound = sides.length > 1 && from.op[node] === Op.constant;
  if (isBound && !bounds.has(to)) bounds.set(to, []);
  const shared = isBound ? bounds.get(to) : undefined;
  if (shared?.[k]) return shared[k];
  const firstCopy = to.size;
  copyNodes(from, first, node + 1, to, copies, values);
  const side = { first: firstCopy, node: copies[node] };
  if (shared) shared[k] = side;
  return side;
}

/** Checks the values, and finds the graph in which a formula over them belongs. */
function commonGraph(
  values: readonly unknown[],
  fault: (k: number, cause: string) => InputError,
): Graph {
  let graph: Graph | undefined;
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    if (typeof value === "number" && !Number.isNaN(value)) continue;
    if (!(value instanceof Expression)) {
      const aside = value === undefined ? " Is an index out of range?" : "";
      throw fault(k, `is ${describe(value)}, where a formula or a number belongs.${aside}`);
    }
    if (value instanceof Relation) throw fault(k, "is a constraint, where a value belongs.");
    if (value.graph instanceof ConstantGraph) continue;
    if ((graph ??= value.graph) !== value.graph) throw fault(k, "belongs to another problem.");
  }
  return graph ?? new ConstantGraph();
}

/** Whether a formula may be used in the problem that has this graph. */
export function fitsIn(graph: Graph, value: Expression): boolean {
  return value.graph === graph || value.graph instanceof ConstantGraph;
}

/** The node in `graph` of a number, or of an expression that fits in it. */
export function nodeIn(graph: Graph, value: Formula | number): number {
  if (typeof value === "number") return graph.constant(value);
  const { graph: own, node } = value as Expression;
  if (own === graph) return node;
  const copies = new Int32Array(node + 1);
  copyNodes(own, 0, node + 1, graph, copies, []);
  return copies[node];
}

/** Copies the nodes `first … end − 1`, filling hole k with `values[k]`. */
function copyNodes(
  from: Graph,
  first: number,
  end: number,
  to: Graph,
  copies: Int32Array,
  values: readonly (Formula | number)[],
): void {
  const { start, operand } = from;
  for (let k = first; k < end; k++) {
    const op = from.op[k] as Op;
    const p = start[k];
    const count = start[k + 1] - p;
    if (op === Op.variable) copies[k] = nodeIn(to, values[from.value[k]]);
    else if (op === Op.constant) copies[k] = to.constant(from.value[k], from.literals.get(k));
    else if (count === 1) copies[k] = to.unary(op, copies[operand[p]]);
    else if (count === 2) copies[k] = to.binary(op, copies[operand[p]], copies[operand[p + 1]]);
    else {
      const operands = operand.subarray(p, p + count).map((node) => copies[node]);
      copies[k] = to.apply(op, operands);
    }
  }
}
