import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runCommand, scratchFolder } from "./test-command.ts";

const path = scratchFolder();
const text = JSON.stringify({ variables: { "</pre>": {} }, minimize: "('</pre>' - 1)^2" });

test("one page holds every file that could be read, with their names as text", async () => {
  const files = [path("a<b>.json", text), path("missing.nl"), "examples/bakery.mps"];
  const { status, lines } = await runCommand(
    "solve",
    ...files,
    "--json",
    "--report",
    path("out.html"),
  );
  expect(status).toBe(2);
  expect(lines.map((line) => JSON.parse(line).status)).toEqual(["optimal", "error", "optimal"]);
  const html = readFileSync(path("out.html"), "utf8");
  expect(html).toContain("<h1>2 runs</h1>");
  expect(html).toMatch(/a&lt;b&gt;.json[^]*bakery.mps[^]*&lt;\/pre&gt;/);
});

test("a problem file is not taken for the report's name", async () => {
  const [first, second] = [path("first.json", text), path("second.json", text)];
  const { status, errors } = await runCommand("solve", "--report", first, second);
  expect([status, readFileSync(first, "utf8")]).toEqual([2, text]);
  expect(errors).toContain("HTML file");
});

test.each([
  ["nowhere/out.html", "no such file or folder"],
  [".", "this is a folder"],
])("the path %s is refused before anything is solved", async (name, cause) => {
  const { status, output, errors } = await runCommand(
    "solve",
    "examples/can.nl",
    "--report",
    path(name),
  );
  expect([status, output]).toEqual([2, ""]);
  expect(errors).toContain(cause);
});

test("nothing is written when nothing was solved", async () => {
  const { errors } = await runCommand("solve", path("missing.nl"), "--report", path("none.html"));
  expect(errors).toContain("is not written");
  expect(existsSync(path("none.html"))).toBe(false);
});

test("drift writes a report too", async () => {
  const args = [path("drift.json", text), "--digits", "20", "--report", path("drift.html")];
  expect((await runCommand("drift", ...args)).status).toBe(0);
  expect(readFileSync(path("drift.html"), "utf8")).toContain("replayed in 20 digits");
});
