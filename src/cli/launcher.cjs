#!/usr/bin/env node
// The installed command. It runs the bundle main.cjs with the bytecode that the build saved, since
// compiling takes longer than solving a small problem. Another release of V8 rejects that bytecode
// and compiles the source as usual, as it does any function that the bytecode lacks.
/* global require, module, process, __dirname */
/* eslint-disable @typescript-eslint/no-require-imports */
"use strict";
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const filename = join(__dirname, "main.cjs");

/** Loading bytecode takes time too, so calls on .nl files leave out that of the other readers. */
function bytecodeFileFor(args) {
  const needsAll = args.some((arg) => /\.(json|mps|qps)\b/i.test(arg));
  return join(__dirname, needsAll ? "main.bytecode" : "main-nl.bytecode");
}

function load(cachedData) {
  const source = readFileSync(filename, "latin1"); // The build leaves only ASCII in it.
  const wrapped = `(function (module, require, __filename, __dirname) {${source}\n})`;
  const script = new Script(wrapped, { filename, cachedData });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, require, filename, __dirname);
  return { script, main: bundle.exports.main };
}

function savedBytecode(args) {
  try {
    return readFileSync(bytecodeFileFor(args));
  } catch {
    return undefined;
  }
}

async function launch(args) {
  process.exitCode = await load(savedBytecode(args)).main(args);
  // Output is written by now, except through Windows' streams, and an orderly exit takes longer.
  if (process.platform !== "win32") process.exit();
}

if (require.main === module) launch(process.argv.slice(2));
else module.exports = { load, bytecodeFileFor };
