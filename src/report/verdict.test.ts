import { expect, test } from "vitest";
import { toModel } from "../problem/problem.ts";
import { solve } from "../solver/solve.ts";
import { tableHeading, tableRow } from "./table.ts";
import { verdict } from "./verdict.ts";

const variables = { x: { lower: 0 }, y: { lower: 0 } };

function verdictOn(problem, options) {
  const model = toModel({ variables, ...problem });
  return verdict(solve(model, options), model);
}

test.each([
  [{ minimize: "x/2 - -sqrt(4)*y", subjectTo: ["x + y >= 1"] }, /^Optimal.*\n.*optimum is global/],
  [{ minimize: "x + y", subjectTo: ["x*y >= 1"] }, /^Optimal.*\nThis claim is local/],
  [{ minimize: "x + y + 1/(x + 1)" }, /^Optimal.*\nThis claim is local/],
  [{ minimize: "x^2", subjectTo: ["x + y <= -1"] }, /^Infeasible.*\nThese constraints are linear/],
  [{ subjectTo: ["exp(x) + y <= 0"] }, /^Infeasible.*\nThis claim is local/],
  [{ subjectTo: ["2 <= sin(x) <= 1"] }, /^Infeasible.*\nThis holds whatever the start/],
  [{ maximize: "x + y" }, /^Unbounded.*\nThis is evidence and not proof/],
])("says how far the claim reaches for %j", (problem, opening) => {
  expect(verdictOn(problem)).toMatch(opening);
});

test("an infeasible problem's certificate is listed by name", () => {
  const text = verdictOn({ subjectTo: { debt: "x + y <= -1" } });
  expect(text).toMatch(/debt +upper +0.333/);
  expect(text).toMatch(/y +lower bound +0.333/);
});

test("a limit makes no claim, and a long list is cut", () => {
  const many = Object.fromEntries(Array.from({ length: 30 }, (_, j) => [`v${j}`, { lower: 1 }]));
  const text = verdictOn({ variables: many, minimize: "v0^4" }, { maxIterations: 1 });
  expect(text).toMatch(/^Not solved[^]+not known to be optimal[^]+and 20 more/);
});

test("the table's cells stand under their titles", () => {
  const record = { iteration: 12, inner: 1, kind: "aggressive", accepted: false, note: "why" };
  const figures = { mu: 0.1, objective: -1234.5, violation: 0, dualResidual: 2e-11 };
  expect([
    tableHeading(),
    tableRow({ ...record, ...figures, delta: 0, alphaP: 0.5, alphaD: 1 }),
  ]).toEqual([
    "iter  step                 μ       objective  violation     ‖∇L‖        δ      α_P      α_D",
    "  12  aggressive     1.0e-01  -1.2345000e+03    0.0e+00  2.0e-11        0  5.0e-01        1  failed: why",
  ]);
});
