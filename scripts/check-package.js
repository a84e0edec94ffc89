// Installs the package outside the checkout as a user would, from `npm pack` and from a git URL,
// and tries the command, the library and the types. The git URL gives the last commit.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const manifest = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"));
const compiler = join(root, "node_modules/typescript/bin/tsc");
const scratch = fs.mkdtempSync(join(tmpdir(), "one-phase-package-"));

function run(cwd, command, ...args) {
  const options = { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] };
  const { status, stdout, error } = spawnSync(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${error ?? stdout}`);
  return stdout;
}

function pack() {
  run(root, "npm", "pack", "--silent", "--pack-destination", scratch);
  return join(scratch, `${manifest.name}-${manifest.version}.tgz`);
}

function install(name, source) {
  const project = join(scratch, name);
  fs.cpSync(join(root, "scripts/consumer"), project, { recursive: true });
  fs.copyFileSync(join(root, "examples/nearest-point.json"), join(project, "problem.json"));
  fs.writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  run(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  return project;
}

/** Each form loads another part of the package, or another of its dependencies. */
function checkCommand(project) {
  const command = (...args) => run(project, join(project, "node_modules/.bin/one-phase"), ...args);
  assert.equal(command("--version").trim(), `one-phase ${manifest.version}`);
  for (const flags of [[], ["--digits", "30"], ["--report", "report.html"]]) {
    const { status, objective } = JSON.parse(command("solve", "problem.json", "--json", ...flags));
    assert.equal(status, "optimal");
    assert.ok(Math.abs(objective - 1) < 1e-4, `The objective is ${objective}, not 1.`);
  }
  assert.match(fs.readFileSync(join(project, "report.html"), "utf8"), /<svg/);
}

/** Compiles the consumer strictly, with the package's own declarations checked too, and runs it. */
function checkLibrary(project) {
  run(project, process.execPath, compiler);
  assert.equal(run(project, process.execPath, "consumer.js").trim(), "optimal 1.000 true true");
}

/** The TypeScript examples of the manual and of the doc comments compile against the package. */
function checkExamples(project) {
  const folder = join(project, "examples");
  run(root, "npx", "tsx", "docs/tools/extract.ts", folder);
  run(folder, process.execPath, compiler);
}

try {
  const sources = { tarball: pack(), git: `git+${pathToFileURL(root)}` };
  for (const [name, source] of Object.entries(sources)) {
    const project = install(name, source);
    checkCommand(project);
    checkLibrary(project);
    console.log(`Installed from ${name}: the command, the library and the types work.`);
  }
  checkExamples(join(scratch, "tarball"));
  console.log("The manual's examples compile.");
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
