#!/usr/bin/env node
// The installed command. It runs the bundle main.cjs with the bytecode that the build saved, since
// compiling takes longer than solving a small problem. Another release of V8 rejects that bytecode
// and compiles the source as usual.
/* global require, module, process, __dirname */
/* eslint-disable @typescript-eslint/no-require-imports */
"use strict";
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const filename = join(__dirname, "main.cjs");
const bytecodeFile = join(__dirname, "main.bytecode");

function load(cachedData) {
  const source = readFileSync(filename, "latin1"); // The build leaves only ASCII in it.
  const wrapped = `(function (module, require, __filename, __dirname) {${source}\n})`;
  const script = new Script(wrapped, { filename, cachedData });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, require, filename, __dirname);
  return { script, main: bundle.exports.main };
}

function savedBytecode() {
  try {
    return readFileSync(bytecodeFile);
  } catch {
    return undefined;
  }
}

if (require.main === module) {
  const { main } = load(savedBytecode());
  main(process.argv.slice(2)).then((status) => (process.exitCode = status));
} else {
  module.exports = { load, bytecodeFile };
}
