import { describe, expect, test } from "vitest";
import { type Adjacency, matrixGraph } from "./symbolic/adjacency.ts";
import { SEPARATOR } from "./bisection.ts";
import { eliminationTree } from "./symbolic/elimination-tree.ts";
import { minimumDegree } from "./symbolic/minimum-degree.ts";
import { nestedDissection } from "./nested-dissection.ts";
import { chooseOrder } from "./ordering.ts";
import { Pacer } from "./pacer.ts";
import { separate } from "./separator.ts";
import { laplacian, symmetric, uniform } from "./test-matrices.ts";

const pacer = new Pacer();
const identity = (size: number) => Int32Array.from({ length: size }, (_, i) => i);
const neighbours = ({ start, neighbour }: Adjacency, i: number) =>
  neighbour.subarray(start[i], start[i + 1]);

function graphOf(size: number, edges: number, edge: (k: number) => [number, number]) {
  return matrixGraph(
    symmetric(
      size,
      size,
      Array.from({ length: edges }, (_, k) => [...edge(k), 1]),
    ),
    pacer,
  );
}

/** From scattered dust to a few hubs with a great many neighbours. */
function randomGraph(seed: number, most: number) {
  const random = uniform(seed);
  const size = 1 + Math.floor(most * random());
  const skew = 1 + 6 * random() ** 2;
  return graphOf(size, Math.floor(4 * size * random()), () => [
    Math.floor(size * random()),
    Math.floor(size * random() ** skew),
  ]);
}

/** The length of each column of L, by eliminating the nodes one at a time. */
function countsByElimination(graph: Adjacency, order: Int32Array) {
  const sets = Array.from(order, (_, i) => new Set(neighbours(graph, i)));
  return Array.from(order, (pivot) => {
    for (const i of sets[pivot]) {
      sets[i].delete(pivot);
      for (const j of sets[pivot]) if (j !== i) sets[i].add(j);
    }
    return sets[pivot].size;
  });
}

test("the column counts are those of plain elimination", () => {
  for (let seed = 0; seed < 60; seed++) {
    const graph = randomGraph(seed, 50);
    const order = identity(graph.size);
    const tree = eliminationTree(graph, order, pacer);
    const expected = countsByElimination(graph, order);
    expect([...tree.below]).toEqual(Array.from(tree.node, (i) => expected[i]));
  }
});

test.each([minimumDegree, nestedDissection])("%o orders every node once", (order) => {
  const clique = graphOf(230, 230 * 230, (k) => [k % 230, Math.floor(k / 230)]);
  const graphs = Array.from({ length: 25 }, (_, seed) => randomGraph(seed, 900));
  for (const graph of [...graphs, clique, graphOf(500, 0, () => [0, 0])]) {
    expect(order(graph, pacer).toSorted()).toEqual(identity(graph.size));
  }
});

describe("minimum degree", () => {
  test("makes no fill in a tree, and little if hubs have their satellites taken first", () => {
    const fill = (skew: number) => {
      const random = uniform(0);
      const graph = graphOf(2000, 1999, (k) => [k + 1, Math.floor((k + 1) * random() ** skew)]);
      const { below } = eliminationTree(graph, minimumDegree(graph, pacer), pacer);
      return below.reduce((sum, count) => sum + count) - 1999;
    };
    expect(fill(0.7)).toBe(0);
    expect(fill(2)).toBeLessThan(100);
  });

  test.each([
    { name: "a dense row", rowLength: (size: number) => size },
    { name: "rows that are nearly dense", rowLength: (size: number) => 5 * Math.sqrt(size) },
  ])("takes linear work with $name", ({ rowLength }) => {
    const work = (size: number) => {
      const length = rowLength(size);
      const graph = graphOf(size + size / length, size, (k) => [k, size + Math.floor(k / length)]);
      const counter = new Pacer();
      let steps = 0;
      counter.spend = (more) => void (steps += more);
      minimumDegree(graph, counter);
      return steps;
    };
    expect(work(10_000)).toBeLessThan(4.2 * work(2500));
  });
});

describe("dissection", () => {
  test("leaves no edge between the parts", () => {
    for (let seed = 0; seed < 20; seed++) {
      const graph = randomGraph(seed, 600);
      const side = separate(graph, pacer);
      const crossing = side.filter(
        (own, i) => own === 0 && neighbours(graph, i).some((j) => side[j] === 1),
      );
      expect(crossing.length).toBe(0);
    }
  });

  test("cuts a grid about as well as a straight line", () => {
    const side = separate(matrixGraph(laplacian(60, 2), pacer), pacer);
    const count = (wanted: number) => side.filter((own) => own === wanted).length;
    expect(count(SEPARATOR)).toBeLessThanOrEqual(66);
    expect(Math.min(count(0), count(1))).toBeGreaterThan(900);
  });

  test("is chosen on a cube, where it saves work", () => {
    const graph = matrixGraph(laplacian(22, 3), pacer);
    const greedy = eliminationTree(graph, minimumDegree(graph, pacer), pacer);
    expect(chooseOrder(graph, pacer).flops).toBeLessThan(0.9 * greedy.flops);
  });
});
