import { existsSync, readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { writeNl } from "../formats/nl-writer.ts";
import { readSol } from "../formats/sol-reader.ts";
import { nlBinary } from "../formats/test-files.ts";
import { toModel } from "../problem/problem.ts";
import { toolOptions } from "./ampl-options.ts";
import { runCommand, scratchFolder } from "./test-command.ts";

const file = scratchFolder();
const near = (values) => values.map((value) => expect.closeTo(value, 4));
const stub = (name, problem) => file(`${name}.nl`, writeNl(toModel(problem)));
const solOf = (name) => readSol(readFileSync(file(`${name}.sol`), "utf8"));

/** The optimum is x = 1, y = 2, z = 3, held by a lower bound, an upper bound and the constraint. */
const variables = { x: { lower: 1 }, y: { upper: 2 }, z: {} };
const cost = "x^2 + (y - 4)^2 + z^2";
const least = stub("least", { variables, minimize: cost, subjectTo: ["z >= 3"] });
const most = stub("most", { variables, maximize: `-(${cost})`, subjectTo: ["z >= 3"] });

afterEach(() => void vi.unstubAllEnvs());

test.each([
  ["least", least, 1],
  ["most", most, -1],
])("the duals of %s.nl are derivatives of the optimal objective", async (name, path, sign) => {
  expect((await runCommand(path, "-AMPL")).status).toBe(0);
  const { code, x, duals, suffixes } = solOf(name);
  expect({ code, x, duals }).toEqual({ code: 0, x: near([1, 2, 3]), duals: near([6 * sign]) });
  expect(suffixes.get("ipopt_zL_out")).toEqual(near([2 * sign, 0, 0]));
  expect(suffixes.get("ipopt_zU_out")).toEqual(near([0, -4 * sign, 0]));
});

test("a stub without its extension may be binary, and have starting duals", async () => {
  file("binary.nl", nlBinary(true));
  await runCommand(file("binary"), "-AMPL");
  expect(solOf("binary")).toMatchObject({ x: [expect.any(Number), expect.any(Number), 2] });
});

test.each([
  [200, { variables, subjectTo: ["x <= 0"] }, []],
  [300, { variables, minimize: "z" }, []],
  [400, { variables, minimize: cost }, ["max_iter=1"]],
  [401, { variables, minimize: cost }, ["max_cpu_time=1e-9"]],
])("the code %d comes with exit status 0", async (code, problem, options) => {
  const { status } = await runCommand(stub("code", problem), "-AMPL", ...options);
  expect([status, solOf("code").code]).toEqual([0, code]);
});

test.each(["one_phase_options", "one-phase_options"])("%s holds options", async (name) => {
  vi.stubEnv(name, "max_iter 1 print_level=0");
  expect((await runCommand(least, "-AMPL")).output).toBe("");
  expect(solOf("least").code).toBe(400);
  await runCommand(least, "-AMPL", "max_iter=100");
  expect(solOf("least").code).toBe(0);
});

test("options may be IPOPT's, quoted, or set with spaces", () => {
  const words = ["tol=1e-8", 'preset="paper"', "sb=yes"];
  expect(toolOptions(words, ["beta1 = 0.005 print_level 3"])).toMatchObject({
    settings: { tolerance: 1e-8, preset: "paper", beta1: 0.005 },
    printLevel: 3,
    ignored: ["sb"],
  });
  expect(() => toolOptions(["tol", "max_iter=3"], [])).toThrow("tol needs a value");
});

test("a refused call leaves no earlier answer behind", async () => {
  file("least.sol", "stale");
  const { status, errors } = await runCommand(least, "-AMPL", "max_itre=5");
  expect([status, errors]).toEqual([2, expect.stringContaining('Did you mean "max_iter"?')]);
  expect(existsSync(file("least.sol"))).toBe(false);
});

test("names come from .col and .row, if they fit", async () => {
  const path = stub("named", { variables, minimize: cost, subjectTo: ["x <= 0"] });
  file("named.col", "a\r\nb\r\nc\r\n");
  file("named.row", "ceiling\ncost\n");
  await runCommand(path, "-AMPL");
  expect(solOf("named").message).toMatch(/ceiling/);
  expect(solOf("named").message).toMatch(/lower bound of a\b/);
  file("named.col", "a\nb\n");
  const { status, errors } = await runCommand(path, "-AMPL");
  expect([status, errors]).toEqual([
    0,
    expect.stringContaining("2 names where the problem needs 3"),
  ]);
});

test("-v prints a dotted version", async () => {
  expect((await runCommand("-v")).output).toMatch(/^one-phase \d+\.\d+\.\d+$/);
});
