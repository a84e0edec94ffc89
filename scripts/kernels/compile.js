// Runs the AssemblyScript compiler.
import { posix } from "node:path";
import { main } from "assemblyscript/asc";
import { crossing, isAddress, STAND_INS } from "./listing.js";
import { translate } from "./translate.js";

const ASSEMBLY = "src/linear/assembly";
const FLAGS = [
  `${ASSEMBLY}/index.ts exports.ts --outFile out.wasm -O3 --enable simd`,
  "--noAssert --uncheckedBehavior always --use abort= --runtime stub",
  `--use __new=${ASSEMBLY}/allocator/newObject --use __renew=${ASSEMBLY}/allocator/renewObject`,
  // The dense kernels pack their rows below the base.
  "--importMemory --memoryBase 32768",
].join(" ");

/** The module with the exports of assembly/index.ts and the listed functions. */
export async function compile(sources, listings) {
  const readFile = (name) => {
    const path = posix.normalize(name);
    if (path === "exports.ts") return exportsOf(listings);
    if (!sources.has(path)) return null;
    return path.startsWith(ASSEMBLY) ? sources.get(path) : translate(path, sources);
  };
  let binary;
  const writeFile = (_path, contents) => void (binary = contents);
  const { error, stderr } = await main(FLAGS.split(" "), { readFile, writeFile });
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`, { cause: error });
  return binary;
}

function exportsOf(listings) {
  const importOf = (names, file) => `import { ${names} } from "./${file.slice(0, -3)}";\n`;
  const lines = new Set([
    importOf("at, Ints, Reals, Signs", `${ASSEMBLY}/arrays.ts`),
    importOf("carryOn, Pacer", `${ASSEMBLY}/pacer.ts`),
  ]);
  for (const { functions, fileOf } of listings) {
    for (const { name, file, parameters, result } of functions) {
      for (const { type } of parameters) {
        if (isAddress(type) && !/^(Ints|Reals|Signs)$/.test(type))
          lines.add(importOf(type, fileOf(type)));
      }
      lines.add(importOf(`${name} as $${name}`, file)).add(exportOf(name, parameters, result));
    }
  }
  return [...lines].join("");
}

function exportOf(name, parameters, result) {
  const list = crossing(parameters).map((p) => `${p.name}: ${p.type === "Real" ? "f64" : "i32"}`);
  const argument = ({ name, type }) =>
    isAddress(type) ? `at<${type}>(${name})` : (STAND_INS[type] ?? name);
  const call = `$${name}(${parameters.map(argument).join(", ")})`;
  const value = isAddress(result) ? `changetype<usize>(${call})` : call;
  const body = result === "void" ? `${call}; return 0;` : `return f64(${value});`;
  return `export function ${name}(${list.join(", ")}): f64 { ${body} }\n`;
}
