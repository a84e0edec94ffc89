// The built command, with real workers.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { scratchFolder } from "../test-command.ts";
import { mockPeer, saboteur } from "./test-mocks.ts";

const file = scratchFolder();
const soon = { timeout: 100_000, interval: 20 };

function problem(name, minimize, subjectTo = ["x <= 1"]) {
  return file(name, JSON.stringify({ variables: { x: { start: 0.5 } }, minimize, subjectTo }));
}

function start(args, env = {}) {
  const jobs = args.includes("--merge") ? [] : ["-j", "1"]; // So that rows come in order.
  const child = spawn(process.execPath, [file("cli/one-phase.cjs"), "bench", ...jobs, ...args], {
    env: { ...process.env, NODE_OPTIONS: `--require "${file("saboteur.cjs")}"`, ...env },
  });
  const printed = { output: "", errors: "" };
  child.stdout.on("data", (text) => (printed.output += text));
  child.stderr.on("data", (text) => (printed.errors += text));
  return { child, ended: once(child, "close").then(([status]) => ({ status, ...printed })) };
}

const bench = (...args) => start(args).ended;
const text = (path) => fs.readFileSync(path, "utf8");
const rowsIn = (path) => text(path).trimEnd().split("\n").map(JSON.parse);
const withoutTimes = (path) =>
  rowsIn(path)
    .map((row) => JSON.stringify({ ...row, seconds: 0 }))
    .sort();

function isAlive(pid) {
  const state = spawn("ps", ["-o", "stat=", "-p", pid]);
  let output = "";
  state.stdout.on("data", (text) => (output += text));
  return once(state, "close").then(() => /^\s*[^Z\s]/.test(output));
}

beforeAll(() => {
  execFileSync(process.execPath, ["scripts/build.js", "--out", file(""), "--no-types"]);
  file("saboteur.cjs", saboteur);
}, soon.timeout);

