import fc from "fast-check";
import { expect, test } from "vitest";
import { toModel } from "../problem/problem.ts";
import { valuesAt } from "../problem/test-problems.ts";
import { compile } from "./compile.ts";
import { Graph, Op } from "./graph.ts";
import { printExpression } from "./print.ts";

const names = ["x", "odd name"];
const variables = { x: {}, "odd name": {} };
const print = (graph, node, limit) => printExpression(graph, node, (j) => names[j], limit);

test.each([
  "-x^2 + (-x)^2 + (-2)^x",
  "x - (x - 1) - 2/(x*3)",
  "(x^2)^3 + x^2^3",
  "x < 1 ? max(x, 2) : sin(pi*'odd name')",
  "0.12345678901234567891*x",
])("%s has only the parentheses that it needs", (minimize) => {
  const { graph, roots } = toModel({ variables, minimize }).body;
  expect(print(graph, roots[0])).toBe(minimize);
});

test("any graph reads back with the same value", () => {
  const node = fc.tuple(
    fc.integer({ min: Op.pi, max: Op.max }),
    fc.array(fc.nat(), { minLength: 3 }),
  );
  const binary = fc.tuple(
    fc.integer({ min: Op.add, max: Op.sum }),
    fc.array(fc.nat(), { minLength: 3 }),
  );
  const x = [0.7, -1.3];
  fc.assert(
    fc.property(fc.array(fc.oneof(node, binary), { maxLength: 8 }), (nodes) => {
      const graph = new Graph();
      for (const c of [-2, 0.5]) graph.constant(c);
      for (const j of [0, 1]) graph.variable(j);
      for (const [op, picks] of nodes) {
        const arity = op === Op.pi ? 0 : op < Op.add ? 1 : op < Op.choose ? 2 : 3;
        graph.apply(
          op,
          picks.slice(0, arity).map((pick) => pick % graph.size),
        );
      }
      const { linear } = toModel({ variables, minimize: "0" }).body;
      const original = compile({ graph, roots: Int32Array.of(graph.size - 1), linear });
      const expected = original.values(Float64Array.from(x), new Float64Array(0));
      const [found] = valuesAt({ variables, minimize: print(graph, graph.size - 1) }, x);
      if (!Number.isFinite(expected)) expect(Number.isFinite(found)).toBe(false);
      else expect(Math.abs(found - expected)).toBeLessThan(1e-12 * (1 + Math.abs(expected)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("a graph that is exponentially long as text is cut short", () => {
  const graph = new Graph();
  let node = graph.variable(0);
  for (let k = 0; k < 20_000; k++) node = graph.binary(Op.multiply, node, node);
  expect(print(graph, node, 12)).toBe("x*x*(x*x)*(…");
});
