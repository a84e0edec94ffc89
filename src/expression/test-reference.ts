import { expect } from "vitest";
import { isPlaced, prepareHeap, reals, resident } from "../linear/heap.ts";
import { compress } from "../linear/sparse.ts";
import { compile } from "./compile.ts";
import type { Formulas, Functions } from "./functions.ts";
import { type Graph, Op } from "./graph.ts";

/** A value with its dense gradient and its dense Hessian, row by row. */
export interface Jet {
  readonly value: number;
  readonly gradient: number[];
  readonly hessian: number[];
}

/** Rows without a linear part, unless its entries are given as [row, column, value]. */
export function formulasOf(
  graph: Graph,
  roots: number[],
  n: number,
  entries: number[][] = [],
): Formulas {
  const { pattern, place } = compress(
    roots.length,
    n,
    entries.map(([i]) => i),
    entries.map(([, j]) => j),
  );
  const value = new Float64Array(pattern.column.length);
  entries.forEach(([, , entry], p) => (value[place[p]] += entry));
  return { graph, roots: Int32Array.from(roots), linear: { ...pattern, value } };
}

/** The values and first derivatives of all rows, and the Hessian of their weighted sum, all dense. */
export interface Dense {
  readonly values: number[];
  readonly gradients: number[][];
  readonly hessian: number[];
}

type Evaluation = (x: number[], weights?: number[]) => Dense;

/** What `compile` gives, which must be the same to the last bit in JavaScript and in WebAssembly. */
export function compiled(formulas: Formulas): Evaluation {
  prepareHeap(Infinity, Infinity);
  const plain = compile(formulas);
  prepareHeap(Infinity, 20_000);
  const placed = compile(formulas);
  expect(isPlaced(plain.hessianPattern)).toBe(false);
  if (formulas.graph.size <= 10_000) expect(isPlaced(placed.hessianPattern)).toBe(true);
  return (x, weights) => {
    const dense = evaluation(plain)(x, weights);
    expect(evaluation(placed)(x, weights)).toEqual(dense);
    return dense;
  };
}

/** The outputs start as NaN, so an entry that is not overwritten shows. */
function evaluation(functions: Functions): Evaluation {
  const { jacobianPattern: first, hessianPattern: second } = functions;
  const { rows: m, columns: n } = first;
  return (point, weights = Array(m + 1).fill(1)) => {
    const x = resident(Float64Array.from(point));
    const [c, gradient, jacobian, lower] = [m, n, first.column.length, second.column.length].map(
      (length) => reals(length).fill(NaN),
    );
    functions.hessian(x, weights[m], resident(Float64Array.from(weights.slice(0, m))), lower);
    functions.gradients(x, gradient, jacobian);
    const f = functions.values(x, c);
    const gradients = Array.from(c, () => zeros(n));
    for (let i = 0, p = 0; i < m; i++) {
      for (; p < first.start[i + 1]; p++) gradients[i][first.column[p]] = jacobian[p];
    }
    const hessian = zeros(n * n);
    for (let i = 0, p = 0; i < n; i++) {
      for (; p < second.start[i + 1]; p++) {
        const j = second.column[p];
        if (j > i) throw new Error("The Hessian has an entry above its diagonal.");
        hessian[i * n + j] = hessian[j * n + i] = lower[p];
      }
    }
    return { values: [...c, f], gradients: [...gradients, [...gradient]], hessian };
  };
}

