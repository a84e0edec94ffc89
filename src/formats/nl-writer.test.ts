import { expect, test } from "vitest";
import { mathFunctions } from "../expression/parse-vocabulary.ts";
import { Graph, Op } from "../expression/graph.ts";
import { toModel } from "../problem/problem.ts";
import { writeNl } from "./nl-writer.ts";
import { readProblem } from "./read-problem.ts";
import { contentOf, jsonText, mpsText, nlText } from "./test-files.ts";

const rewritten = (model) => readProblem(writeNl(model));

test.each([nlText, mpsText, jsonText])(
  "a written file reads back as the same problem (%#)",
  (text) => {
    const model = readProblem(text);
    expect(contentOf(rewritten(model), [2, 3, 4])).toEqual(contentOf(model, [2, 3, 4]));
    expect(rewritten(model).startDuals).toEqual(model.startDuals);
  },
);

test("every function and operator keeps its value", () => {
  const calls = [...mathFunctions].map(
    ([name, { arity }]) => `${name}(${arity === 1 ? "x + y" : "x, y"})`,
  );
  const conditions = ["x < y", "x >= y", "x != y", "x < 0 || y > 1 && !(x == y)", "x"];
  const formulas = [...calls, ...conditions.map((c) => `(${c} ? x : pi) + (${c})`), "-x % y / 3"];
  const subjectTo = formulas.map((formula) => `${formula} <= 1`);
  const model = toModel({ variables: { x: {}, y: {} }, subjectTo });
  const copy = rewritten(model);
  for (const x of [-2.75, -0.75, 0, 0.25, 1.25]) {
    const close = (value) => (Number.isFinite(value) ? expect.closeTo(value, 13) : value);
    expect(contentOf(copy, [x, 0.25]).c).toEqual(contentOf(model, [x, 0.25]).c.map(close));
  }
});

test("the header and the Jacobian count the variables behind a defined variable", () => {
  const lines = writeNl(readProblem(nlText)).replace(/\t#.*/g, "").split("\n");
  expect([1, 2, 4, 7, 9].map((k) => lines[k].trim())).toEqual([
    "3 2 1 1 0",
    "1 1",
    "2 2 2",
    "5 3",
    "1 0 0 0 0",
  ]);
  expect(lines.join(" ")).toContain("k2 2 4 J0 2 0 0 1 0 J1 3 0 1 1 2 2 -1 G0 3");
});

test("a shared node is written once, however deep the sharing", () => {
  const model = toModel({ variables: { x: {} }, minimize: "x" });
  const graph = new Graph();
  let node = graph.variable(0);
  for (let k = 0; k < 60; k++) node = graph.binary(Op.add, node, node);
  const doubled = { ...model, body: { ...model.body, graph, roots: Int32Array.of(node) } };
  expect(contentOf(rewritten(doubled), [1]).f).toBe(2 ** 60);
});
