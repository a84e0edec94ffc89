import { expect, test } from "vitest";
import { examples } from "./all.ts";

test.each(examples)("example %# gives a full table and sound figures", (example) => {
  const { table, figures = {} } = example();
  expect(table.length).toBeGreaterThan(3);
  for (const row of table) expect(row).toHaveLength(table[0].length);
  expect(table.flat()).not.toContain(NaN);
  for (const svg of Object.values(figures)) expect(svg).toMatch(/<svg(?![^]*NaN)[^]*<path/);
});
