import { expect, test } from "vitest";
import { firstUndefined } from "./first-undefined.ts";
import { Graph, Op } from "./graph.ts";
import { formulasOf } from "./test-reference.ts";

const graph = new Graph();
const x = graph.variable(0);
const y = graph.variable(1);
const log = graph.unary(Op.log, x);
const sqrt = graph.unary(Op.sqrt, y);
const power = graph.binary(Op.power, x, graph.constant(1.5));

function blame(root: number, ...point: number[]) {
  return firstUndefined(formulasOf(graph, [-1, root], 2), Float64Array.from(point), 1);
}

test("a sound row and an empty one have nothing to blame", () => {
  expect(blame(graph.apply(Op.sum, [log, sqrt, power]), 1, 1)).toBeUndefined();
  expect(blame(-1, -1, -1)).toBeUndefined();
});

test("an undefined value is traced to where it arises", () => {
  const root = graph.unary(Op.exp, graph.binary(Op.add, sqrt, log));
  expect(blame(root, -1, 1)).toEqual({ node: log, order: 0 });
  const quotient = graph.binary(Op.divide, x, y);
  expect(blame(graph.unary(Op.sin, quotient), 1, 0)).toEqual({ node: quotient, order: 0 });
});

test("the lowest order that fails is named", () => {
  const root = graph.binary(Op.add, power, sqrt);
  expect(blame(root, 0, 1)).toEqual({ node: power, order: 2 });
  expect(blame(root, 0, 0)).toEqual({ node: sqrt, order: 1 });
  expect(blame(root, -1, 0)).toEqual({ node: power, order: 0 });
});

test("a branch not taken is not blamed", () => {
  const root = graph.apply(Op.choose, [graph.binary(Op.less, graph.constant(0), x), log, sqrt]);
  expect(blame(root, -1, 1)).toBeUndefined();
  expect(blame(root, -1, -1)).toEqual({ node: sqrt, order: 0 });
});

test("nor is a derivative that the row does not need", () => {
  const cube = graph.binary(Op.power, x, graph.constant(3));
  const constant = graph.unary(Op.sqrt, graph.constant(0));
  const root = graph.apply(Op.sum, [cube, constant, graph.unary(Op.floor, sqrt)]);
  expect(blame(root, -2, 0)).toBeUndefined();
});
