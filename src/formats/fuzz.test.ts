import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../input-error.ts";
import { readOptionsFile } from "./options-file.ts";
import { readProblem } from "./read-problem.ts";
import { readSol } from "./sol-reader.ts";
import { writeSol } from "./sol-writer.ts";
import { contentOf, jsonText, mpsText, nlBinary, nlText } from "./test-files.ts";

const numRuns = Number(process.env.ONE_PHASE_FUZZ_RUNS ?? 500);

// prettier-ignore
const fragments = ["", "\n", " ", "-1", "0", "1", "1e999", "-1e999", "NaN", "999999999", "4294967297",
  "\xff\xff\xff\x7f", "\0", "o54\n", "o64\n", "o35\n", "v3\n", "V3 0 0\n", "RHS\n", "ROWS\n", "COLUMNS\n", "X", "COST",
  "(", ")", "^", "<=", "?", ",", '"', "'", "\\", "{", "[", "null", "__proto__"];

/** Replaces a stretch by a fragment, by one byte, or by a copy of another stretch. */
const edit = fc.record({
  at: fc.noBias(fc.nat()),
  removed: fc.constantFrom(0, 0, 1, 1, 1, 2, 4, 9, 40),
  inserted: fc.oneof(
    fc.constantFrom(...fragments),
    fc.nat(255).map((code) => String.fromCharCode(code)),
    fc.tuple(fc.noBias(fc.nat()), fc.nat(60)),
  ),
});

function mutated(original, edits) {
  let text = Buffer.from(original).toString("latin1");
  for (const { at, removed, inserted } of edits) {
    const from = at % (text.length + 1);
    const piece =
      typeof inserted === "string" ? inserted : text.substr(inserted[0] % text.length, inserted[1]);
    text = text.slice(0, from) + piece + text.slice(from + removed);
  }
  return Buffer.from(text, "latin1");
}

/** A model that was read must be whole: evaluable, and with numbers for its bounds and start. */
function readAndEvaluate(bytes) {
  const model = readProblem(bytes);
  const { variables, constraints, start } = contentOf(model, [...model.start]);
  const isInterval = ([lower, upper]) => lower < Infinity && upper > -Infinity;
  expect([...variables, ...constraints].every(isInterval)).toBe(true);
  expect(start.every(Number.isFinite) && start.length === variables.length).toBe(true);
}

const point = { status: "optimal", x: [1, 2], duals: [3], boundDuals: [0, 1] };
const solText = writeSol({ options: [1, 1, 0] }, "minimize", point, "Done.");

test.each([
  ["text .nl", nlText, readAndEvaluate],
  ["binary .nl", nlBinary(true), readAndEvaluate],
  ["MPS", mpsText, readAndEvaluate],
  ["JSON and formulas", jsonText, readAndEvaluate],
  ["gzip", gzipSync(jsonText), readAndEvaluate],
  [".sol", solText, (bytes) => readSol(bytes.toString())],
  ["options", "beta1 = 0.01 # β₁\npreset paper\n", (bytes) => readOptionsFile(bytes.toString())],
])("mutations of %s give an answer or an InputError", (_, original, read) => {
  let refusals = 0;
  const survives = (edits) => {
    try {
      read(mutated(original, edits));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals++;
    }
  };
  fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), survives), {
    seed: 7,
    numRuns,
  });
  expect(refusals).toBeGreaterThan(0);
  expect(() => read(mutated(original, []))).not.toThrow();
});
