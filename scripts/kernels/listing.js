// Reads a numeric/index.ts, which lists what JavaScript calls or places in WebAssembly.
import { posix } from "node:path";
import ts from "typescript";
import { parse } from "./translate.js";

/** The listed functions and records, and `fieldsOf`, which gives the fields of any record. */
export function readListing(path, sources) {
  const declarations = (file) => parse(file, sources.get(file)).statements;
  const interfaces = [...sources.keys()].flatMap(declarations).filter(ts.isInterfaceDeclaration);
  const fieldsOf = (type) => {
    const found = interfaces.filter(({ name }) => name.text === type);
    if (found.length !== 1) throw new Error(`${path} needs exactly one interface ${type}.`);
    const [{ heritageClauses, members }] = found;
    const inherited = heritageClauses ? fieldsOf(heritageClauses[0].types[0].getText()) : [];
    return [...inherited, ...members.map(describe)];
  };
  const [functions, records] = [[], []];
  for (const { exportClause, moduleSpecifier } of declarations(path)) {
    const file = posix.join(path, "..", moduleSpecifier.text);
    for (const name of exportClause.elements.map((element) => element.name.text)) {
      const found = declarations(file).find((statement) => statement.name?.text === name);
      if (!found) throw new Error(`${file} does not declare ${name}.`);
      if (ts.isInterfaceDeclaration(found)) records.push(name);
      else functions.push({ name, file, ...signatureOf(found) });
    }
  }
  return {
    functions,
    records,
    fieldsOf,
    fileOf: (type) => interfaces.find(({ name }) => name.text === type).parent.fileName,
  };
}

function describe({ name, type }, k) {
  return { name: name.text ?? `record${k}`, type: type.getText().replace("readonly ", "") };
}

function signatureOf({ parameters, type }) {
  return { parameters: parameters.map(describe), result: type.getText() };
}

/** What WebAssembly passes in place of the caller's. Its work is too short to need a checkpoint. */
export const STAND_INS = { Checkpoint: "carryOn", Pacer: "new Pacer()" };

export function isAddress(type) {
  return !/^(Int|Real|boolean|void)$/.test(type) && !(type in STAND_INS);
}

/**
 * The parameters that cross, as words and then reals, padded to one signature. V8 stops to compile an
 * adapter for each signature that is called often.
 */
export function crossing(parameters) {
  const padded = (list, length, type) => [
    ...list,
    ...Array.from({ length: length - list.length }, (_, k) => ({ name: `no${type}${k}`, type })),
  ];
  const words = parameters.filter(({ type }) => type !== "Real" && !(type in STAND_INS));
  const reals = parameters.filter(({ type }) => type === "Real");
  return [...padded(words, 6, "Int"), ...padded(reals, 2, "Real")];
}

/** The word at which each field of a record begins. A real takes an aligned pair. */
export function wordsOf(fields) {
  let next = 0;
  return fields.map(({ type }) => (type === "Real" ? (next += 2 + (next % 2)) - 2 : next++));
}
