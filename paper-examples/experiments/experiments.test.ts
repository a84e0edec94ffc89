import { expect, test } from "vitest";
import { toModel } from "../../src/problem/problem.ts";
import { rowWith } from "../../src/report/sweep/test-rows.ts";
import { completeOptions } from "../../src/solver/options.ts";
import { Run } from "../../src/solver/run.ts";
import { engineOf, solve } from "../../src/solver/solve.ts";
import { iterates, multipliers } from "./haeser-hinder-ye.ts";
import { comparison, infeasible } from "./hinder-ye.ts";
import { interior } from "./strict-interior.ts";
import { shifted, tightened, variants } from "./variants.ts";

const variables = { x: { lower: 0 }, y: { lower: 0 } };
const lp = (...subjectTo) => toModel({ variables, minimize: "x + 2*y", subjectTo });
const column = ({ rows }, k) => rows.map((row) => row[k]);
const entrant = (label, common, rows) => ({
  label,
  rows: rows.map((fields) => rowWith({ iterations: 10, ...common, ...fields })),
});

test("the shift adds 1 to each constraint, and leaves the bounds alone", () => {
  const { x } = solve(shifted(lp("x + y == 10/3")));
  expect(x).toEqual([expect.closeTo(7 / 3, 4), expect.closeTo(0, 4)]);
  expect(solve(shifted(lp("x + y <= 0.5"))).status).toBe("infeasible");
});

test.each([
  ["yes", ["x + y == 1", "x <= 0.5"]],
  ["no", ["x + y == 0"]],
  ["no", ["x + y <= 1", "x + y >= 1"]],
])("a strict interior: %s for %j", (answer, rows) => {
  const [{ options }] = interior.contenders({ presets: [], peers: [] });
  const { status, violation, objective } = solve(tightened(lp(...rows)), options);
  expect(objective).toBe(0);
  const { tables } = interior.present(
    [entrant("", {}, [{ problem: "AFIRO", status, violation }])],
    1e-4,
  );
  expect(tables[0].rows).toEqual([["AFIRO", answer, "yes"]]);
});

test("a failure or an unverified claim decides nothing about the interior", () => {
  const rows = [{ status: "iteration-limit" }, { status: "infeasible", verifiedTolerance: null }];
  const [table] = interior.present([entrant("", { violation: 1e-4 }, rows)], 1e-4).tables;
  expect(column(table, 1)).toEqual(["undecided", "undecided"]);
});

test("Tables 2 to 4 count as the paper does", () => {
  const pairs = [
    [{ objective: 100 }, { objective: 109 }],
    [{ objective: 0 }, { objective: 0.2 }],
    [{ objective: 0, sense: "maximize" }, { objective: 1 }],
    [{ objective: 5 }, { objective: 1, verifiedTolerance: 1 }],
    [{ status: "infeasible" }, { status: "numerical-failure", iterations: undefined }],
    [{ status: "iteration-limit" }, { status: "unbounded" }],
    [{ status: "numerical-failure" }, { status: "time-limit" }],
  ];
  const entrants = [
    entrant(
      "ours",
      {},
      pairs.map(([ours]) => ours),
    ),
    entrant(
      "peer",
      { arguments: [] },
      pairs.map(([, theirs]) => theirs),
    ),
  ];
  const [two, three, four, figure] = comparison.present(entrants, 1e-4).tables;
  expect(column(two, 1)).toEqual([1, 2, 1, 4, 1, 1, 1]);
  expect([column(three, 1), column(three, 2)]).toEqual([
    [4, 0, 1, 2, 0, 0, 0],
    [4, 1, 0, 2, 1, 0, 0],
  ]);
  expect([column(four, 1), column(four, 2)]).toEqual([
    [0, 1, 0, 1, 2],
    [1, 0, 1, 0, 2],
  ]);
  expect(figure.caption).toContain("Problems: 6.");
  expect(infeasible.present(entrants, 1e-4).tables[1].caption).toContain("Problems: 1.");
});

test("without an interior, the stand-in's multipliers blow up and Algorithm 1's do not", () => {
  const contenders = multipliers.contenders();
  const entrants = contenders.map(({ label, variant, options }) => {
    const settings = completeOptions(options);
    const { engine, observe } = variants[variant];
    const run = new Run(lp("x + y == 0"), settings, { ...engineOf(settings), ...engine });
    const history = {};
    while (run.step()) {
      for (const [name, value] of Object.entries(observe(run))) (history[name] ??= []).push(value);
    }
    return entrant(label, { variant }, [{ status: run.result().status, history }]);
  });
  const [table] = multipliers.present(entrants, 1e-4).tables;
  expect(table.rows[0].slice(1)).toEqual([1, 1, 1, 1]);
  expect(table.rows.at(-1).slice(1, 4)).toEqual([0, 0, 1]);
  expect(Object.keys(iterates.present(entrants, 1e-4).figures)).toHaveLength(4);
});
