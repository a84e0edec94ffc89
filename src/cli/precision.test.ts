import { describe, expect, it } from "vitest";
import { runCommand, scratchFolder } from "./test-command.ts";

const file = scratchFolder();
const infeasible = "examples/disc-and-line.json";
const rootTwo = file(
  "root.json",
  JSON.stringify({ variables: { x: { lower: 0 } }, minimize: "x", subjectTo: ["x^2 >= 2"] }),
);
const solved = async (...args: string[]) => (await runCommand("solve", "--json", ...args)).output;

describe("one-phase verify", () => {
  it("accepts √2 to 30 digits", async () => {
    const result = await solved(rootTwo, "--digits", "60", "--set", "tolerance=1e-35");
    expect(JSON.parse(result).xDigits[0]).toMatch(/^1\.414213562373095048801688724209/);
    const { status, output } = await runCommand("verify", rootTwo, file("result.json", result));
    expect([status, output]).toEqual([0, expect.stringMatching(/^Verified: optimal/)]);
  });

  it("gives the radius of a certificate, and rejects a changed weight", async () => {
    const result = JSON.parse(await solved(infeasible));
    const verify = () =>
      runCommand("verify", infeasible, file("result.json", JSON.stringify(result)), "--json");
    expect(JSON.parse((await verify()).output).radius).toBeGreaterThan(1e3);
    result.certificate.rows[0].weight /= 2;
    const { status, output } = await verify();
    expect([status, JSON.parse(output).verified]).toEqual([1, false]);
  });

  it("accepts a loose tolerance only when it is asked for", async () => {
    const loose = ["--set", "tolerance=0.01"];
    const result = file("result.json", await solved(rootTwo, ...loose));
    const { status, output } = await runCommand("verify", rootTwo, result);
    expect([status, output]).toEqual([1, expect.stringContaining("set tolerance to 0.01")]);
    expect((await runCommand("verify", rootTwo, result, ...loose)).status).toBe(0);
  });

  it("refuses another problem's result, and a missing one", async () => {
    const result = file("other.json", await solved(infeasible));
    const { status, errors } = await runCommand("verify", rootTwo, result);
    expect([status, errors]).toEqual([2, expect.stringMatching(/other\.json.*has 2 entries/)]);
    expect((await runCommand("verify", rootTwo)).status).toBe(2);
  });
});

describe("one-phase drift", () => {
  it("prints a line for each row of its JSON form", async () => {
    const { rows, digits } = JSON.parse(
      (await runCommand("drift", infeasible, "--json", "--digits", "25")).output,
    );
    const { status, lines, output } = await runCommand("drift", infeasible);
    expect([status, digits]).toEqual([0, 25]);
    expect(lines.filter((line) => /^ *\d+ +\d+ [a-z]/.test(line))).toHaveLength(rows.length);
    expect(output).toContain("Largest accumulated error");
  });

  it("keeps to the limits", async () => {
    const { status, output } = await runCommand("drift", rootTwo, "-q", "--max-iterations", "1");
    expect([status, output]).toEqual([1, expect.stringContaining("ended iteration-limit")]);
  });
});
