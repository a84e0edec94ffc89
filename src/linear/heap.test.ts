import { afterEach, describe, expect, test, vi } from "vitest";
import { families } from "../cli/scaling/problems.ts";
import { type Problem, toModel } from "../problem/problem.ts";
import { completeOptions } from "../solver/options.ts";
import { Run } from "../solver/run.ts";
import { engineOf, solve } from "../solver/solve.ts";
import { base, isPlaced, prepareHeap, presentSlab, reals } from "./heap.ts";

/** Their fronts are small, so that no SIMD kernel changes the order of a sum. */
const problems: Record<string, Problem> = {
  chain: families.chain(60),
  "dense row": families["dense-row"](40),
  "dense column": families["dense-column"](40),
  "a fixed variable": {
    variables: { x: { start: 2, lower: 0 }, y: { start: 1 }, z: { lower: 3, upper: 3 } },
    minimize: "(x - z)^2 + exp(y) + atan(x*y)",
    subjectTo: ["x^2 + y^2 <= 4", "x*y == 1", "0 <= x - y + z <= 6"],
  },
  infeasible: {
    variables: { x: { start: 1 }, y: { start: 2 } },
    minimize: "sin(x) + y",
    subjectTo: ["x^2 + y^2 <= 1", "x + y >= 3"],
  },
  unbounded: { variables: { x: {}, y: {} }, minimize: "-x", subjectTo: ["x^2 <= y"] },
};

afterEach(() => vi.restoreAllMocks());

function leaveRoom(bytes: number) {
  const slab = presentSlab();
  if (slab.room > bytes) slab.reserve(slab.room - bytes - 8, 0);
}

/** Every record of a solve, and its result. `meddle` runs before each step. */
function history(problem: Problem, meddle: (step: number) => void = () => {}) {
  prepareHeap(Infinity, 0);
  const settings = completeOptions({});
  const run = new Run(toModel(problem), settings, engineOf(settings));
  const records = [];
  while ((meddle(records.length), run.step())) records.push(run.record());
  const wasPlaced = isPlaced(run.liveContext().w as Float64Array);
  return { wasPlaced, trace: { records, result: { ...run.result(), seconds: 0 } } };
}

describe.each(Object.entries(problems))(
  "the solve of %s is the same to the last bit",
  (_, problem) => {
    test("in an engine without WebAssembly", () => {
      const placed = history(problem);
      leaveRoom(0);
      vi.spyOn(WebAssembly, "Instance").mockImplementation(function () {
        throw new WebAssembly.CompileError("no SIMD");
      });
      const plain = history(problem);
      expect([placed.wasPlaced, plain.wasPlaced]).toEqual([true, false]);
      expect(plain.trace).toEqual(placed.trace);
    });

    test("wherever the slab runs out", () => {
      const { trace } = history(problem);
      for (let bytes = 64; bytes < 2 ** 19; bytes *= 2) {
        expect(history(problem, () => leaveRoom(bytes)).trace, `${bytes} bytes`).toEqual(trace);
      }
    });

    test("if another solve replaces the slab in its course", () => {
      const { trace } = history(problem);
      for (const when of [0, 1, 3]) {
        const interleaved = history(problem, (step) => {
          if (step !== when) return;
          const before = base;
          leaveRoom(0);
          solve(problems.chain);
          expect(base).toBeGreaterThan(before);
        });
        expect(interleaved.trace).toEqual(trace);
      }
    });
  },
);

test("an empty array at the end of a slab does not pass for one of the next", () => {
  prepareHeap(Infinity, 0);
  leaveRoom(64);
  const empties = Array.from({ length: 10 }, () => reals(0));
  prepareHeap(Infinity, 0);
  expect(empties.filter(isPlaced)).toEqual([]);
});

test("no array that a user is given is a view of the slab", () => {
  const given: Float64Array[] = [];
  const keep = (x: Float64Array) => (given.push(x), x[0]);
  prepareHeap(Infinity, 0);
  solve(
    {
      variables: [{ start: 2 }],
      minimize: keep,
      gradient: (x) => (keep(x), [1]),
      subjectTo: [{ upper: 1 }],
      constraints: (x) => [keep(x) ** 2],
      jacobian: (x) => [[2 * keep(x)]],
      hessian: (x, _, y) => (keep(x), [[2 * keep(y)]]),
    },
    {
      onIteration(_, iterate) {
        const { x, s, y, w } = iterate();
        given.push(x, s, y, w);
      },
    },
  );
  expect(given.length).toBeGreaterThan(20);
  expect(given.filter((x) => x.buffer.byteLength > x.byteLength || "address" in x)).toEqual([]);
});