/** The same by dense forward differentiation of the graph as written, for the operations below. */
export function reference(
  { graph, roots, linear }: Formulas,
  x: number[],
  weights: number[],
): Dense {
  const jets: Jet[] = [];
  for (let k = 0; k < graph.size; k++) {
    const operands = [...graph.operand.subarray(graph.start[k], graph.start[k + 1])].map(
      (a) => jets[a],
    );
    const op = graph.op[k];
    if (op === Op.variable) jets.push(leaf(x[graph.value[k]], x.length, graph.value[k]));
    else if (op === Op.constant) jets.push(leaf(graph.value[k], x.length));
    else jets.push(apply(op, operands));
  }
  const rows = Array.from(roots, (root, i) => {
    const terms = [root < 0 ? leaf(0, x.length) : jets[root]];
    for (let p = linear.start[i]; p < linear.start[i + 1]; p++) {
      terms.push(
        combine([leaf(x[linear.column[p]], x.length, linear.column[p])], [linear.value[p]]),
      );
    }
    return apply(Op.sum, terms);
  });
  const { hessian } = combine(rows, weights);
  return {
    values: rows.map((row) => row.value),
    gradients: rows.map((row) => row.gradient),
    hessian,
  };
}

function zeros(length: number): number[] {
  return Array<number>(length).fill(0);
}

function leaf(value: number, n: number, variable = -1): Jet {
  return { value, gradient: zeros(n).map((_, j) => Number(j === variable)), hessian: zeros(n * n) };
}

function combine(jets: Jet[], weights: number[]): Jet {
  const total = (part: (jet: Jet) => number): number =>
    jets.reduce((sum, jet, i) => sum + weights[i] * part(jet), 0);
  return {
    value: total((jet) => jet.value),
    gradient: jets[0].gradient.map((_, j) => total((jet) => jet.gradient[j])),
    hessian: jets[0].hessian.map((_, p) => total((jet) => jet.hessian[p])),
  };
}

/** `jet` with another value, and with scale·∇a ∇bᵀ added to its Hessian. */
function curved(jet: Jet, value: number, scale: number, a: Jet, b: Jet): Jet {
  const n = a.gradient.length;
  const hessian = jet.hessian.map(
    (h, p) => h + scale * a.gradient[Math.floor(p / n)] * b.gradient[p % n],
  );
  return { value, gradient: jet.gradient, hessian };
}

function chain(a: Jet, value: number, first: number, second: number): Jet {
  return curved(combine([a], [first]), value, second, a, a);
}

function product(a: Jet, b: Jet): Jet {
  const value = a.value * b.value;
  return curved(curved(combine([a, b], [b.value, a.value]), value, 1, a, b), value, 1, b, a);
}

function apply(op: number, jets: Jet[]): Jet {
  const [a, b, c] = jets;
  const u = a.value;
  // prettier-ignore
  switch (op) {
    case Op.sum: case Op.add: return combine(jets, jets.map(() => 1));
    case Op.subtract: return combine(jets, [1, -1]);
    case Op.negate: return combine(jets, [-1]);
    case Op.multiply: return product(a, b);
    case Op.divide: return product(a, chain(b, 1 / b.value, -(b.value ** -2), 2 * b.value ** -3));
    case Op.power:
      if (b.gradient.some((entry) => entry !== 0)) return apply(Op.exp, [product(b, apply(Op.log, [a]))]);
      if (b.value === 0 || b.value === 1) return chain(a, u ** b.value, b.value, 0);
      return chain(a, u ** b.value, b.value * u ** (b.value - 1), b.value * (b.value - 1) * u ** (b.value - 2));
    case Op.exp: return chain(a, Math.exp(u), Math.exp(u), Math.exp(u));
    case Op.log: return chain(a, Math.log(u), 1 / u, -1 / u ** 2);
    case Op.sin: return chain(a, Math.sin(u), Math.cos(u), -Math.sin(u));
    case Op.atan: return chain(a, Math.atan(u), 1 / (1 + u * u), (-2 * u) / (1 + u * u) ** 2);
    case Op.less: return leaf(Number(u < b.value), a.gradient.length);
    case Op.choose: return u !== 0 ? b : c;
    case Op.min: return jets.reduce((best, jet) => (jet.value < best.value ? jet : best));
    case Op.max: return jets.reduce((best, jet) => (jet.value > best.value ? jet : best));
    default: throw new Error(`The reference lacks the operation ${op}.`);
  }
}
