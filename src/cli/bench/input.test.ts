// What bench does before any worker starts.
import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { rowKey } from "../../report/sweep/row.ts";
import { Arguments } from "../arguments.ts";
import * as terminal from "../terminal.ts";
import { runCommand, scratchFolder } from "../test-command.ts";
import { command } from "./command.ts";
import { studyPlan } from "./plan.ts";
import { Results } from "./results-file.ts";
import { shardTest } from "./sweep.ts";
import { rowOf } from "./task.ts";

const file = scratchFolder();
const box = "examples/box.json";
const tasksOf = async (...args) => (await studyPlan(new Arguments(args, command.flags))).tasks;

test.each([
  [[], "Name problem files or folders"],
  [["missing"], "missing: there is no such file"],
  [["src/cli/bench"], "holds no .nl, .mps or .json file"],
  [["-"], "a sweep needs files that it can read again"],
  [[box, "--grid", "beta=1,2"], 'no option "beta". Did you mean "beta1"?'],
  [[box, "--grid", "beta1"], 'A grid needs name=value,value,… and not "beta1"'],
  [[box, "--grid", "beta3=0.1,7"], "beta3 must be a number in (0, 1), not 7"],
  [[box, "--grid", "beta3=0.1,"], 'beta3 must be a number in (0, 1), not ""'],
  [[box, "--grid", "beta3=0.1", "--grid", "beta3=0.2"], "beta3 has two lists"],
  [[box, "--method", "one-phase,barier"], 'Did you mean "barrier"?'],
  [[box, "--peer", "no-such-solver tol=1"], 'no program "no-such-solver" on the PATH'],
  [[box, "--peer", "a 'b"], "a quote that is not closed"],
  [[box, "--shard", "0/3", "--out", file("s")], "i from 1 to N"],
  [[box, "--shard", "1/3"], "--shard needs --out"],
  [[box, "--jobs", "0"], "--jobs needs a whole number"],
  [[box, "--max-size", "3"], "No problem is left"],
  [[box, "--csv", box], "--csv needs the name of a file to write"],
  [[box, "--csv", file("x"), "--out", file("x")], "need different files"],
  [[box, "--report", file("missing/x.html")], "no such file or folder"],
  [[box, "--verify-tolerance", "2"], "needs a number in (0, 1)"],
  [[box, "--experiment", "interor"], 'Did you mean "interior"?'],
  [[box, "--experiment", "comparison"], "It takes problems with more than 100 variables"],
  [["--merge", box], "line 1 is not a row"],
  [["--merge", file("v2", '{"formatVersion":2}\n')], "this release reads only 1"],
  [["--merge", box, "--grid", "beta1=1"], "takes no --grid"],
])("refuses %j", async (args, message) => {
  const { status, errors } = await runCommand("bench", ...args);
  expect([status, errors]).toEqual([2, expect.stringContaining(message)]);
});

test.each(["notes with no line end", '{"formatVersion":1,"status":"optimal"}\n{"formatV'])(
  "--out leaves alone a file that holds something else",
  async (content) => {
    const { status } = await runCommand("bench", box, "--out", file("precious", content));
    expect([status, readFileSync(file("precious"), "utf8")]).toEqual([2, content]);
  },
);

test("a grid is the product of its axes, without its impossible corners", async () => {
  const complain = vi.spyOn(terminal, "complain").mockImplementation(() => undefined);
  const tasks = await tasksOf(box, "--grid", "beta1=0.1, 0.01,1e-2 × beta2=0.05,0.5");
  const points = tasks.map(({ options }) => `${options.beta1} ${options.beta2}`);
  expect(points).toEqual(["0.1 0.5", "0.01 0.05", "0.01 0.5"]);
  expect(complain.mock.calls).toEqual([[expect.stringMatching(/^beta1=0.1 beta2=0.05 is left/)]]);
  complain.mockRestore();
});

test("a solve is known by content and options, not by paths or the order of flags", async () => {
  const keyOf = async (...args) => rowKey((await tasksOf(...args))[0]);
  const [a, b] = ["--set=beta3=0.1", "--set=beta4=0.3"];
  const key = await keyOf(box, a, b);
  expect(await keyOf(file("box.json", readFileSync(box)), b, a)).toBe(key);
  expect(await keyOf(file("box.json", `${readFileSync(box)} `), a, b)).not.toBe(key);
  expect(await keyOf(box, a)).not.toBe(key);
  expect(await keyOf(box, a, b, "--tag", "mine")).not.toBe(key);
});

test("shards divide the solves evenly, each to exactly one", async () => {
  const values = Array.from({ length: 300 }, (_, k) => k + 1);
  const tasks = await tasksOf(box, "--grid", `maxCorrections=${values}`);
  const shards = [1, 2, 3].map((i) => tasks.filter(shardTest(`${i}/3`)));
  expect([shards.flat().length, new Set(shards.flat()).size]).toEqual([300, 300]);
  for (const shard of shards) expect(shard.length).toBeGreaterThan(60);
});

test("a results file cut at any byte resumes with exactly its whole rows", async () => {
  const complain = vi.spyOn(terminal, "complain").mockImplementation(() => undefined);
  const tasks = await tasksOf(box, "--grid", "timeLimit=1,Infinity");
  const rows = tasks.map((task) => rowOf(task, { status: "refused", message: "μ ≤ 0" }));
  const whole = Buffer.from(rows.map((row) => `${JSON.stringify(row)}\n`).join(""));
  for (let length = 0; length <= whole.length; length++) {
    const results = await Results.open(file("cut.jsonl", whole.subarray(0, length)));
    for (const row of rows) await results.add(row);
    expect(readFileSync(file("cut.jsonl"), "utf8")).toBe(whole.toString());
  }
  complain.mockRestore();
});
