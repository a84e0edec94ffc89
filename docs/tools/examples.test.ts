import { afterAll, describe, expect, test } from "vitest";
import { examplesIn, pagesWithExamples, programOf } from "./examples.ts";
import { isShownBy, refreshed } from "./shown-output.ts";
import { Workspace } from "./workspace.ts";

let workspace: Workspace | undefined;
const run = (path, example) => (workspace ??= new Workspace()).run(path, example);
const block = (info, body) => `\`\`\`${info}\n${body}\n\`\`\`\n\n`;
afterAll(() => workspace?.remove());

describe.each(pagesWithExamples())("$path", ({ path, examples }) => {
  test.each(examples)("the example at line $line runs as shown", (example) => {
    const real = run(path, example);
    if (!example.shown || isShownBy(real, example.shown.text)) return;
    expect(real, "`npm run docs:update` rewrites shown output").toBe(example.shown.text);
  });
});

describe("the checks themselves", () => {
  test("blocks are told apart, and output belongs to the block straight before it", () => {
    const examples = examplesIn(
      block("ts", 'import "a";') +
        block("text", "one") +
        block("ts", "second();") +
        `Prose.\n\n${block("text", "no output")}` +
        `<!-- not run: slow -->\n\n${block("sh", "one-phase solve big.nl")}` +
        block("text", "nor this") +
        block("sh", "npm ci\nnpx one-phase solve \\\n a.json") +
        block("json file=a.json", "{}"),
    );
    expect(examples.map(({ kind, shown }) => [kind, shown?.text])).toEqual([
      ["ts", "one\n"],
      ["ts", undefined],
      ["sh", undefined],
      ["file", undefined],
    ]);
    expect(programOf(examples[1])).toMatch(/import "a";[^]*second\(\)/);
    expect(examples[2].code).toMatch(/^one-phase solve +a.json$/);
  });

  test("an example that fails is caught", () => {
    const page = block("ts", "missing();") + block("sh", "one-phase solve missing.json");
    const [program, command] = examplesIn(page);
    expect(() => run("control", program)).toThrow(/missing is not defined/);
    expect(() => run("control", command)).toThrow(/no such file/);
  });

  test.each([
    ["optimal 1.00", "optimal   0.9999993", true],
    ["7 iterations, 0.012 s.", "7 iterations, 1.5 s.", true],
    ["a\n…\nd", "a b c d", true],
    ["0.66…, end", "0.666667, end", true],
    ["optimal 1.00", "optimal 1.02", false],
    ["optimal", "infeasible", false],
    ["7 iterations", "8 iterations", false],
    ["1.2e-07", "1.2e-06", false],
    ["a\n…\nd", "a b c d e", false],
    ["a", "a b", false],
  ])("%j shows %j: %s", (shown, real, expected) => {
    expect(isShownBy(real, shown)).toBe(expected);
  });

  test("refreshed output leaves out what the old one did", () => {
    expect(refreshed("a\nb\nc\nd\n", "x\n…\ny\n")).toBe("a\n…\nd\n");
    expect(refreshed("x 1.23456 y 9 z 8", "x 2.22… z 7\n")).toBe("x 1.23… z 8\n");
    expect(refreshed("other words", "x 2.22… z 7\n")).toBeUndefined();
  });
});
