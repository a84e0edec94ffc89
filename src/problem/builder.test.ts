import { expect, test } from "vitest";
import { ProblemBuilder } from "./builder.ts";
import { formula, sum } from "./formula.ts";
import { toModel } from "./problem.ts";
import { valuesAt } from "./test-problems.ts";

function chain(n) {
  const problem = new ProblemBuilder();
  const x = problem.variables("x", n, (i) => ({ start: i, lower: -i }));
  problem.maximize(sum(x.map((xi, i) => formula`(${xi} - ${i})^2`)));
  problem.constraints("link", n - 1, (i) => formula`-1/3 <= ${x[i + 1]} - ${x[i]} <= 2`);
  return { problem, x };
}

test("a loop gives the problem that its formulas spell out", () => {
  const model = toModel(chain(3).problem);
  expect(model.sense).toBe("maximize");
  expect([...model.start]).toEqual([0, 1, 2]);
  expect(model.variables.names).toEqual(["x[0]", "x[1]", "x[2]"]);
  expect([...model.constraints.lower, ...model.constraints.upper]).toEqual([-1 / 3, -1 / 3, 2, 2]);
  expect(valuesAt(model, [1, 3, 7])).toEqual([2, 4, 1 + 4 + 25]);
});

test("the graph grows in proportion to the model", () => {
  const size = (n) => toModel(chain(n).problem).body.graph.size;
  expect(size(20_000)).toBeLessThan(2.01 * size(10_000));
});

test("values act as if in parentheses, and constant formulas as numbers", () => {
  const { problem, x } = chain(2);
  const third = formula`1/${3}`;
  problem.minimize(
    formula`${-2}^2 - ${formula`${x[0]} - ${x[1]}`}*${sum([])} + ${sum([1, third])}*3`,
  );
  const row = problem.constraint("c", formula`2*${formula`${x[0]} + 1`} >= -${third}`);
  problem.constraint("constant", formula`${third} <= 1`);
  expect(valuesAt(problem, [5, 7])).toEqual([2, 12, 1 / 3, 8]);
  expect(toModel(problem).constraints.lower[row]).toBe(-1 / 3);
});

test("a shared formula is stored once, however deep", () => {
  const problem = new ProblemBuilder();
  let mean = problem.variable("x");
  for (let k = 0; k < 20_000; k++) mean = formula`(${mean} + ${mean})/2`;
  problem.minimize(mean);
  expect(toModel(problem).body.graph.size).toBe(1 + 3 * 20_000);
  expect(valuesAt(problem, [3])[0]).toBeCloseTo(3, 14);
});

test("one template serves several problems", () => {
  const [first, second] = [chain(2), chain(5)];
  for (const { problem, x } of [first, second, first]) {
    const row = problem.constraint(
      `c${toModel(problem).constraints.lower.length}`,
      formula`${x[0]} <= 9`,
    );
    expect(toModel(problem).constraints.upper[row]).toBe(9);
  }
});

test("a model is not changed by later additions", () => {
  const { problem } = chain(2);
  const model = toModel(problem);
  problem.constraint("more", formula`${problem.variable("z")} == 1`);
  expect([model.variables.names.length, ...valuesAt(model, [1, 3])]).toEqual([2, 2, 5]);
});

test("names follow the order of creation, also from inside a family's callback", () => {
  const problem = new ProblemBuilder();
  const x = problem.variables("x", 2, (i) => (problem.variable(`y${i}`), {}));
  problem.minimize(sum(x));
  expect(toModel(problem).variables.names).toEqual(["y0", "x[0]", "y1", "x[1]"]);
  expect(x.map(({ index }) => index)).toEqual([1, 3]);
});

test.each([
  [(p) => p.variable("x[1]"), /Two variables are named "x\[1\]"/],
  [(p) => p.variables("x", 1), /Two variables are named "x\[0\]"/],
  [(p) => [p.variable("y[2]"), p.variables("y", 3)], /Two variables are named "y\[2\]"/],
  [(p) => p.variable({ lower: 0 }), /first argument must be its name/],
  [(p) => p.variables("y", 2.5), /whole number/],
  [(p) => p.variables("y", 1e9), /at most 10000000 variables/],
  [(p) => p.variables("y", 2, (i) => ({ start: 1 / (1 - i) })), /^Variable "y\[1\]": "start"/],
  [(p, x) => p.constraint("c", x[0]), /"c" must be a formula.*not an expression/],
  [(p) => p.constraint("c", "x <= 1"), /not the text/],
  [(p, x) => p.minimize(formula`${x[0]} <= 1`), /not a constraint/],
  [(p) => p.minimize(chain(1).x[0]), /another problem/],
  [(_, x) => formula`${x[0]} + ${chain(1).x[0]}`, /another problem/],
  [(_, x) => formula`1 + ${x[2]}`, /index out of range\?\n {2}1 \+ □\n {6}\^/],
  [(_, x) => sum([x[0], NaN]), /term 1 is NaN/],
  [() => formula`x + 1`, /write \$\{x\}/],
  [(_, x) => `${x[0]} + 1`, /plain strings cannot hold a formula/],
  [() => formula("1"), /template tag/],
])("a slip is explained: %s", (slip, message) => {
  const { problem, x } = chain(2);
  expect(() => slip(problem, x)).toThrow(message);
});
