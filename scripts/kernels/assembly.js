// Turns the TypeScript of the numeric/ folders into AssemblyScript, and that into WebAssembly.
import { basename } from "node:path";
import { fieldsOf, INTERFACE } from "./bindings.js";

const FLAGS = [
  "index.ts --outFile out.wasm -O3 --enable simd --noAssert --use abort=",
  "--runtime stub --use __new=allocator/newObject",
  // The dense kernels pack their rows below the base.
  "--importMemory --memoryBase 32768",
].join(" ");

/** The members of `Math` that are exact. assembly/host.ts imports the others from JavaScript. */
const EXACT = /^(abs|sqrt|min|max|floor|ceil|round|trunc|sign|[A-Z\d]+)$/;

/** As in `a[i++] += 1`, whose index AssemblyScript evaluates once to read and again to write. */
const STEP_IN_UPDATE = /\[[^;=\n]*(\+\+|--)[^;=\n]*\] [-+*/|&]=/;

/** The files of the folders as one flat folder, with those of `overlay` laid over them. */
export function assemblyFiles(folders, overlay) {
  const files = new Map();
  for (const [name, text] of folders.flatMap((folder) => [...folder])) {
    if (name === "index.ts") continue;
    if (files.has(name)) throw new Error(`Two numeric/ folders have a file ${name}.`);
    const [step] = STEP_IN_UPDATE.exec(text) ?? [];
    if (step) throw new Error(`numeric/${name}: AssemblyScript would step twice in "${step}".`);
    files.set(name, asAssemblyScript(text));
  }
  return new Map([...files, ...overlay]);
}

/** Spells out the syntax that AssemblyScript lacks. */
function asAssemblyScript(text) {
  const spelt = text
    .replace(/^import [^;]+;/gm, (line) =>
      line.replace(/\btype /g, "").replace(/"[^"]*\/(.+)\.ts"/, '"./$1"'),
    )
    .replace(/const \{([\w\s,]+)\} =\s+([\w.[\]]+);/g, (_, names, owner) =>
      names.replace(/(\w+),?/g, `const $1 = ${owner}.$1;`),
    )
    .replace(/^export type \w+ = \(typeof .*/gm, "")
    .replace(
      /const (\w+) = \{([^}]+)\} as const;/g,
      (_, name, members) => `const enum ${name} {${members.replace(/(\w+): (\d+)/g, "$1 = $2")}}`,
    )
    .replace(INTERFACE, (_, name, body) => `@unmanaged export class ${name} {${classBody(body)}}`)
    .replace(/\bMath\.(\w+)/g, (call, name) => (EXACT.test(name) ? call : `host.${name}`));
  return `import * as host from "./host"; ${spelt}`;
}

/** Each field takes one 32-bit word, as `place` in src/linear/heap.ts writes them. */
function classBody(body) {
  const declare = ({ name, type }) => {
    if (type === "Real") throw new Error(`The field ${name} is a Real, which no record can hold.`);
    if (type === "boolean") return `${name}: bool; ${name}$1: u8; ${name}$2: u16;`;
    return type === "Int" ? `${name}: i32;` : `${name}!: ${type};`;
  };
  return fieldsOf(body).map(declare).join(" ");
}

export async function compile(files) {
  const { main } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await main(FLAGS.split(" "), {
    readFile: (path) => files.get(basename(path)) ?? null,
    writeFile: (_path, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`, { cause: error });
  return binary;
}
