import { expect, test } from "vitest";
import { readSol } from "./sol-reader.ts";
import { solveCodes, writeSol } from "./sol-writer.ts";

const header = { options: [1, 1, 0] };
const result = { status: "optimal", x: [1, 2.5], duals: [-0.5], boundDuals: [3, -4] };
const text = writeSol(header, "minimize", result, "Done.\n\nTruly.");

test("the file has the layout that modelling tools read", () => {
  expect(text.split("\n")).toEqual([
    ...["Done.", "Truly.", "", "Options", "3", "1", "1", "0", "1", "1", "2", "2"],
    ...["-0.5", "1", "2.5", "objno 0 0"],
    ...["suffix 4 2 13 0 0", "ipopt_zL_out", "0 3", "1 0"],
    ...["suffix 4 2 13 0 0", "ipopt_zU_out", "0 0", "1 -4", ""],
  ]);
});

test("when maximising, a positive dual belongs to the upper bound", () => {
  const { suffixes } = readSol(writeSol(header, "maximize", result, "Done."));
  expect(Object.fromEntries(suffixes)).toEqual({ ipopt_zL_out: [0, -4], ipopt_zU_out: [3, 0] });
});

test("each status reads back in its own class", () => {
  const outcomeOf = (status) =>
    readSol(writeSol(header, "minimize", { ...result, status }, "Done.")).outcome;
  expect(Object.keys(solveCodes).map(outcomeOf).join(" ")).toBe(
    "optimal infeasible unbounded limit limit limit failure",
  );
});

test("AMPL's tolerance on bounds counts as two options and follows the counts", () => {
  const written = writeSol({ options: [1, 3, 0], boundTolerance: 1e-9 }, "minimize", result, "A");
  expect(written).toContain("Options\n5\n1\n3\n0\n1\n1\n2\n2\n1e-9\n-0.5\n");
  expect(readSol(written)).toMatchObject({ x: [1, 2.5], duals: [-0.5] });
});

test("reads a file with CRLF, no point and no code", () => {
  const sol = readSol("\b\bGave up\r\n\r\nOptions\r\n3\r\n1\r\n1\r\n0\r\n1\r\n0\r\n2\r\n0\r\n");
  expect(sol).toMatchObject({ message: "Gave up", outcome: "unknown", x: [], duals: [] });
});

test.each([
  ["Segmentation fault", 'no line "Options"'],
  [text.slice(0, text.indexOf("2.5")), "line 14: the file ends too early"],
  [text.replace("2.5", "two"), 'line 15: expected a number, found "two"'],
  [text.replace("\n2\n2\n", "\n2\n1000000000\n"), "expected a number"],
  ["\x06\0\0\0binary\x06\0\0\0", "is binary"],
])("names the fault of a broken file (%#)", (broken, message) => {
  expect(() => readSol(broken)).toThrow(message);
});
