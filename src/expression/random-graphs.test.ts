import { expect, test } from "vitest";
import { Graph, Op } from "./graph.ts";
import { compiled, type Dense, formulasOf, reference } from "./test-reference.ts";

/** Uniform on [0, 1). */
function generator(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

type Random = () => number;

const below = (random: Random, limit: number) => Math.floor(random() * limit);

/**
 * Adds operations on the nodes of `pool` and on each other. `shape` decides the operations and
 * `data` the constants, so that one seed for `shape` gives elements that are alike.
 */
function grow(graph: Graph, pool: number[], steps: number, shape: Random, data: Random) {
  const pick = () => pool[shape() < 0.4 ? pool.length - 1 : below(shape, pool.length)];
  const picks = (count: number) => Array.from({ length: count }, pick);
  const number = () => {
    if (shape() < 0.5) return graph.constant([0, 1, -1, 2, 0.3][below(shape, 5)]);
    return graph.constant(data() < 0.1 ? below(data, 2) : 2 * data() - 1);
  };
  const positive = () => graph.unary(Op.exp, graph.unary(Op.sin, pick()));
  const twice = (a: number) =>
    graph.binary(Op.multiply, graph.unary(Op.atan, a), graph.unary(Op.atan, a));
  const condition = () => graph.binary(Op.less, pick(), graph.constant(0.1234));
  const builders = [
    () => graph.binary(Op.add, pick(), pick()),
    () => graph.binary(Op.subtract, pick(), pick()),
    () => graph.binary(Op.subtract, number(), pick()),
    () => graph.apply(Op.sum, picks(1 + below(shape, 8))),
    () => graph.unary(Op.negate, pick()),
    () => graph.binary(Op.multiply, number(), pick()),
    () => graph.binary(Op.multiply, pick(), pick()),
    () => graph.binary(Op.power, pick(), graph.constant(below(shape, 4))),
    () => graph.binary(Op.divide, pick(), graph.constant(1 + below(data, 3))),
    () => graph.binary(Op.divide, pick(), positive()),
    () => graph.binary(Op.power, positive(), number()),
    () => graph.binary(Op.power, positive(), positive()),
    () => graph.unary(Op.log, positive()),
    () => twice(pick()),
    () => graph.apply(Op.choose, [condition(), pick(), pick()]),
    () => graph.apply(shape() < 0.5 ? Op.min : Op.max, [pick(), number(), positive()]),
  ];
  // A third of the graphs keep to the operations of polynomials.
  const kinds = shape() < 0.33 ? 9 : builders.length;
  for (let step = 0; step < steps; step++) pool.push(builders[below(shape, kinds)]());
  return pool[pool.length - 1];
}

/** The largest difference, relative to the largest entry. */
function distance(ours: number[], theirs: number[]) {
  expect(ours.length).toBe(theirs.length);
  const size = Math.max(1, ...theirs.map(Math.abs));
  return Math.max(0, ...ours.map((entry, p) => Math.abs(entry - theirs[p]) / size));
}

function check(graph: Graph, roots: number[], n: number, seed: number) {
  const random = generator(seed + 1e6);
  const entries = roots.map(() => [below(random, roots.length), below(random, n), random()]);
  const formulas = formulasOf(graph, roots, n, entries);
  const at = compiled(formulas);
  for (const zeroWeights of [0.3, 0]) {
    const x = Array.from({ length: n }, () => 2 * random() - 1);
    const weights = roots.map(() => (random() < zeroWeights ? 0 : 2 * random() - 1));
    const [ours, theirs] = [at(x, weights), reference(formulas, x, weights)];
    for (const part of ["values", "gradients", "hessian"] as (keyof Dense)[]) {
      expect(
        distance(ours[part].flat(), theirs[part].flat()),
        `${part}, seed ${seed}`,
      ).toBeLessThan(1e-10);
    }
  }
}

const variablesOf = (graph: Graph, n: number) =>
  Array.from({ length: n }, (_, j) => graph.variable(j));

test("graphs whose rows share subexpressions agree with forward differentiation", () => {
  for (let seed = 1; seed <= 200; seed++) {
    const random = generator(seed);
    const graph = new Graph();
    const n = 1 + below(random, 7);
    const pool = variablesOf(graph, n);
    grow(graph, pool, 1 + below(random, seed % 4 === 0 ? 80 : 16), random, random);
    const roots = Array.from({ length: 1 + below(random, 12) }, () =>
      random() < 0.1 ? -1 : pool[Math.max(below(random, pool.length), below(random, pool.length))],
    );
    check(graph, roots, n, seed);
  }
});

test("sums of elements whose shapes repeat agree with forward differentiation", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const random = generator(seed);
    const graph = new Graph();
    const n = 5;
    const variables = variablesOf(graph, n);
    const shared = graph.unary(Op.sin, graph.apply(Op.sum, variables));
    const rows: number[][] = Array.from({ length: 1 + below(random, 5) }, () => []);
    for (let t = 0; t < 90; t++) {
      const shape = generator(100 * seed + below(random, 3));
      const first = below(random, n);
      const pool = [0, 1, random() < 0.1 ? 0 : 2].map((j) => variables[(first + j) % n]);
      if (shape() < 0.3) pool.push(shared);
      const element = graph.binary(
        Op.multiply,
        pool[0],
        grow(graph, pool, 1 + below(shape, 6), shape, random),
      );
      rows[below(random, rows.length)].push(element);
    }
    const roots = rows.map((terms) => (terms.length > 0 ? graph.apply(Op.sum, terms) : -1));
    check(graph, roots, n, seed);
  }
});
