// The built command, as a process of its own.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { scratchFolder } from "./test-command.ts";

const file = scratchFolder();
const command = file("cli/one-phase.cjs");
const run = (args, input) =>
  spawnSync(process.execPath, [command, ...args], { input, encoding: "utf8" });

beforeAll(() => {
  execFileSync(process.execPath, ["scripts/build.js", "--out", file(""), "--no-types"]);
}, 120_000);

test("reads standard input, gzipped or not", () => {
  const text = readFileSync("examples/bakery.mps");
  for (const [args, input] of [
    [["-"], text],
    [[], gzipSync(text)],
  ]) {
    const { status, stdout } = run(["solve", "--json", ...args], input);
    expect([status, JSON.parse(stdout).objective]).toEqual([0, expect.closeTo(485, 2)]);
  }
});

test("a broken formula gets its place and a caret, no stack trace, and exit status 2", () => {
  const { status, stdout, stderr } = run(
    ["solve"],
    '{"variables": {"x": {}}, "minimize": "x ≤ *"}',
  );
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^one-phase: standard input: The objective.*\n.*x ≤ \*\n +\^\n$/);
});

test("a small problem loads no package and no heavy part of Node", () => {
  const report = `process.on("exit", () => require("fs").writeSync(2,
    [...process.moduleLoadList, ...Object.keys(require.cache)].join("\\n")))`;
  const args = ["--require", file("loaded.cjs", report), command, "solve", "examples/can.nl"];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect(stdout).toContain("Optimal.");
  expect(stderr).toContain("NativeModule vm");
  expect(stderr).not.toMatch(/node_modules|NativeModule (zlib|worker_threads|net|tty)$/m);
});

describe.skipIf(process.platform === "win32")("Ctrl-C", () => {
  /** Sends the signal once the process has printed the cue. */
  async function interrupt(args, cue) {
    const child = spawn(process.execPath, args, { timeout: 60_000, killSignal: "SIGKILL" });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        if ((output += text).includes(cue) && !child.killed) child.kill("SIGINT");
      });
    }
    const [status] = await once(child, "close");
    return { status, output };
  }

  test("prints the best point so far, and leaves the other files", async () => {
    // Newton's method moves down this chain of valleys by about one variable a step.
    const names = Array.from({ length: 2000 }, (_, j) => `x${j}`);
    const terms = names.slice(1).map((x, j) => `100*(${x} - x${j}^2)^2 + (1 - x${j})^2`);
    const variables = Object.fromEntries(names.map((name) => [name, {}]));
    const slow = file("slow.json", JSON.stringify({ variables, minimize: terms.join(" + ") }));
    const { status, output } = await interrupt([command, "solve", slow, slow], "\n   2 ");
    expect(status).toBe(1);
    expect(output).toMatch(/was interrupted[^]+objective +\d[^]+x0 +\S[^]+1 of the 2 files/);
  });

  test("is heard inside work that never pauses", async () => {
    const contents = `
      import { Interruption } from "./interruption.ts";
      import { print } from "./terminal.ts";
      const interruption = new Interruption();
      interruption.listenInBackground();
      print("working");
      while (!interruption.requested);
      interruption.close().then(() => print("heard"));`;
    const stdin = { contents, resolveDir: "src/cli" };
    buildSync({ stdin, bundle: true, platform: "node", outfile: file("busy.cjs") });
    const ending = await interrupt([file("busy.cjs")], "working");
    expect(ending).toEqual({ status: 0, output: "working\nheard\n" });
  });
});

test("runs without bytecode that this Node accepts", () => {
  file("cli/main.bytecode", "from another release");
  expect(run(["solve", "examples/box.json", "-q"]).stdout).toContain("Optimal.");
});
