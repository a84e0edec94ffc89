// Writes a numeric.generated.ts: the listed functions, each choosing between WebAssembly and its own
// source as src/linear/heap.ts describes, and `placeName` for each listed record.
import { crossing, isAddress, wordsOf } from "./listing.js";

const READERS = {
  Int: "",
  boolean: "0 < ",
  Bytes: "bytesAt",
  Ints: "intsAt",
  Reals: "realsAt",
  Signs: "signsAt",
};

export function callers({ functions, records, fieldsOf }) {
  const readers = new Map();
  /** The name of a function that makes a JavaScript value of a word. */
  const readerOf = (type) => {
    if (type.endsWith("[]"))
      return `((at: number) => slab.listAt(at).map(${readerOf(type.slice(0, -2))}))`;
    if (type in READERS) return READERS[type].replace(/^\w+At$/, "slab.$&");
    if (!readers.has(type)) readers.set(type, recordReader(type, fieldsOf(type), readerOf));
    return `read${type}`;
  };
  const body = [
    ...functions.map((each) => (isAddress(each.result) ? builder(each, readerOf) : caller(each))),
    ...records.map((name) => placer(name, fieldsOf(name))),
  ];
  return [
    `import { base, build, place, type Placed, wasm } from "../linear/heap.ts";\n`,
    `import * as slab from "../linear/heap-reading.ts";\n`,
    `import * as plain from "./numeric/index.ts";\n`,
    ...body,
    ...readers.values(),
  ].join("");
}

/** The start of a function, the test that its arguments are placed, and the two calls. */
function parts({ name, parameters }) {
  const names = parameters.map((p) => p.name).join(", ");
  const addressed = parameters.filter((p) => isAddress(p.type)).map((p) => p.name);
  const argument = (p) => (!parameters.includes(p) ? 0 : isAddress(p.type) ? `$${p.name}` : p.name);
  return {
    head: `\nexport const ${name}: typeof plain.${name} = (${names}) => {
  const ${addressed.map((p) => `$${p} = (${p} as unknown as Placed).address`).join(", ")};`,
    arePlaced: addressed.map((p) => `$${p} >= base`).join(" && "),
    compiled: `wasm.${name}(${crossing(parameters).map(argument).join(", ")})`,
    plain: `plain.${name}(${names})`,
  };
}

function caller(listed) {
  const { head, arePlaced, compiled, plain } = parts(listed);
  return `${head}
  return ${arePlaced} ? ${compiled}${listed.result === "boolean" ? " > 0" : ""} : ${plain};
};\n`;
}

/** For a function that allocates a record and returns it. */
function builder(listed, readerOf) {
  const { head, arePlaced, compiled, plain } = parts(listed);
  return `${head}
  const at = ${arePlaced} ? build(() => ${compiled}) : 0;
  return at > 0 ? (${readerOf(listed.result)}(at) as ReturnType<typeof plain.${listed.name}>) : ${plain};
};\n`;
}

function placer(name, fields) {
  const unfit = fields.find(({ type }) => type === "Real" || type.endsWith("[]"));
  if (unfit) throw new Error(`${name} cannot be placed, because of its field ${unfit.name}.`);
  return `\nexport const place${name} = (record: plain.${name}): plain.${name} =>
  place(record, [${fields.map((field) => `record.${field.name}`).join(", ")}]);\n`;
}

function recordReader(name, fields, readerOf) {
  const offsets = wordsOf(fields);
  const entries = fields.map(({ name, type }, k) =>
    type === "Real"
      ? `${name}: slab.realAt(first + ${offsets[k]})`
      : `${name}: ${readerOf(type)}(words[first + ${offsets[k]}])`,
  );
  return `\nfunction read${name}(at: number): object {
  const words = slab.words(), first = at >> 2;
  return { ${entries.join(", ")}, address: base + at };
}\n`;
}
