import { describe, expect, test } from "vitest";
import { Graph, Op } from "./graph.ts";
import { compiled, formulasOf } from "./test-reference.ts";

type Name = keyof typeof Op;

const plain: Partial<Record<Name, (...operands: number[]) => number>> = {
  negate: (a) => -a,
  not: (a) => Number(a === 0),
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  power: (a, b) => a ** b,
  remainder: (a, b) => a % b,
  less: (a, b) => Number(a < b),
  lessOrEqual: (a, b) => Number(a <= b),
  equal: (a, b) => Number(a === b),
  and: (a, b) => Number(a !== 0 && b !== 0),
  or: (a, b) => Number(a !== 0 || b !== 0),
  choose: (a, b, c) => (a !== 0 ? b : c),
  sum: (a, b, c) => a + b + c,
};

const points = [
  [0.3, 1.7, 0.9],
  [-0.6, 0.45, 1.1],
  [2.4, -0.7, -1.3],
  [1.3, 0.4, 2.2],
];

/** Central differences of the fourth order, along each argument of a function. */
function slopes(f: (x: number[]) => number, x: number[]) {
  const h = 5e-4;
  const moved = (j: number, by: number) => f(x.map((entry, i) => (i === j ? entry + by : entry)));
  return x.map(
    (_, j) => (8 * (moved(j, h) - moved(j, -h)) - moved(j, 2 * h) + moved(j, -2 * h)) / (12 * h),
  );
}

/** The objective Σ op(x), with enough copies to be evaluated in lanes or with one. */
function copiesOf(copies: number, n: number, build: (graph: Graph, x: number[]) => number) {
  const graph = new Graph();
  const x = Array.from({ length: n }, (_, j) => graph.variable(j));
  const terms = Array.from({ length: copies }, () => build(graph, x));
  const mean = graph.binary(Op.divide, graph.apply(Op.sum, terms), graph.constant(copies));
  const at = compiled(formulasOf(graph, [mean], n));
  return (point: number[], weight = 1) => {
    const { values, gradients, hessian } = at(point, [weight]);
    return { value: values[0], gradient: gradients[0], hessian };
  };
}

const closeTo = (entries: number[], digits: number) =>
  entries.map((entry) => expect.closeTo(entry, digits));

describe.each([1, 256])("with %i copies", (copies) => {
  const operations = (Object.keys(Op) as Name[]).filter((name) => Op[name] > Op.pi);

  test.each(operations)("%s agrees with finite differences", (name) => {
    const n = Op[name] <= Op.not ? 1 : Op[name] <= Op.or ? 2 : 3;
    const f = (x: number[]) => (plain[name] ?? Math[name as "min"])(...x);
    const at = copiesOf(copies, n, (graph, x) => graph.apply(Op[name], x));
    const inside = points.map((x) => x.slice(0, n)).filter((x) => Number.isFinite(f(x)));
    expect(inside.length).toBeGreaterThan(1);
    for (const x of inside) {
      const second = x.flatMap((_, j) => slopes((u) => slopes(f, u)[j], x));
      expect(at(x)).toEqual({
        value: expect.closeTo(f(x), 12),
        gradient: closeTo(slopes(f, x), 8),
        hessian: closeTo(second, 6),
      });
    }
  });

  const powerOf = (exponent: number) =>
    copiesOf(copies, 1, (graph, [x]) => graph.binary(Op.power, x, graph.constant(exponent)));

  test.each([-3, -1, 2, 3, 7, 40, 200])("the power %i of a negative number", (b) => {
    const a = -1.01;
    expect(powerOf(b)([a])).toEqual({
      value: expect.closeTo(a ** b, 11),
      gradient: closeTo([b * a ** (b - 1)], 9),
      hessian: closeTo([b * (b - 1) * a ** (b - 2)], 7),
    });
  });

  test.each([
    [0, 1, 0, 0],
    [0.5, 0, Infinity, -Infinity],
    [1, 0, 1, 0],
    [1.5, 0, 0, Infinity],
    [2, 0, 0, 2],
    [3, 0, 0, 0],
  ])("the power %d at zero", (exponent, value, slope, curvature) => {
    expect(powerOf(exponent)([0])).toEqual({ value, gradient: [slope], hessian: [curvature] });
  });

  test("0 to a variable power is flat", () => {
    const at = copiesOf(copies, 1, (graph, [x]) => graph.binary(Op.power, graph.constant(0), x));
    expect(at([0.5])).toEqual({ value: 0, gradient: [0], hessian: [0] });
  });

  test.each(["log", "log1p", "sqrt", "asin", "acosh", "atanh"] as const)(
    "%s outside its domain gives NaN, and leaves no trace",
    (name) => {
      const at = copiesOf(copies, 1, (graph, [x]) => graph.unary(Op[name], x));
      const inside = [name === "acosh" ? 2 : 0.5];
      const before = at(inside);
      expect(at([-2])).toEqual({ value: NaN, gradient: [NaN], hessian: [NaN] });
      expect(at([-2], 0).hessian).toEqual([0]);
      expect(at(inside)).toEqual(before);
    },
  );

  test("a branch not taken may be undefined", () => {
    const at = copiesOf(copies, 1, (graph, [x]) => {
      const entropy = graph.binary(Op.multiply, x, graph.unary(Op.log, x));
      const isPositive = graph.binary(Op.less, graph.constant(0), x);
      return graph.unary(
        Op.exp,
        graph.apply(Op.choose, [isPositive, entropy, graph.unary(Op.negate, x)]),
      );
    });
    expect(at([0])).toEqual({ value: 1, gradient: [-1], hessian: [1] });
    expect(at([1])).toEqual({ value: 1, gradient: [1], hessian: [2] });
    expect(at([-1]).hessian).toEqual(closeTo([Math.E], 12));
  });

  test.each(["min", "max", "choose"] as const)("%s does not hide an undefined operand", (name) => {
    for (const position of name === "choose" ? [0] : [0, 1, 2]) {
      const at = copiesOf(copies, 1, (graph, [x]) =>
        graph.apply(Op[name], [x, x, x].with(position, graph.unary(Op.log, x))),
      );
      expect(at([-1])).toMatchObject({ value: NaN, gradient: [NaN] });
    }
  });

  test("at a kink, abs slopes upwards and the first of equal operands wins", () => {
    expect(copiesOf(copies, 1, (graph, x) => graph.apply(Op.abs, x))([0]).gradient).toEqual([1]);
    expect(copiesOf(copies, 2, (graph, x) => graph.apply(Op.max, x))([1, 1]).gradient).toEqual([
      1, 0,
    ]);
  });

  test("no derivative passes a coefficient of zero, but a zero that happens does not hide ∞", () => {
    const root = (graph: Graph, a: number, b: number) =>
      graph.unary(Op.sqrt, graph.binary(Op.multiply, a, b));
    expect(
      copiesOf(copies, 1, (graph, [x]) => root(graph, graph.constant(0), x))([1]).gradient,
    ).toEqual([0]);
    expect(copiesOf(copies, 1, (graph, [x]) => root(graph, x, x))([0]).gradient).toEqual([NaN]);
  });
});
