// Writes both sides of the calls into WebAssembly, for what the index.ts of a numeric/ folder lists.

export const INTERFACE = /^export interface (\w+) \{([^]*?)^\}/gm;

/** The names and types in an interface's body or a list of parameters. */
export function fieldsOf(text) {
  const code = text.replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
  return Array.from(code.matchAll(/(\w+): ([\w<>]+)/g), ([, name, type]) => ({ name, type }));
}

/** The functions and the records that a folder's index.ts lists. */
export function readInterface(files) {
  const [functions, records] = [[], []];
  for (const [, list, file] of files.get("index.ts").matchAll(/\{([^}]+)\} from "\.\/(.+)";/g)) {
    const text = files.get(file);
    const bodies = new Map(Array.from(text.matchAll(INTERFACE), ([, name, body]) => [name, body]));
    for (const name of list.replace(/\btype /g, "").match(/\w+/g)) {
      const found = text.match(new RegExp(`^export function ${name}\\(([^)]*)\\): (\\w+)`, "m"));
      if (found) functions.push({ name, file, parameters: fieldsOf(found[1]), result: found[2] });
      else if (bodies.has(name)) records.push({ name, file, fields: fieldsOf(bodies.get(name)) });
      else throw new Error(`numeric/${file} has no function or interface ${name}.`);
    }
  }
  return { functions, records };
}

const isAddress = ({ type }) => !["Int", "Real", "boolean"].includes(type);

/**
 * The parameters as words and then reals, padded to one signature for nearly all. V8 stops to compile
 * an adapter for each signature that is called often.
 */
function padded(parameters) {
  const pad = (list, length, type) => [
    ...list,
    ...Array.from({ length: length - list.length }, (_, k) => ({
      name: `unused${type}${k}`,
      type,
    })),
  ];
  const words = parameters.filter(({ type }) => type !== "Real");
  const reals = parameters.filter(({ type }) => type === "Real");
  return [...pad(words, 5, "Int"), ...pad(reals, 2, "Real")];
}

/** AssemblyScript that exports the functions. */
export function exportsOf(interfaces) {
  const exportOf = ({ name, file, parameters, result }) => {
    const list = padded(parameters).map((p) => `${p.name}: ${p.type === "Real" ? "f64" : "i32"}`);
    const argument = (p) => (isAddress(p) ? `$at<${p.type}>(${p.name})` : p.name);
    const call = `$${name}(${parameters.map(argument).join(", ")})`;
    const body = result === "void" ? `${call}; return 0;` : `return f64(${call});`;
    return `import { ${name} as $${name} } from "./${file.slice(0, -3)}";
      export function ${name}(${list.join(", ")}): f64 { ${body} }\n`;
  };
  const importOf = ({ name, file }) => `import { ${name} } from "./${file.slice(0, -3)}";\n`;
  return [
    `import { at as $at, Bytes, Ints } from "./arrays";\n`,
    ...interfaces.flatMap(({ records }) => records.map(importOf)),
    ...interfaces.flatMap(({ functions }) => functions.map(exportOf)),
  ].join("");
}

/** TypeScript with the same functions, and `placeName` for each record. */
export function callers({ functions, records }) {
  const callerOf = ({ name, parameters, result }) => {
    const names = parameters.map((p) => p.name).join(", ");
    const addressed = parameters.filter(isAddress).map((p) => p.name);
    const argument = (p) => (!parameters.includes(p) ? 0 : isAddress(p) ? `$${p.name}` : p.name);
    const call = `wasm.${name}(${padded(parameters).map(argument).join(", ")})`;
    return `
export const ${name}: typeof plain.${name} = (${names}) => {
  const ${addressed.map((p) => `$${p} = (${p} as unknown as Placed).address`).join(", ")};
  return ${addressed.map((p) => `$${p} >= base`).join(" && ")}
    ? ${call}${result === "boolean" ? " > 0" : ""}
    : plain.${name}(${names});
};\n`;
  };
  const placerOf = ({ name, fields }) => `
export const place${name} = (record: plain.${name}): plain.${name} =>
  place(record, [${fields.map((field) => `record.${field.name}`).join(", ")}]);\n`;
  return [
    `import { base, place, type Placed, wasm } from "../linear/heap.ts";\n`,
    `import * as plain from "./numeric/index.ts";\n`,
    ...functions.map(callerOf),
    ...records.map(placerOf),
  ].join("");
}
