import { Graph } from "../expression/graph.ts";
import { parseFormula, type Scope } from "../expression/parse.ts";
import { quoted } from "../expression/parse-tokens.ts";
import { InputError, suggestion } from "../input-error.ts";
import { expressionNode, FormulaRows } from "./formula-rows.ts";
import type { Model } from "./model.ts";
import {
  checkKeys,
  describe,
  expected,
  type Fields,
  IntervalList,
  itemsOf,
  senseOf,
  type VariableSettings,
} from "./validate.ts";

/**
 * A problem written as formulas; the same object is the content of a `.json` file.
 *
 * @example
 * ```ts
 * const problem: PlainProblem = {
 *   variables: { x: { start: 2, lower: 0 }, y: { start: 1, upper: 5 } },
 *   minimize: "(x - 2)^2 + exp(y)",
 *   subjectTo: ["x^2 + y^2 <= 4", "x*y == 1", "0 <= x - y <= 3"],
 * };
 * ```
 */
export interface PlainProblem {
  /** The version of this form. */
  readonly formatVersion?: 1;
  /** By name, in the order of the result's `x`. */
  readonly variables: Readonly<Record<string, VariableSettings>>;
  /** The objective. With neither this nor `maximize`, any feasible point is a solution. */
  readonly minimize?: string;
  /** The objective, in place of `minimize`. */
  readonly maximize?: string;
  /** Inequalities, equalities and ranges. In a list, each is named by its own text. */
  readonly subjectTo?: readonly string[] | Readonly<Record<string, string>>;
}

export function plainModel(problem: Fields): Model {
  const { formatVersion = 1 } = problem;
  if (formatVersion !== 1) {
    throw new InputError(
      `"formatVersion" is ${describe(formatVersion)}, but this release reads only version 1.`,
    );
  }
  const keys = ["variables", "minimize", "maximize", "subjectTo", "formatVersion"];
  checkKeys(problem, keys, "The problem");
  const sense = senseOf(problem);
  const { names, items } = itemsOf(problem.variables) ?? {};
  if (!names || !items) {
    throw expected('"variables"', "an object such as { x: { start: 1 } }", problem.variables);
  }
  const variables = new IntervalList("variables");
  items.forEach((settings, j) => variables.add(settings, `Variable ${quoted(names[j])}`));
  const start = variables.starts();

  const graph = new Graph();
  const scope = scopeOf(names, graph);
  let objective = -1;
  if (problem[sense] !== undefined) {
    const source = { text: formulaText(problem[sense], `"${sense}"`), place: "The objective" };
    objective = expressionNode(parseFormula(source, graph, scope), source);
  }
  const constraints = readConstraints(problem.subjectTo, graph, scope);
  if (objective < 0 && constraints.rows.size === 0) {
    throw new InputError('The problem needs "minimize", "maximize" or "subjectTo".');
  }
  return {
    sense,
    variables: { ...variables.bounds(), names },
    constraints: { ...constraints.rows.bounds(), names: constraints.names },
    start,
    body: constraints.rows.body(objective, names.length),
  };
}

function readConstraints(
  subjectTo: unknown,
  graph: Graph,
  scope: Scope,
): { rows: FormulaRows; names: string[] } {
  const given = itemsOf(subjectTo === undefined ? [] : subjectTo);
  if (!given) {
    throw expected('"subjectTo"', 'a list such as ["x <= 1"] or an object of them', subjectTo);
  }
  const rows = new FormulaRows(graph);
  const texts = given.items.map((item, i) => {
    const place = given.names ? `Constraint ${quoted(given.names[i])}` : `subjectTo[${i}]`;
    const source = { text: formulaText(item, place), place };
    rows.add(parseFormula(source, graph, scope), source);
    return source.text;
  });
  return { rows, names: given.names ?? distinctNames(texts) };
}

function formulaText(value: unknown, place: string): string {
  if (typeof value === "string") return value;
  throw expected(place, "a formula in a string", value);
}

/** Each text on one line; a repeated one gets " #2", " #3" …, in which no formula can end. */
function distinctNames(texts: string[]): string[] {
  const seen = new Map<string, number>();
  return texts.map((text) => {
    const name = text.replace(/\s+/g, " ").trim();
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return count === 1 ? name : `${name} #${count}`;
  });
}

/** Spellings that look alike are one name: composed or decomposed accents, `u[1, 2]` or `u[1,2]`. */
function canonical(name: string): string {
  const composed = name.normalize("NFC").replaceAll("\u00B5", "\u03BC");
  const bracket = composed.indexOf("[");
  if (bracket < 0) return composed;
  return composed.slice(0, bracket) + composed.slice(bracket).replace(/\s/g, "");
}

function scopeOf(names: string[], graph: Graph): Scope {
  const nodes = new Map<string, number>();
  names.forEach((name, j) => {
    const key = canonical(name);
    if (nodes.has(key)) {
      throw new InputError(
        `Two variables are named ${quoted(name)}, in spellings that look alike.`,
      );
    }
    nodes.set(key, graph.variable(j));
  });
  return {
    lookUp: (name) => nodes.get(name) ?? nodes.get(canonical(name)),
    hint: (name) => suggestion(name, names) || ' Declare it under "variables".',
  };
}