describe.skipIf(process.platform === "win32").concurrent("a sweep", () => {
  const study = [file("set"), "--method", "one-phase,barrier", "--grid", "maxCorrections=1,3"];
  let unbroken;

  beforeAll(async () => {
    fs.mkdirSync(file("set"));
    problem("set/a.json", "(x - 2)^2");
    problem("set/b.json", "x", ["x^2 <= 1", "x >= 2"]);
    problem("set/c.json", "x^2 + tanh(x)");
    problem("set/d.json", "x^2", ["x == 3"]);
    file("set/notes.txt", "not a problem");
    unbroken = await bench(...study, "-j", "2", "--out", file("unbroken.jsonl"));
  }, soon.timeout);

  test("has a verified row for each problem, method and point of the grid", () => {
    expect([unbroken.status, unbroken.errors]).toEqual([0, ""]);
    expect(unbroken.output).toMatch(/^solver +optimal +infeasible +refused +iterations\n/);
    expect(unbroken.output).toMatch(/\nbarrier maxCorrections=3 +2 +1 +1 /);
    expect(unbroken.output).toMatch(/\none-phase maxCorrections=1 +3 +1 +0 /);
    const rows = rowsIn(file("unbroken.jsonl"));
    expect(rows).toHaveLength(16);
    expect(rows).toContainEqual(
      expect.objectContaining({
        ...{ formatVersion: 1, problem: "d", solver: "one-phase", status: "optimal" },
        options: { preset: "practical", maxCorrections: 3, timeLimit: 300 },
        objective: expect.closeTo(9, 4),
        verifiedTolerance: expect.closeTo(0, 5),
        version: expect.stringMatching(/^\d+\.\d+/),
      }),
    );
  });

  test("killed in a solve and in a line, stopped, and resumed, gives the same rows", async () => {
    const [out, GATE] = [file("killed.jsonl"), file("gate")];
    async function interrupt(signal) {
      const { child, ended } = start([...study, "--out", out], { GATE });
      const worker = await vi.waitFor(() => /\d+/.exec(text(`${GATE}.waiting`))[0], soon);
      child.kill(signal);
      await once(child, "exit");
      file("gate", "");
      await vi.waitFor(async () => expect(await isAlive(worker)).toBe(false), soon);
      for (const path of [GATE, `${GATE}.waiting`]) fs.rmSync(path);
      expect(rowsIn(out)).toHaveLength(8);
      return ended;
    }
    await interrupt("SIGKILL");
    fs.truncateSync(out, fs.statSync(out).size - 30);
    const stopped = await interrupt("SIGINT");
    expect(stopped.status).toBe(1);
    expect(stopped.errors).toMatch(/cut short.*has 7 of the 16 rows.*Stopped after 8 of the 16/s);

    const before = text(out);
    expect((await bench(...study, "--out", out)).output).toBe(unbroken.output);
    expect(text(out).startsWith(before)).toBe(true);
    expect(withoutTimes(out)).toEqual(withoutTimes(file("unbroken.jsonl")));
  });

  test("in three shards, merged, gives the same rows", async () => {
    const shards = [1, 2, 3].map((i) => file(`shard-${i}.jsonl`));
    await Promise.all(
      shards.map((out, k) => bench(...study, "--shard", `${k + 1}/3`, "--out", out)),
    );
    expect(shards.flatMap(rowsIn)).toHaveLength(16);
    const [csv, report, out] = ["m.csv", "m.html", "merged.jsonl"].map((name) => file(name));
    const flags = ["--out", out, "--csv", csv, "--report", report];
    const merged = await bench("--merge", ...shards, shards[0], ...flags);
    expect(merged).toEqual(unbroken);
    expect(withoutTimes(out)).toEqual(withoutTimes(file("unbroken.jsonl")));
    expect(text(csv).trimEnd().split("\r\n")).toHaveLength(17);
    expect(text(report)).toContain("iterations, as a multiple of the best");
  });

  test("loses only its own row to a solve that dies or hangs, or to a bad file", async () => {
    const files = [
      problem("1.json", "acosh(x + 9)"),
      problem("2.json", "asinh(x)"),
      file("3.json", "{"),
      problem("4.json", "x^2"),
    ];
    const out = file("faults.jsonl");
    const { status, errors } = await bench(...files, "--time-limit", "4", "--out", out);
    expect(rowsIn(out)).toMatchObject([
      { status: "crashed", message: "The worker broke down while solving: SIGKILL." },
      { status: "hung", message: expect.stringContaining("still solving after 9 seconds") },
      { status: "error" },
      { status: "optimal" },
    ]);
    expect([status, errors]).toEqual([2, expect.stringContaining("3.json: ")]);
  });

  test("checks a peer's answers, and survives its faults", async () => {
    const [peer, pidFile, out] = [file("my peer", mockPeer), file("pid"), file("peers.jsonl")];
    fs.chmodSync(peer, 0o755);
    const modes = ["mode='is right'", "wrong", "denies", "limit", "garbled", "dies"];
    const peers = [...modes, `hangs "${pidFile}"`].flatMap((mode) => [
      "--peer",
      `mock="${peer}" ${mode}`,
    ]);
    const { output } = await bench(file("set/a.json"), ...peers, "--time-limit", "6", "--out", out);
    expect(rowsIn(out).slice(1)).toMatchObject([
      {
        status: "optimal",
        verifiedTolerance: 0,
        objective: 1,
        iterations: 17,
        peerVersion: "3.14.1",
      },
      { status: "optimal", verifiedTolerance: expect.closeTo(3, 6), objective: 2.25 },
      { status: "infeasible", verifiedTolerance: null },
      { status: "iteration-limit", violation: 2 },
      { status: "crashed", message: expect.stringContaining(".sol file is wrong: line 1") },
      { status: "crashed", message: expect.stringContaining("(exit status 3). out of memory") },
      { status: "time-limit" },
    ]);
    expect(output).toMatch(/^solver +optimal +unverified /);
    expect(output).toMatch(/\nmock mode=is right +1 +0 .*\nmock wrong +0 +1 /s);
    expect(await isAlive(text(pidFile).trim())).toBe(false);
  });

  test("of experiments shares its solves, and writes the figures", async () => {
    const count = 101;
    const names = Array.from({ length: count }, (_, j) => `x${j}`);
    const chain = {
      variables: Object.fromEntries(names.map((name) => [name, { lower: 0 }])),
      minimize: names.join(" + "),
      subjectTo: names.map((name) => `${name} == 0.5`),
    };
    const [out, figures] = [file("experiments.jsonl"), file("figures")];
    const { status, output } = await bench(
      ...[file("wide.json", JSON.stringify(chain)), file("set/a.json"), "--out", out],
      ...["--experiment", "line-search,comparison,infeasible", "--figures", figures],
    );
    expect(status).toBe(0);
    expect(rowsIn(out).map((row) => [row.options.lineSearch, row.variant, row.status])).toEqual([
      [undefined, undefined, "optimal"],
      ["barrier", undefined, "optimal"],
      ["none", undefined, "optimal"],
      [undefined, "shifted", "infeasible"],
    ]);
    expect(output).toMatch(/\nKKT +1 +201 +191\n.*\nprimal infeasible +1 +44 +38\n/s);
    expect(fs.readdirSync(figures)).toEqual([1, 3, 4].map((k) => `hinder-ye-figure-${k}.svg`));
  });
});
