// `npm run faults [-- --all] [WORD]`: builds a copy of the source with each fault, and shows the
// first claim that catches it, or all of them. WORD picks the faults whose names have it.
import { execFileSync } from "node:child_process";
import { normalize } from "node:path";
import { parseArgs } from "node:util";
import type { Plugin } from "esbuild";
import { withBundle } from "../harness/bundle.ts";
import type { Verdict } from "../harness/check.ts";
import { setup } from "../harness/setup.ts";
import { type Edit, faults, patchedSources } from "./faults.ts";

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

function violated(edits: readonly Edit[], passedOver: string[], all: boolean): Promise<Verdict[]> {
  const script = `const { hunt } = require("./faults/hunt.ts");
    console.log(JSON.stringify(hunt(entries, ${JSON.stringify(passedOver)}, ${all})));`;
  return withBundle(script, [patch(edits)], (file) => {
    return JSON.parse(execFileSync(process.execPath, [file], { encoding: "utf8" })) as Verdict[];
  });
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
