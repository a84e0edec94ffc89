import { expect, test } from "vitest";
import { Ldl } from "../../linear/ldl.ts";
import { verify } from "../../precision/verify.ts";
import { solve } from "../../solver/solve.ts";
import { benchmark } from "./command.ts";
import { measure, phases } from "./measure.ts";
import { families, SMALLEST_SIZE } from "./problems.ts";
import { Stopwatch } from "./stopwatch.ts";
import { scalingTable } from "./table.ts";

test.each(Object.entries(families))("%s is solved at small sizes", (_, family) => {
  for (const size of [SMALLEST_SIZE, 200]) {
    const problem = family(size);
    const result = solve(problem);
    expect(result.status).toBe("optimal");
    expect(Math.abs(result.x.length - size)).toBeLessThanOrEqual(2);
    expect(verify(problem, result).verified).toBe(true);
  }
});

test("measuring sees every phase, and changes nothing in the solve", () => {
  const { factor } = Ldl.prototype;
  const { objective, iterations } = solve(families.chain(50));
  const measurement = measure("chain", 50, {});
  expect(measurement).toMatchObject({ status: "optimal", objective, iterations });
  expect(Object.keys(measurement.seconds).sort()).toEqual([...phases].sort());
  expect(Ldl.prototype.factor).toBe(factor);
});

test("an inner phase is not charged to the outer one, even if it throws", () => {
  let now = 0;
  const watch = new Stopwatch(() => now);
  const inner = () => {
    now += 5;
    throw new Error("stop");
  };
  watch.time("outer", () => {
    now += 1;
    expect(() => watch.time("inner", inner)).toThrow("stop");
    now += 2;
  });
  expect(Object.fromEntries(watch.seconds)).toEqual({ outer: 3, inner: 5 });
});

test("the table gives growth for ten times the variables, within a problem", () => {
  const small = { ...measure("chain", 50, {}), iterationSeconds: 1, peakBytes: 1e6 };
  const large = { ...small, variables: 5000, iterationSeconds: 144, peakBytes: 81e6 };
  const lines = scalingTable([small, large, { ...small, problem: "grid" }]).split("\n");
  expect(lines[2]).toMatch(/144\.000 +12\.0 +81 +9\.0 /);
  expect(lines[3]).toMatch(/1\.000 +1 /);
});

test.each([
  [["--problems", "ring"], /chain, grid.*"ring"/],
  [["--sizes", "100,2.5"], /whole numbers.*"2.5"/],
  [["--set", "digits=30"], /float64 only/],
  [["chain"], /not a flag/],
])("%j is refused", async (words, message) => {
  await expect(benchmark(words)).rejects.toThrow(message);
});
