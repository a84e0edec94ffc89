// Runs the built command on the examples, and saves the bytecode of the functions that this
// compiled. Bytecode holds no values, so nothing of these solves reaches a later one.
//   node scripts/save-bytecode.js LAUNCHER
import { readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const { load, bytecodeFile } = createRequire(import.meta.url)(process.argv[2]);
const { script, main } = load();
const problems = readdirSync("examples")
  .filter((name) => /\.(nl|mps|json)$/.test(name))
  .map((name) => `examples/${name}`);

for (const flags of [["--json"], ["--preset", "paper"]]) {
  await main(["solve", ...problems, "--max-iterations", "50", ...flags]);
}
writeFileSync(bytecodeFile, script.createCachedData());
