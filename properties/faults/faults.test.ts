import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { faults, patchedSources } from "./faults.ts";

test.each(Object.keys(faults))("the fault “%s” still applies, and still parses", (name) => {
  const sources = [...patchedSources(faults[name]).values()];
  expect(sources.length).toBeGreaterThan(0);
  for (const source of sources) transformSync(source, { loader: "ts" });
});

test("a text that is missing or repeated is refused", () => {
  const file = "src/one-phase/primal-step.ts";
  expect(() => patchedSources([[file, "no such text", ""]])).toThrow("0 times");
  expect(() => patchedSources([[file, "trial", ""]])).toThrow("not once");
});
