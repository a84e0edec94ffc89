import { readFileSync, truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { limits } from "../formats/limits.ts";
import { declarations } from "../solver/options.ts";
import { runCommand, scratchFolder } from "./test-command.ts";

const file = scratchFolder();
const [box, bakery, can] = ["examples/box.json", "examples/bakery.mps", "examples/can.nl"];
const near = (values) => values.map((value) => expect.closeTo(value, 4));

async function solveJson(...args) {
  const run = await runCommand("solve", "--json", ...args);
  return { ...run, results: run.lines.map((line) => JSON.parse(line)) };
}

describe("--json", () => {
  test("prints one line for each file, in the problem's own names and signs", async () => {
    const packed = file("BAKERY.MPS.GZ", gzipSync(readFileSync(bakery)));
    const { status, results, errors } = await solveJson(box, packed, can);
    expect([status, errors]).toEqual([0, ""]);
    expect(results).toMatchObject([
      { file: box, status: "optimal", x: near([2, 2, 1]), duals: near([0.5]) },
      { objective: expect.closeTo(485, 2), x: near([20, 5, 10]), duals: near([3, 3, 0]) },
      { x: near([Math.sqrt(55 / Math.PI), 6]), variableNames: ["radius", "height"] },
    ]);
    for (const key of ["formatVersion", "iterations", "factorizations", "seconds"]) {
      expect(results[0][key]).toBeGreaterThan(0);
    }
  });

  test("a bad file keeps its line and loses no other's result", async () => {
    const broken = file("broken.json", '{"variables": {');
    const { status, results, errors } = await solveJson(broken, "missing.nl", "examples", box);
    expect(status).toBe(2);
    expect(results.map(({ status }) => status)).toEqual(["error", "error", "error", "optimal"]);
    expect(errors.split("\n")).toEqual([
      expect.stringContaining("broken.json: line 1, column 16: expected a key"),
      "missing.nl: there is no such file or folder",
      "examples: this is a folder, not a file",
    ]);
  });

  test("awkward names stay text", async () => {
    const names = ["__proto__", "</script>", "=1+1"];
    const variables = names.map((name) => `"${name}": {}`).join(", ");
    const minimize = names.map((name, j) => `('${name}' - ${j})^2`).join(" + ");
    const path = file("names.json", `{"variables": {${variables}}, "minimize": "${minimize}"}`);
    const { results } = await solveJson(path);
    expect(results[0]).toMatchObject({ variableNames: names, x: near([0, 1, 2]) });
  });
});

test.each([
  [["examples/disc-and-line.json"], "infeasible", 0],
  [[file("down.json", '{"variables": {"x": {}}, "minimize": "x"}')], "unbounded", 0],
  [[box, "--max-iterations", "1"], "iteration-limit", 1],
  [[box, "--time-limit=1e-9"], "time-limit", 1],
])("%j ends as %s with exit status %d", async (args, outcome, exitStatus) => {
  const { status, results } = await solveJson(...args);
  expect([results[0].status, status]).toEqual([outcome, exitStatus]);
});

describe("for a reader", () => {
  test("the table comes before the verdict, unless --quiet", async () => {
    const { output } = await runCommand("solve", box, "--set", "beta1=0.005");
    expect(output).toMatch(
      /^examples.box.json: maximise over 3 variables with 1 constraint; .*beta1=0.005\n/,
    );
    expect(output).toMatch(/iter +step +μ +objective[^]+start[^]+aggressive[^]+\nOptimal\./);
    expect((await runCommand("solve", box, "-q")).output).not.toContain("aggressive");
  });

  test("a name cannot send control codes to the terminal", async () => {
    const text = readFileSync(bakery, "utf8").replaceAll("CAKE", "\x1b[2J");
    const { output } = await runCommand("solve", file("escape.mps", text), "-q");
    expect(output).toContain("\ufffd[2J");
  });

  test("--help lists every option", async () => {
    const { status, output } = await runCommand("solve", "--help");
    expect(status).toBe(0);
    for (const name of Object.keys(declarations)) expect(output).toContain(`\n  ${name} `);
    expect((await runCommand("--help")).output).toMatch(/\n {2}solve +Solve/);
  });
});

describe("--options", () => {
  const lines = "# A study\nbeta1 = 5D-3\t# β₁\n\npreset\t'paper'\nmaxIterations: 1\n";
  const json = '{"beta1": 0.005, "preset": "paper", "maxIterations": 1}';

  test.each([
    ["lines", lines],
    ["JSON", json],
    ["JSON with a byte-order mark", `\ufeff${json}`],
    ["UTF-16 with CRLF", Buffer.from(`\ufeff${lines.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["a legacy code page", Buffer.from(lines.replace("β₁", "\xe9"), "latin1")],
  ])("reads %s, and flags override it", async (_, content) => {
    const flags = ["--max-iterations", "2", "--options", file("study.opt", content)];
    const { lines } = await runCommand("solve", box, "-q", ...flags);
    expect(lines[0]).toContain("preset=paper, maxIterations=2, beta1=0.005");
  });

  test.each([
    ["beta1=0.01\nbeta1=0.02", 'bad.opt: line 2: "beta1" is set on line 1 already'],
    ['{"beta1": 0.01, "beta1": 0.02}', 'the key "beta1" is repeated'],
    ["\ntolerence 1e-8", 'line 2: There is no option "tolerence". Did you mean "tolerance"?'],
    ["beta1", 'line 1: expected "name = value"'],
    ["beta1 = 0,01", "bad.opt: The option beta1 must be a number"],
    ['{"__proto__": {"beta1": 7}}', 'There is no option "__proto__"'],
  ])("refuses %j", async (content, message) => {
    const { status, errors } = await runCommand(
      "solve",
      box,
      "--options",
      file("bad.opt", content),
    );
    expect([status, errors]).toEqual([2, expect.stringContaining(message)]);
  });
});

describe("--start", () => {
  const wells = file(
    "wells.json",
    '{"variables": {"x": {"start": 2}, "y": {}}, "minimize": "(x^2 - 1)^2 + y^2"}',
  );

  test("continues from a printed result", async () => {
    const cold = await solveJson(can);
    const warm = await solveJson(can, "--start", file("result.json", `${cold.output}\n`));
    expect(warm.results[0].x).toEqual(near(cold.results[0].x));
    expect(warm.results[0].iterations).toBeLessThan(cold.results[0].iterations);
  });

  test("matches variables by name", async () => {
    const start = file("start.json", '{"x": [3, -1.1], "variableNames": ["y", "x"]}');
    expect((await solveJson(wells, "--start", start)).results[0].x).toEqual(near([-1, 0]));
  });

  test.each([
    ['{"x": [1]}', /"x" has 1 values, but .*wells.json needs 2/],
    ['{"x": [1, null]}', /"x" must be a list of finite numbers/],
    ['{"x": [1, 2], "variableNames": ["x", "z"]}', /no value for "y"/],
    ['{"x": [1, 2]}\r\n{"x": [1, 2]}\r\n', /several results/],
    ['{"x": [1, 2], "formatVersion": 2}', /"formatVersion" is 1/],
  ])("refuses %j", async (content, message) => {
    const { status, errors } = await solveJson(wells, "--start", file("start.json", content));
    expect([status, errors]).toEqual([2, expect.stringMatching(message)]);
  });
});

test.each([
  [[], "Name a command"],
  [["slove", box], 'Did you mean "solve"?'],
  [[box], `write: one-phase solve ${box}`],
  [["solve", box, "--jsno"], 'Did you mean "--json"?'],
  [["solve", box, "--beta1=0.1"], "--set name=value"],
  [["solve", box, "--json=no"], "--json takes no value"],
  [["solve", box, "--preset", "--json"], "--preset needs a value"],
  [["solve", box, "--preset", "papre"], 'Did you mean "paper"?'],
  [["solve", box, "--set", "beta1"], "--set needs name=value"],
  [["solve", box, "--time-limit", "-1"], "timeLimit must be a number in"],
  [["solve", "-", "--options", "-"], "only once"],
  [["solve", file("cut.gz", gzipSync(readFileSync(box)).subarray(0, 50))], "cut short"],
])("%j is a usage or input error", async (args, message) => {
  const { status, output, errors } = await runCommand(...args);
  expect([status, output, errors]).toEqual([2, "", expect.stringContaining(message)]);
});

test("a file over the size limit is refused unread", async () => {
  truncateSync(file("huge.mps", ""), limits.fileBytes + 1);
  expect((await runCommand("solve", file("huge.mps"))).errors).toContain("limit of 500 MB");
});
