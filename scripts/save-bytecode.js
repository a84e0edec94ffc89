// Runs the built command on the examples, and saves the bytecode of the functions that this
// compiled. Bytecode holds no values, so nothing of these solves reaches a later one.
//   node scripts/save-bytecode.js LAUNCHER
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const { load, bytecodeFileFor } = createRequire(import.meta.url)(process.argv[2]);
const { script, main } = load();

for (const names of [["can.nl"], ["bakery.mps", "box.json", "disc-and-line.json"]]) {
  const args = ["solve", ...names.map((name) => `examples/${name}`), "--max-iterations", "50"];
  await main(args);
  await main([...args, "--json"]);
  writeFileSync(bytecodeFileFor(args), script.createCachedData());
}
