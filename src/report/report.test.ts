import { expect, test } from "vitest";
import { InputError } from "../input-error.ts";
import { toModel } from "../problem/problem.ts";
import { solve } from "../solver/solve.ts";
import { report } from "./report.ts";
import { Plane } from "./run/plane.ts";
import { positions } from "./run/trace.ts";

const problem = {
  variables: { x: { start: 3 }, fixed: { lower: 2, upper: 2 }, y: { start: 3, lower: -1 } },
  minimize: "(x - fixed)^2 + (y - 1)^2",
  subjectTo: { parabola: "y >= x^2", line: "x + y == 2" },
};
const single = { variables: { x: { start: 0.1 } }, minimize: "x^4 - x^2", subjectTo: ["x <= 2"] };

const chartsOf = (html) =>
  Array.from(html.matchAll(/<figure><svg[^>]* aria-label="([^"]*)"/g), (m) => m[1]);

test("a run's page has its verdict and every chart, and loads nothing", async () => {
  const html = await report([{ problem, options: { preset: "paper" } }]);
  expect(html).toContain("Optimal.");
  expect(chartsOf(html)).toEqual(
    expect.arrayContaining([
      "μ and the residuals",
      "The whole path",
      "The band of Sy/μ",
      "Multipliers",
      "Primal step size",
      "Dual step size",
    ]),
  );
  for (const label of ["β₁ = 0.01", "aggressive", "stabilization", "feasible"])
    expect(html).toContain(`>${label}<`);
  expect(html).not.toMatch(/NaN|undefined|<script|\bsrc=|url\(|href="(?!data:)/);
});

test("runs of one problem share their charts", async () => {
  const html = await report([
    { problem: single, label: "first" },
    { problem: single, options: { method: "naive" } },
  ]);
  const band = html.split("<figure>").find((figure) => figure.includes("The band of"));
  expect(band).toMatch(/>first<.*method=naive</);
  expect(chartsOf(html)).toContain("Shift of the factorisation");
  expect(chartsOf(html)).not.toContain("The whole path");
});

test("the drift is drawn only when it is measured", async () => {
  expect(chartsOf(await report([{ problem: single }]))).not.toContain("Local error");
  const html = await report([{ problem: single, options: { digits: 25 }, drift: true }]);
  expect(chartsOf(html)).toEqual(expect.arrayContaining(["Local error", "Accumulated error"]));
  expect(html).toContain("replayed in 25 digits");
});

test.each([
  [
    "infeasible",
    { ...single, subjectTo: { low: "x <= 0", high: "x >= 1" } },
    {},
    /Infeasible[^]*high +lower/,
  ],
  ["unbounded", { variables: { x: {}, y: {} }, minimize: "x + y^2" }, {}, /Unbounded/],
  ["crossed", { variables: { x: { lower: 1, upper: 0 } }, minimize: "x" }, {}, /Infeasible/],
  [
    "stopped at the start",
    { variables: { x: {}, y: {} }, minimize: "x" },
    { maxIterations: 0 },
    /Not solved/,
  ],
])("a run that is %s has a page", async (_, problem, options, verdict) => {
  const html = await report([{ problem, options }]);
  expect(html).toMatch(verdict);
  expect(html.match(/<svg.*<\/svg>/g)?.join() ?? "").not.toMatch(/NaN|Infinity|⚠/);
});

test("each iterate lies in the set that is drawn for it, and the last is feasible", () => {
  const plane = new Plane(toModel(problem));
  const worst: number[] = [];
  const { x } = solve(problem, {
    onIteration(_, iterate) {
      const { x, s, mu, w } = iterate();
      const rows = plane.rows(x[0], x[2], mu, w);
      rows.forEach((row, i) => expect(row).toBeCloseTo(-s[i], 8));
      worst.push(Math.max(...plane.rows(x[0], x[2], 0)));
    },
  });
  expect(plane.names).toEqual(["x", "y"]);
  expect(worst[0]).toBeCloseTo(6);
  expect(Math.max(...plane.rows(x[0], x[2], 0))).toBeLessThan(1e-5);
});

test("the steps of an iteration end at its number", () => {
  expect(positions([0, 1, 1, 2].map((iteration) => ({ iteration })))).toEqual([0, 0.5, 1, 2]);
});

test("the caller's listener can still stop the solve", async () => {
  const html = await report([{ problem: single, options: { onIteration: () => false } }]);
  expect(html).toContain("without a step");
});

test.each([
  [[], /list of runs/],
  [problem, /list of runs/],
  [[{ problem, option: {} }], /runs\[0\].*"option".*options/],
  [[{ problem, label: 1 }], /runs\[0\].label/],
  [[{ problem, options: { tolerence: 1 } }], /tolerance/],
])("bad runs are refused: %#", async (runs, message) => {
  await expect(report(runs)).rejects.toThrow(InputError);
  await expect(report(runs)).rejects.toThrow(message);
});
