import { type Graph, Op } from "../expression/graph.ts";
import type { Side, Statement } from "../expression/parse.ts";
import { type Source, syntaxError } from "../expression/parse-tokens.ts";
import { constantValue } from "./constant-value.ts";
import type { FormulaBody } from "./model.ts";
import { NumberList } from "./number-list.ts";

/** A constant side of a relation. */
interface Bound {
  readonly value: number;
  /** Its node, if the value alone does not spell it out. */
  readonly exact?: number;
}

/**
 * Turns relations into rows lower ≤ c(x) ≤ upper. A constant side is the bound wherever it stands,
 * so `4 >= x^2` and `x^2 <= 4` are one row with one dual; without one, `g <= h` is g − h ≤ 0.
 */
export class FormulaRows {
  private readonly roots = new NumberList();
  private readonly lower = new NumberList();
  private readonly upper = new NumberList();
  private readonly exactLower = new Map<number, number>();
  private readonly exactUpper = new Map<number, number>();
  private readonly graph: Graph;

  constructor(graph: Graph) {
    this.graph = graph;
  }

  get size(): number {
    return this.roots.length;
  }

  add(statement: Statement, source: Source): void {
    checkRelations(statement, source);
    const { sides, relations } = statement;
    const { text: relation, at } = relations[0];
    const left = this.bound(sides[0]);
    const right = this.bound(sides[sides.length - 1]);
    let body: number;
    let below: Bound | undefined; // the bounds, were the relation ≤
    let above: Bound | undefined;
    if (sides.length === 3) {
      if (!left || !right) {
        const cause = "both ends of a range must be constants; write two constraints instead.";
        throw syntaxError(source, relations[left ? 1 : 0].at, cause);
      }
      [below, body, above] = [left, sides[1].node, right];
    } else if (right) [body, above] = [sides[0].node, right];
    else if (left) [below, body] = [left, sides[1].node];
    else [body, above] = [this.graph.binary(Op.subtract, sides[0].node, sides[1].node), zero];

    if (relation === "==") below = above = below ?? above;
    const [lower, upper] = relation === ">=" ? [above, below] : [below, above];
    const lowerValue = lower?.value ?? -Infinity;
    const upperValue = upper?.value ?? Infinity;
    if (!(lowerValue < Infinity && upperValue > -Infinity)) {
      const value = lowerValue < Infinity ? upperValue : lowerValue;
      throw syntaxError(source, at, `a bound is ${value}, which no number satisfies.`);
    }
    if (lower?.exact !== undefined) this.exactLower.set(this.size, lower.exact);
    if (upper?.exact !== undefined) this.exactUpper.set(this.size, upper.exact);
    this.lower.push(lowerValue);
    this.upper.push(upperValue);
    this.roots.push(body);
  }

  bounds(): { lower: Float64Array; upper: Float64Array } {
    return { lower: this.lower.view(), upper: this.upper.view() };
  }

  /** The rows so far with an objective's node, which is −1 for none, over `n` variables. */
  body(objective: number, n: number): FormulaBody {
    const rows = this.size + 1;
    const roots = new Int32Array(rows);
    roots.set(this.roots.view());
    roots[rows - 1] = objective;
    const [start, column] = [new Int32Array(rows + 1), new Int32Array(0)];
    return {
      kind: "formulas",
      graph: this.graph,
      roots,
      linear: { rows, columns: n, start, column, value: new Float64Array(0) },
      exactLower: new Map(this.exactLower),
      exactUpper: new Map(this.exactUpper),
    };
  }

  private bound(side: Side): Bound | undefined {
    const value = constantValue(this.graph, side);
    if (value === undefined) return undefined;
    const isPlain = this.graph.op[side.node] === Op.constant && !this.graph.literals.has(side.node);
    return isPlain || !Number.isFinite(value) ? { value } : { value, exact: side.node };
  }
}

const zero: Bound = { value: 0 };

function checkRelations({ relations }: Statement, source: Source): void {
  if (relations.length === 0) {
    const aside = source.text.includes("?") ? " Put a conditional in parentheses." : "";
    const cause = `a constraint needs <=, >= or == outside all parentheses.${aside}`;
    throw syntaxError(source, source.text.length, cause);
  }
  for (const { text, at } of relations) {
    if (text === "!=") throw syntaxError(source, at, "a constraint cannot use !=.");
    if (text === "<" || text === ">") {
      const why = "a minimum over an open set may not exist";
      throw syntaxError(source, at, `a constraint cannot be strict, as ${why}. Write ${text}=.`);
    }
  }
  if (relations.length === 1) return;
  const [first, second, third] = relations;
  if (third || first.text !== second.text || first.text === "==") {
    const cause = "a range reads a <= … <= b or b >= … >= a; write separate constraints instead.";
    throw syntaxError(source, (third ?? second).at, cause);
  }
}

/** The node of a formula that must be a value and not a relation. */
export function expressionNode({ sides, relations }: Statement, source: Source): number {
  if (relations.length === 0) return sides[0].node;
  throw syntaxError(source, relations[0].at, "this is a constraint, where a value is expected.");
}
