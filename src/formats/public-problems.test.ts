import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readProblem } from "./read-problem.ts";

const folder = process.env.ONE_PHASE_PROBLEMS ?? "";
const read = (file) => readProblem(readFileSync(join(folder, file)), file);

describe.skipIf(!folder)("the public problems", () => {
  test("are all read, with the sizes that their index gives", () => {
    const rows = readFileSync(join(folder, "index.csv"), "utf8").trim().split("\n").slice(1);
    const sizes = new Map(
      rows.map((row) => row.split(",")).map((row) => [row[2], row.slice(3, 5)]),
    );
    expect(sizes.size).toBeGreaterThan(0);
    for (const [file, expected] of sizes) {
      const { start, constraints } = read(file);
      expect([start.length, constraints.lower.length], file).toEqual(expected.map(Number));
    }
  });

  test("with integer variables or imported functions are refused by name", () => {
    expect(() => read("refused/ex9.1.6.nl.gz")).toThrow(/integer and binary variables/);
    expect(() => read("refused/hs068.nl.gz")).toThrow(/imported function "\w+"/);
  });
});
