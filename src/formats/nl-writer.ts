import type { Formulas } from "../expression/functions.ts";
import { Op } from "../expression/graph.ts";
import { InputError } from "../input-error.ts";
import type { Intervals, Model } from "../problem/model.ts";
import { ExpressionWriter } from "./nl-writer-expression.ts";

/**
 * Writes a model as a text .nl file. Variables and constraints keep their order, so a solver's .sol
 * file is in the model's order too. The format wants the nonlinear ones first, so all up to the last
 * nonlinear one are declared nonlinear.
 */
export function writeNl(model: Model): string {
  const { body, start, startDuals } = model;
  if (body.kind !== "formulas") {
    throw new InputError("A problem given by callbacks cannot be written as an .nl file.");
  }
  const [n, m] = [start.length, body.roots.length - 1];
  const expressions = new ExpressionWriter(body.graph, body.roots, n);
  const { rows, nonlinearVariables } = sparsity(body);
  const lines = header(model, body, rows, nonlinearVariables, expressions.defined.size);
  expressions.writeDefinedVariables(lines);
  body.roots.forEach((root, i) => {
    lines.push(i < m ? `C${i}` : `O0 ${model.sense === "maximize" ? 1 : 0}`);
    expressions.write(root, lines);
  });
  if (startDuals && m > 0) writeTerms("d", [...startDuals.entries()], lines);
  writeTerms(
    "x",
    [...start.entries()].filter(([, value]) => value !== 0),
    lines,
  );
  if (m > 0) writeIntervals("r", model.constraints, lines);
  writeIntervals("b", model.variables, lines);
  if (m > 0) writeColumnCounts(rows.slice(0, m), n, lines);
  rows.forEach((terms, i) => writeTerms(i < m ? `J${i} ` : "G0 ", terms, lines));
  return `${lines.join("\n")}\n`;
}

type Terms = [index: number, value: number][];

/** For each function, every variable that it depends on, in order, with its linear coefficient. */
function sparsity({ graph, roots, linear }: Formulas): {
  rows: Terms[];
  nonlinearVariables: number;
} {
  const visitedBy = new Int32Array(graph.size).fill(-1);
  let nonlinearVariables = 0;
  const rows = Array.from(roots, (root, i) => {
    const terms = new Map<number, number>();
    const stack = root < 0 ? [] : [root];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (visitedBy[node] === i) continue;
      visitedBy[node] = i;
      for (let p = graph.start[node]; p < graph.start[node + 1]; p++) stack.push(graph.operand[p]);
      if (graph.op[node] !== Op.variable) continue;
      terms.set(graph.value[node], 0);
      nonlinearVariables = Math.max(nonlinearVariables, graph.value[node] + 1);
    }
    for (let p = linear.start[i]; p < linear.start[i + 1]; p++) {
      terms.set(linear.column[p], linear.value[p]);
    }
    return [...terms].sort(([j], [k]) => j - k);
  });
  return { rows, nonlinearVariables };
}

function header(
  { start, constraints: { lower, upper } }: Model,
  { roots }: Formulas,
  rows: readonly Terms[],
  nonlinearVariables: number,
  definedVariables: number,
): string[] {
  const m = lower.length;
  const ranges = lower.filter((l, i) => l !== upper[i] && Number.isFinite(upper[i] - l)).length;
  const equalities = lower.filter((l, i) => l === upper[i]).length;
  const nonlinearConstraints = roots.subarray(0, m).findLastIndex((root) => root >= 0) + 1;
  const jacobianEntries = rows.slice(0, m).reduce((total, terms) => total + terms.length, 0);
  return [
    "g3 1 1 0",
    ` ${start.length} ${m} 1 ${ranges} ${equalities}\t# variables, constraints, objectives, ranges, equalities`,
    ` ${nonlinearConstraints} ${roots[m] < 0 ? 0 : 1}\t# nonlinear constraints, objectives`,
    " 0 0\t# network constraints",
    `${` ${nonlinearVariables}`.repeat(3)}\t# nonlinear variables in constraints, objectives, both`,
    " 0 0 0 1\t# network variables, functions, arithmetic, flags",
    " 0 0 0 0 0\t# discrete variables",
    ` ${jacobianEntries} ${rows[m].length}\t# entries of the Jacobian, the gradient`,
    " 0 0\t# longest names",
    ` ${definedVariables} 0 0 0 0\t# defined variables`,
  ];
}

function writeTerms(opening: string, terms: Terms, lines: string[]): void {
  if (terms.length > 0) lines.push(`${opening}${terms.length}`);
  for (const [index, value] of terms) lines.push(`${index} ${value}`);
}

function writeIntervals(letter: string, { lower, upper }: Intervals, lines: string[]): void {
  lines.push(letter);
  lower.forEach((l, k) => {
    const u = upper[k];
    if (l === -Infinity) lines.push(u === Infinity ? "3" : `1 ${u}`);
    else if (u === Infinity) lines.push(`2 ${l}`);
    else lines.push(l === u ? `4 ${l}` : `0 ${l} ${u}`);
  });
}

/** The entries of the Jacobian in the first 1, 2, …, n − 1 columns. */
function writeColumnCounts(rows: readonly Terms[], n: number, lines: string[]): void {
  const counts = new Int32Array(n);
  for (const terms of rows) for (const [j] of terms) counts[j]++;
  lines.push(`k${n - 1}`);
  for (let j = 0, total = 0; j < n - 1; j++) lines.push(`${(total += counts[j])}`);
}
