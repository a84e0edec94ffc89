import { expect, test } from "vitest";
import { translate } from "../../scripts/kernels/translate.js";

const PATH = "src/linear/numeric/example.ts";
const translated = (text: string) =>
  translate(
    PATH,
    new Map([
      [PATH, text],
      ["src/linear/assembly/host.ts", ""],
    ]),
  );

test.each(["a[i++] += 1", "a[next()]++", "a[(i = 2)] *= 2"])(
  "%s is refused, as AssemblyScript would evaluate its index twice",
  (statement) => expect(() => translated(statement)).toThrow(`${PATH}: the target of`),
);

test("an import from a folder that is not compiled is refused by name", () => {
  expect(() => translated('import { Ldl } from "../ldl.ts";')).toThrow("src/linear/ldl.ts");
});

test("only the exact functions of Math are left to WebAssembly", () => {
  expect(translated("a[i++] = Math.sqrt(Math.exp(x));")).toContain("Math.sqrt(host.exp(x))");
});
