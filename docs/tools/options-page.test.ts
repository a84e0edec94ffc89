import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { declarations } from "../../src/solver/options.ts";
import { optionsPage } from "./options-page.ts";

const path = fileURLToPath(new URL("../options.md", import.meta.url));

test("docs/options.md is current; `npm run docs:update` rewrites it", async () => {
  expect(readFileSync(path, "utf8")).toBe(await optionsPage(path));
});

test("every option has one row, of three cells", async () => {
  const rows = (await optionsPage(path)).split("\n").filter((line) => line.startsWith("| `"));
  const cells = rows.map((row) => row.split(/(?<!\\)\|/).slice(1, -1));
  const names = cells.map(([name]) => name.trim().slice(1, -1));
  expect(names.sort()).toEqual(Object.keys(declarations).sort());
  expect(cells.filter((row) => row.length !== 3)).toEqual([]);
});
