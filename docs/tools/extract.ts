// Writes each TypeScript example as a file in a folder, for the compiler to check.
//   tsx docs/tools/extract.ts FOLDER
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pagesWithExamples, programOf, root } from "./examples.ts";

const [folder] = process.argv.slice(2);
const typeRoots = [join(root, "node_modules/@types")];
const compilerOptions = {
  module: "NodeNext",
  strict: true,
  noEmit: true,
  types: ["node"],
  typeRoots,
};

mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
for (const { path, examples } of pagesWithExamples()) {
  for (const example of examples.filter(({ kind }) => kind === "ts")) {
    const name = `${path.replace(/\W/g, "-")}-line-${example.line}.ts`;
    writeFileSync(join(folder, name), programOf(example));
  }
}
