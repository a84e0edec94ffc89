import { describe, expect, test } from "vitest";
import { prepareHeap } from "../linear/heap.ts";
import { compile, sourceOf } from "./compile.ts";
import { groupElements } from "./derivatives/groups.ts";
import { record } from "./derivatives/record.ts";
import { separate } from "./derivatives/terms.ts";
import type { Formulas } from "./functions.ts";
import { Graph, Op } from "./graph.ts";
import { compiled, formulasOf } from "./test-reference.ts";

const range = (length: number) => Array.from({ length }, (_, i) => i);

/** Formulas in n variables. The last of the rows is the objective. */
function build(n: number, rows: (graph: Graph, x: number[]) => number[]) {
  const graph = new Graph();
  const x = range(n).map((j) => graph.variable(j));
  return formulasOf(graph, rows(graph, x), n);
}

const square = (graph: Graph, a: number) => graph.binary(Op.power, a, graph.constant(2));
const times = (graph: Graph, scale: number, a: number) =>
  graph.binary(Op.multiply, graph.constant(scale), a);

describe("structure", () => {
  test.each([3, 300])(
    "affine rows are recognised however they are written, in %i variables",
    (n) => {
      const formulas = build(n, (graph, [x, y]) => {
        const shared = graph.binary(Op.subtract, x, times(graph, 3, y));
        return [
          -1,
          graph.unary(Op.sin, graph.apply(Op.pi, [])),
          graph.binary(Op.divide, shared, graph.constant(4)),
          graph.binary(Op.power, shared, graph.constant(1)),
          graph.unary(Op.abs, x),
          graph.unary(Op.floor, x),
          graph.binary(Op.multiply, x, y),
        ];
      });
      const { isLinear, hessianPattern } = compile(formulas);
      expect([...isLinear]).toEqual([1, 1, 1, 1, 0, 0, 0]);
      expect([...hessianPattern.column]).toEqual([0]);
    },
  );

  test("a chain has a tridiagonal Hessian", () => {
    const { jacobianPattern, hessianPattern } = compile(
      build(500, (graph, x) => [
        ...range(499).map((i) => square(graph, graph.binary(Op.subtract, x[i], x[i + 1]))),
        -1,
      ]),
    );
    expect(jacobianPattern.column.length).toBe(2 * 499);
    expect(hessianPattern.column.length).toBe(500 + 499);
  });

  test("a problem may have no variables", () => {
    expect(
      compiled(build(0, (graph) => [graph.constant(2), graph.constant(3)]))([]).values,
    ).toEqual([2, 3]);
  });

  test("outputs keep their entries beyond n and m, and x is read anew at each call", () => {
    const functions = compile(build(1, (graph, [x]) => [square(graph, x), square(graph, x)]));
    const [x, c, gradient] = [Float64Array.of(3, 7), Float64Array.of(7, 7), Float64Array.of(7, 7)];
    expect(functions.values(x, c)).toBe(9);
    x[0] = 4;
    functions.gradients(x, gradient, new Float64Array(1));
    expect([...c, ...gradient]).toEqual([9, 7, 8, 7]);
  });
});

describe("repeated shapes", () => {
  function groupsOf(formulas: Formulas) {
    const checkpoint = () => {};
    const tape = record(sourceOf(formulas), checkpoint);
    return groupElements(tape, separate(tape, checkpoint).elements, checkpoint);
  }

  test("elements that differ in variables and constants share one tape, without its repetitions", () => {
    const [repeated, rest, ...others] = groupsOf(
      build(100, (graph, x) => {
        const wave = (i: number) => graph.unary(Op.sin, times(graph, i + 2, x[i]));
        const terms = range(100).map((i) => graph.binary(Op.multiply, wave(i), wave(i)));
        return [graph.apply(Op.sum, [...terms, graph.unary(Op.exp, x[0])])];
      }),
    );
    expect([repeated.count, rest.count, others.length]).toEqual([100, 1, 0]);
    expect(repeated.parameters.length).toBe(1);
    expect(repeated.tape.op.filter((op) => op === Op.sin).length).toBe(1);
  });

  test("coefficients that differ in a single member are kept apart", () => {
    const at = compiled(
      build(1, (graph, [x]) => {
        const wave = (scale: number) => graph.unary(Op.sin, times(graph, scale, x));
        return range(50).map((i) =>
          graph.binary(Op.multiply, wave(i + 2), wave(i === 7 ? -9 : i + 2)),
        );
      }),
    );
    expect(at([1]).values).toEqual(range(50).map((i) => (i === 7 ? -1 : 1) * Math.sin(i + 2) ** 2));
  });

  // Row i is φ(aᵢxᵢ + 1), with φ(u) = u², or with φ(u) = u³ if u > 0 and log(−u) otherwise.
  test.each([
    ["quadratic", (u: number) => [u * u, 2 * u, 2]],
    [
      "branching",
      (u: number) => (u > 0 ? [u ** 3, 3 * u * u, 6 * u] : [Math.log(-u), 1 / u, -1 / u ** 2]),
    ],
  ])("more %s members than the memory holds take turns", (kind, phi) => {
    const n = 40_001;
    const slope = (i: number) => 1 + (i % 7);
    const functions = compile(
      build(n, (graph, x) => {
        const rows = range(n).map((i) => {
          const u = graph.binary(Op.add, times(graph, slope(i), x[i]), graph.constant(1));
          if (kind === "quadratic") return square(graph, u);
          const cube = graph.binary(Op.power, u, graph.constant(3));
          const log = graph.unary(Op.log, graph.unary(Op.negate, u));
          return graph.apply(Op.choose, [graph.binary(Op.less, graph.constant(0), u), cube, log]);
        });
        return [...rows, -1];
      }),
    );
    const x = Float64Array.from(range(n), (i) => (i % 5) - 2.3);
    const y = Float64Array.from(range(n), (i) => (i < 1000 ? i % 3 : 2));
    const [c, jacobian, hessian] = range(3).map(() => new Float64Array(n));
    functions.values(x, c);
    functions.gradients(x, new Float64Array(n), jacobian);
    functions.hessian(x, 1, y, hessian);
    const wrong = range(n).filter((i) => {
      const [value, first, second] = phi(slope(i) * x[i] + 1);
      const errors = [
        c[i] - value,
        jacobian[i] - slope(i) * first,
        hessian[i] - y[i] * slope(i) ** 2 * second,
      ];
      return !(Math.hypot(...errors) < 1e-9);
    });
    expect(wrong).toEqual([]);
  });
});

