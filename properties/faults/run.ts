// `npm run faults [-- --all] [WORD]`: builds a copy of the source with each fault, and shows the
// first claim that catches it, or all of them. WORD picks the faults whose names have it.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, normalize } from "node:path";
import { parseArgs } from "node:util";
import { build, type Plugin } from "esbuild";
import type { Verdict } from "../harness/check.ts";
import { inOrder } from "../harness/order.ts";
import { setup } from "../harness/setup.ts";
import { type Edit, faults, patchedSources, root } from "./faults.ts";

function patch(edits: readonly Edit[]): Plugin {
  const sources = new Map(
    [...patchedSources(edits)].map(([path, text]) => [normalize(path), text]),
  );
  return {
    name: "fault",
    setup(builder) {
      builder.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const contents = sources.get(path);
        sources.delete(path);
        return contents === undefined ? undefined : { contents, loader: "ts" };
      });
      builder.onEnd(() => ({
        errors: [...sources.keys()].map((path) => ({ text: `No claim imports ${path}.` })),
      }));
    },
  };
}

function entryPoint(passedOver: string[], all: boolean): string {
  const files = readdirSync(join(root, "properties"), { recursive: true, encoding: "utf8" })
    .map((path) => `./${path.replaceAll("\\", "/")}`)
    .filter((path) => path.endsWith(".claim.ts"));
  const entries = inOrder(files).map((path) => `require(${JSON.stringify(path)}).default`);
  return `const { hunt } = require("./faults/hunt.ts");
    console.log(JSON.stringify(hunt([${entries.join()}], ${JSON.stringify(passedOver)}, ${all})));`;
}

async function violated(
  edits: readonly Edit[],
  passedOver: string[],
  all: boolean,
): Promise<Verdict[]> {
  const folder = mkdtempSync(join(tmpdir(), "one-phase-fault-"));
  try {
    const outfile = join(folder, "hunt.cjs");
    const stdin = { contents: entryPoint(passedOver, all), resolveDir: join(root, "properties") };
    await build({ stdin, outfile, bundle: true, platform: "node", plugins: [patch(edits)] });
    return JSON.parse(execFileSync(process.execPath, [outfile], { encoding: "utf8" })) as Verdict[];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function describe({ name, source, preset, note }: Verdict): string {
  return `    ${source}, ${name}${preset ? ` (${preset})` : ""}\n      ${note}`;
}

setup();
const { values, positionals } = parseArgs({
  options: { all: { type: "boolean" } },
  allowPositionals: true,
});
const names = Object.keys(faults).filter((name) => name.includes(positionals.join(" ")));
if (names.length === 0) {
  console.error(
    `No fault's name has "${positionals.join(" ")}". They are:\n${Object.keys(faults).join("\n")}`,
  );
  process.exit(2);
}
for (const name of names) patchedSources(faults[name]);

const already = await violated([], [], true);
console.log(
  already.length === 0
    ? "With no fault, every claim holds."
    : "With no fault these fail, and are passed over:",
);
for (const verdict of already) console.log(describe(verdict));

let caught = 0;
for (const name of names) {
  const verdicts = await violated(
    faults[name],
    already.map((verdict) => verdict.name),
    values.all ?? false,
  );
  if (verdicts.length > 0) caught++;
  console.log(`\n${name}\n${verdicts.map(describe).join("\n") || "    NOT CAUGHT"}`);
}
console.log(`\n${caught} of ${names.length} faults were caught.`);
process.exitCode = caught === names.length && already.length === 0 ? 0 : 1;
