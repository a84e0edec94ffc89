import { expect, test } from "vitest";
import { completeOptions } from "../solver/options.ts";
import { checker } from "./check.ts";
import { drive } from "./drive.ts";
import { readProblemFile } from "./problem-file.ts";
import { runCommand } from "./test-command.ts";

const files = ["examples/can.nl", "examples/disc-and-line.json"];

test.each(["--preset=paper", "--preset=practical", "--method=naive"])(
  "--check passes each file with %s",
  async (flag) => {
    const { lines } = await runCommand("solve", ...files, "--json", "--check", flag);
    const checks = lines.map((line) => JSON.parse(line).check);
    expect(checks.map(({ breaches }) => breaches)).toEqual([[], []]);
    for (const { steps } of checks) expect(steps).toBeGreaterThan(1);
  },
);

test("a breach names the iteration and the row, and fails the command", async () => {
  const model = await readProblemFile(files[0]);
  const job = { file: files[0], model, settings: completeOptions({ maxIterations: 3 }) };
  const observer = checker();
  observer.begin(job);
  const { result } = await drive(job, (run) => {
    if (run.record().iteration === 2) run.liveContext().point.s[0] *= 1.001;
    observer.step(run);
  });
  const { failed, text } = observer.end(result, job);
  expect(failed).toBe(true);
  expect(text).toMatch(/\(7a\) fails at iteration 2, step \d, for the (lower|upper) side of \w/);
});

test("a method without the invariants is refused", async () => {
  const { status, errors } = await runCommand("solve", files[0], "--check", "--method", "barrier");
  expect(status).toBe(2);
  expect(errors).toContain("one-phase and naive");
});
