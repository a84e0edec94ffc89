import { expect, test } from "vitest";
import { comparisonOf } from "./comparison.ts";
import { csvOf } from "./csv.ts";
import { outcomeTable } from "./outcomes.ts";
import { parseRow } from "./parse-row.ts";
import { costs, sweepPage } from "./profiles.ts";
import { succeeds } from "./row.ts";
import { rowWith } from "./test-rows.ts";

const peer = { solver: "peer", arguments: ["tol=1"] };
const rows = [
  rowWith({ problem: "a", iterations: 0 }),
  rowWith({ problem: "b", iterations: 8 }),
  rowWith({ problem: "c", iterations: 5, status: "iteration-limit" }),
  rowWith({ problem: "only ours", iterations: 5 }),
  rowWith({ ...peer, problem: "a", iterations: 3 }),
  rowWith({ ...peer, problem: "b", iterations: 15, verifiedTolerance: 1e-3 }),
  rowWith({ ...peer, problem: "c", iterations: 9, status: "infeasible", verifiedTolerance: null }),
];

test("outcomes are counted on the problems that all have run, at the tolerance asked for", () => {
  const comparison = comparisonOf(rows);
  expect(comparison.incomplete).toBe(1);
  expect(outcomeTable(comparison, 1e-4)).toMatchObject({
    columns: ["solver", "optimal", "unverified", "iteration-limit", "iterations"],
    rows: [
      ["one-phase", 2, 0, 1, "0.0"],
      ["peer", 1, 2, 0, "3.0"],
    ],
  });
  expect(outcomeTable(comparison, Infinity).rows).toEqual([
    ["one-phase", 2, 0, 1, "2.0"],
    ["peer", 2, 1, 0, "7.0"],
  ]);
});

test("a profile charges at least one iteration, and ∞ for a failure or an unverified claim", () => {
  const all = comparisonOf(rows).entrants.map((own) =>
    costs(own.rows, "iterations", (row) => succeeds(row, 1e-4)),
  );
  expect(all).toEqual([
    [1, 8, Infinity],
    [3, Infinity, Infinity],
  ]);
});

test("labels show just what sets solvers apart", () => {
  const given = [
    { options: { beta1: 0.1, maxIterations: 10 } },
    { options: { beta1: 0.1, maxIterations: 9 } },
    { options: { beta1: 0.1, maxIterations: 9 }, tag: "mine" },
    peer,
  ];
  expect(comparisonOf(given.map(rowWith)).entrants.map(({ label }) => label)).toEqual([
    "one-phase maxIterations=9",
    "one-phase maxIterations=10",
    "one-phase mine maxIterations=9",
    "peer",
  ]);
});

test.each([
  ["=1+1", `"'=1+1"`],
  ["+1", `"'+1"`],
  ["-1", `"'-1"`],
  ["@SUM(A1)", `"'@SUM(A1)"`],
  ["\t=1", `"'\t=1"`],
  ['a,"b";=1\n', '"a,""b"";=1\n"'],
  ["__proto__", "__proto__"],
  ["問題", '"問題"'],
])("the name %j stays text in CSV, and a number stays a number", (name, cell) => {
  const options = Object.fromEntries([[name, 1]]);
  const [header, line] = csvOf([rowWith({ problem: name, options, objective: -2 })], 1).split(
    "\r\n",
  );
  expect(header.endsWith(`,${cell}`)).toBe(true);
  expect(line.startsWith(`${cell},one-phase,optimal,optimal,,-2,`)).toBe(true);
});

test("the page has a profile for each measure that is known, and names stay text", () => {
  const name = "</script><b>";
  const named = rows.map((row) => ({
    ...row,
    problem: name + row.problem,
    solver: name + row.solver,
  }));
  const html = sweepPage(comparisonOf(named), 1e-4);
  expect(html.match(/\w+(?=, as a multiple of the best<)/g)).toEqual(["iterations"]);
  expect(html).toContain("&lt;/script&gt;&lt;b&gt;a");
  expect(html).not.toMatch(/<\/?script|<b>|(src|href)="http/);
});

test("a row is read back, and a wrong field is named", () => {
  expect(parseRow(JSON.stringify(rows[6]), "line 1")).toEqual(rows[6]);
  const wrong = JSON.stringify({ ...rows[0], iterations: "3" });
  expect(() => parseRow(wrong, "line 4")).toThrow(/^line 4 .* "iterations" is missing or wrong/);
});
