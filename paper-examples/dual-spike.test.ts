import { expect, test } from "vitest";
import { onePhase } from "../src/one-phase/one-phase.ts";
import { dualNorms, hasty } from "./dual-spike.ts";

const deltas = [1e-3, 1e-6, 1e-9];

test("the hasty iteration's multipliers spike and fall, higher and later as δ shrinks", () => {
  const runs = deltas.map((delta) => dualNorms(hasty, delta));
  for (const norms of runs) expect(Math.max(...norms)).toBeGreaterThan(1e4 * norms.at(-1));
  for (const k of [1, 2]) {
    expect(Math.max(...runs[k])).toBeGreaterThan(50 * Math.max(...runs[k - 1]));
    expect(runs[k].length).toBeGreaterThan(runs[k - 1].length);
  }
});

test("Algorithm 1's stay small whatever δ is", () => {
  for (const delta of [...deltas, 0])
    expect(Math.max(...dualNorms(onePhase, delta))).toBeLessThan(10);
});
