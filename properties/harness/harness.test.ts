import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { checkClaim, checkControls, checkCounterexample, examine, verdictOf } from "./check.ts";
import type { Claim, Instance, Subject } from "./claim.ts";
import { readEnvironment } from "./environment.ts";
import { claimsTable } from "./table.ts";

const usual = readEnvironment({});
type Numbered = Subject & { start: number };

/** "Every start is at most `most`", for starts from 0 to 50. */
function startsBelow(most: number, changes: Partial<Claim<Instance, Numbered>> = {}): Claim {
  const statement: Claim<Instance, Numbered> = {
    name: "Small starts",
    source: "Nobody",
    instances: fc.nat(50).map((start) => ({ problem: { variables: { x: { start } } } })),
    floor: 0.5,
    hypotheses: ({ problem }) => [{ where: "iteration 0", start: problem.variables.x.start! }],
    conclusion: ({ start }, that) => that.atMost("x ≤ most", start, most),
    controls: { "a start of 1000": () => [{ where: "", start: 1000 }] },
    ...changes,
  };
  return statement;
}

test("a true claim reports its cases and its smallest margin", () => {
  const verdict = checkClaim(startsBelow(100), "paper", usual);
  expect(verdict).toMatchObject({ status: "holds", cases: 100, margin: 0.5 });
  expect(claimsTable([verdict])).toMatch(/Small starts +Nobody +paper +100 +100 +0.50 +holds/);
});

test("batches try the instances of the whole run, and add up to its verdict", () => {
  const starts: number[] = [];
  const claim = startsBelow(100, {
    share: 0.33,
    conclusion({ start }, that) {
      starts.push(start);
      that.atMost("x ≤ 100", start, 100);
      that.measure("start", start);
      that.tally("tried");
    },
  });
  const whole = checkClaim(claim, "paper", usual);
  const ofWhole = starts.splice(0);
  const batches = [0, 25, 50, 75].map((from) => ({ from, to: from + 25 }));
  const evidence = batches.map((batch) => examine(claim, "paper", usual, batch));
  expect(starts).toEqual(ofWhole);
  expect(verdictOf(claim, "paper", usual, evidence)).toEqual(whole);
});

test("a failure has the numbers, the place, the seed, the shrunk problem and its command", () => {
  const { failure } = checkClaim(startsBelow(7), "paper", { ...usual, options: { beta6: 0.7 } });
  expect(failure).toContain("x ≤ most fails: 8 against 7\nat iteration 0\nONE_PHASE_SEED=2017");
  expect(failure).toContain('{"variables":{"x":{"start":8}}}');
  expect(failure).toContain("--preset paper --set beta6=0.7");
});

test("a claim cannot pass by checking nothing, or by comparing NaN", () => {
  const status = (claim: Claim) => checkClaim(claim, "paper", usual).status;
  expect(status(startsBelow(100, { hypotheses: () => [] }))).toBe("TOO FEW CASES");
  expect(status(startsBelow(100, { conclusion() {} }))).toBe("TOO FEW CASES");
  expect(status(startsBelow(NaN))).toBe("FAILS");
  expect(status(startsBelow(100, { hypotheses: () => JSON.parse("") }))).toBe("BROKE DOWN");
});

test("each control must violate the conclusion, and there must be one", () => {
  expect(checkControls(startsBelow(100))).toBeUndefined();
  expect(checkControls(startsBelow(2000))?.status).toBe("CONTROL PASSES");
  expect(checkControls(startsBelow(100, { controls: {} }))?.status).toBe("CONTROL PASSES");
});

test("options that leave the hypotheses are named", () => {
  const claim = startsBelow(7, { needs: { "β₂ ≥ 2β₁": ({ beta1, beta2 }) => beta2 >= 2 * beta1 } });
  const verdict = checkClaim(claim, "paper", { ...usual, options: { beta2: 0.015 } });
  expect(verdict).toMatchObject({ status: "not applicable", note: "needs β₂ ≥ 2β₁" });
});

test.each([
  [true, false, "false as printed"],
  [true, true, "FAILS"],
  [false, false, "FAILS"],
])("a counterexample with hypotheses %s and conclusion %s: %s", (first, second, status) => {
  const verdict = checkCounterexample({
    name: "",
    source: "",
    holds: (that) => that.holds("hypotheses", first, first),
    fails: (that) => that.holds("conclusion", second, second),
  });
  expect(verdict.status).toBe(status);
});

const folder = mkdtempSync(join(tmpdir(), "one-phase-claims-"));
afterAll(() => rmSync(folder, { recursive: true }));

function withOptions(text: string) {
  const path = join(folder, "options.json");
  writeFileSync(path, text);
  return readEnvironment({ ONE_PHASE_OPTIONS: path });
}

test("the options file is laid over both presets, or over the one it names", () => {
  expect(withOptions('{"beta6": 0.7}')).toMatchObject({ presets: ["paper", "practical"] });
  expect(withOptions('{"preset": "paper", "beta6": 0.7}')).toEqual({
    ...usual,
    presets: ["paper"],
    options: { beta6: 0.7 },
  });
});

test.each([
  ['{"beta1": 0.5}', "beta1 (0.5) must be less than beta2"],
  ['{"beta66": 0.5}', "beta66"],
  ['{"preset": "best"}', "preset"],
  ['{"method": "naive"}', "method"],
  ["[1]", "object of options"],
  ["{", "ONE_PHASE_OPTIONS="],
])("the options %s are refused by name", (text, message) => {
  expect(() => withOptions(text)).toThrow(message);
});

test("a seed or a number of runs must be a whole number", () => {
  expect(readEnvironment({ ONE_PHASE_SEED: "0", ONE_PHASE_RUNS: "7" })).toMatchObject({
    seed: 0,
    runs: 7,
  });
  expect(() => readEnvironment({ ONE_PHASE_RUNS: "0" })).toThrow("ONE_PHASE_RUNS");
  expect(() => readEnvironment({ ONE_PHASE_SEED: "abc" })).toThrow("ONE_PHASE_SEED");
});
