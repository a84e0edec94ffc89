import { Graph, Op } from "../expression/graph.ts";
import type { Intervals, Model } from "../problem/model.ts";
import { LinearTerms } from "./linear-terms.ts";

export interface Row {
  readonly name: string;
  readonly kind: "N" | "L" | "G" | "E";
  /** Its place among the model's functions, or −1 for an N row that is not the objective. */
  index: number;
  /** The latest column with an entry here. */
  latestColumn: number;
  rightHandSide?: number;
  range?: number;
  /** Its terms coefficient·xᵢxⱼ. */
  products?: [i: number, j: number, coefficient: number][];
}

export interface Column {
  readonly index: number;
  lower?: number;
  upper?: number;
}

/** What the sections of an MPS file say, and the model that it amounts to. */
export class MpsProgram {
  sense: Model["sense"] = "minimize";
  objective?: Row;
  readonly rows = new Map<string, Row>();
  readonly constraints: Row[] = [];
  readonly columns = new Map<string, Column>();
  readonly linear = new LinearTerms();

  model(): Model {
    const { constraints, objective, columns } = this;
    const graph = new Graph();
    const roots = new Int32Array(constraints.length + 1).fill(-1);
    for (const row of constraints) roots[row.index] = root(graph, row, 0);
    // The objective's right-hand side is its constant, moved across the equals sign.
    if (objective) roots[objective.index] = root(graph, objective, -(objective.rightHandSide ?? 0));
    const linear = this.linear.matrix(roots.length, columns.size);
    return {
      sense: this.sense,
      variables: intervals([...columns.keys()], [...columns.values()].map(columnInterval)),
      constraints: intervals(
        constraints.map((row) => row.name),
        constraints.map(rowInterval),
      ),
      start: new Float64Array(columns.size),
      body: { kind: "formulas", graph, roots, linear },
    };
  }
}

function root(graph: Graph, { products = [] }: Row, constant: number): number {
  const terms = products.map(([i, j, coefficient]) => {
    const product = graph.binary(Op.multiply, graph.variable(i), graph.variable(j));
    return graph.binary(Op.multiply, graph.constant(coefficient), product);
  });
  if (constant !== 0) terms.push(graph.constant(constant));
  return terms.length > 1 ? graph.apply(Op.sum, terms) : (terms[0] ?? -1);
}

function columnInterval({ lower = 0, upper = Infinity }: Column): [number, number] {
  return [lower, upper];
}

function rowInterval({ kind, rightHandSide: b = 0, range }: Row): [number, number] {
  const width = Math.abs(range ?? (kind === "E" ? 0 : Infinity));
  const opensDownwards = kind === "L" || (kind === "E" && (range ?? 0) < 0);
  if (!Number.isFinite(b)) return [-Infinity, Infinity];
  return opensDownwards ? [b - width, b] : [b, b + width];
}

function intervals(names: string[], pairs: [number, number][]): Intervals {
  const lower = new Float64Array(pairs.length);
  const upper = new Float64Array(pairs.length);
  pairs.forEach((pair, k) => ([lower[k], upper[k]] = pair));
  return { lower, upper, names };
}