describe("long sums", () => {
  const n = 40;
  const ones = range(n).map(() => 1);

  test("a function of a long sum has the outer product as its Hessian", () => {
    const at = compiled(
      build(n, (graph, x) => [
        square(
          graph,
          graph.apply(
            Op.sum,
            x.map((a, j) => times(graph, j, square(graph, a))),
          ),
        ),
      ]),
    );
    const sum = (n * (n - 1)) / 2;
    const entry = (i: number, j: number) => 8 * i * j + (i === j ? 4 * sum * i : 0);
    expect(at(ones).hessian).toEqual(range(n).flatMap((i) => range(n).map((j) => entry(i, j))));
  });

  test.each([1, 2])(
    "so has the square of a linear one, over every variable or every other (%i)",
    (step) => {
      const slope = (j: number) => (j % step === 0 ? j + 1 : 0);
      const at = compiled(
        build(4 * n, (graph, x) => {
          const terms = range(4 * n)
            .filter(slope)
            .map((j) => times(graph, slope(j), x[j]));
          const root = square(graph, graph.apply(Op.sum, terms));
          // With a step function beside it the row is no quadratic, so its Hessian is not stored.
          return [step === 1 ? root : graph.binary(Op.add, root, graph.unary(Op.floor, x[1]))];
        }),
      );
      const outer = range(4 * n).flatMap((i) => range(4 * n).map((j) => 6 * slope(i) * slope(j)));
      expect(at(range(4 * n), [3]).hessian).toEqual(outer);
    },
  );

  test("one that is undefined adds nothing under a weight of zero or in a branch not taken", () => {
    const at = compiled(
      build(n, (graph, x) => {
        const bad = square(
          graph,
          graph.apply(
            Op.sum,
            x.map((a) => graph.unary(Op.log, graph.unary(Op.negate, a))),
          ),
        );
        return [bad, graph.apply(Op.choose, [x[0], square(graph, graph.apply(Op.sum, x)), bad])];
      }),
    );
    expect(new Set(at(ones, [0, 1]).hessian)).toEqual(new Set([2]));
    expect(new Set(at(ones, [1, 1]).hessian)).toEqual(new Set([NaN]));
  });
});

describe("deep graphs", () => {
  const depth = 30_000;
  const repeat = (count: number, from: number, step: (a: number) => number) =>
    range(count).reduce(step, from);

  test("nested functions need no stack", () => {
    const formulas = build(1, (graph, [x]) => [repeat(depth, x, (a) => graph.unary(Op.sin, a))]);
    let [value, slope, curvature] = [1, 1, 0];
    for (let i = 0; i < depth; i++) {
      curvature = Math.cos(value) * curvature - Math.sin(value) * slope * slope;
      slope *= Math.cos(value);
      value = Math.sin(value);
    }
    const { values, gradients, hessian } = compiled(formulas)([1]);
    expect(values[0]).toBe(value);
    expect(gradients[0][0] / slope).toBeCloseTo(1, 9);
    expect(hessian[0] / curvature).toBeCloseTo(1, 9);
  });

  test("nor do sums nested to the left or to the right", () => {
    const formulas = build(1, (graph, [x]) => [
      repeat(depth - 1, x, (a) => graph.binary(Op.add, a, x)),
      square(
        graph,
        repeat(depth - 1, x, (a) => graph.binary(Op.add, x, a)),
      ),
    ]);
    expect(compiled(formulas)([1])).toEqual({
      values: [depth, depth ** 2],
      gradients: [[depth], [2 * depth ** 2]],
      hessian: [2 * depth ** 2],
    });
  });

  test("a graph with 2²⁰⁰ paths is swept once", () => {
    const formulas = build(1, (graph, [x]) => [
      repeat(200, square(graph, x), (a) => graph.binary(Op.add, a, a)),
    ]);
    const { gradients, hessian } = compiled(formulas)([3]);
    expect([gradients[0][0] / 2 ** 200, hessian[0] / 2 ** 200]).toEqual([6, 2]);
  });

  test("a checkpoint that throws ends the set-up", () => {
    const formulas = build(1, (graph, [x]) => [repeat(depth, x, (a) => graph.unary(Op.sin, a))]);
    let calls = 0;
    const checkpoint = () => {
      if (++calls === 10) throw new Error("Out of time");
    };
    prepareHeap(Infinity, Infinity); // Only a problem too large for the slab has a long set-up.
    expect(() => compile(formulas, { checkpoint })).toThrow("Out of time");
  });
});
