// Builds the library, its types and the command.
//   node scripts/build.js [--out DIR] [--no-types]
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { buildKernels } from "./kernels.js";
import { buildPlotLibrary, plotLibraryAt } from "./plot-library.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const { values: flags } = parseArgs({
  options: { out: { type: "string" }, "no-types": { type: "boolean" } },
});
const out = resolve(flags.out ?? join(root, "dist"));

const common = {
  absWorkingDir: root,
  bundle: true,
  packages: "external",
  target: "es2023",
  logLevel: "warning",
};

/** CommonJS starts faster. A module behind `import()` is in the bundle, but runs only on demand. */
const forNode = {
  ...common,
  platform: "node",
  format: "cjs",
  outdir: join(out, "cli"),
  outExtension: { ".js": ".cjs" },
  supported: { "dynamic-import": false },
  plugins: [plotLibraryAt("../plot-library.cjs")],
  inject: ["src/cli/clock.ts"],
  minify: true,
  lineLimit: 200,
};

function node(...args) {
  execFileSync(process.execPath, args, { cwd: root, stdio: ["ignore", "ignore", "inherit"] });
}

function clean() {
  fs.mkdirSync(out, { recursive: true });
  for (const name of fs.readdirSync(out)) {
    if (/^(cli|types|part-\w+\.js)$/.test(name)) fs.rmSync(join(out, name), { recursive: true });
  }
  const modules = join(out, "node_modules");
  if (relative(root, out).startsWith("..") && !fs.existsSync(modules)) {
    fs.symlinkSync(join(root, "node_modules"), modules, "junction");
  }
}

function buildLibrary() {
  return build({
    ...common,
    entryPoints: ["src/index.ts"],
    format: "esm",
    outdir: out,
    splitting: true,
    chunkNames: "part-[hash]",
    plugins: [plotLibraryAt("./plot-library.js")],
  });
}

/** Each src/cli/…/NAME.worker.ts becomes cli/NAME.worker.cjs, beside the command. */
async function buildCommand() {
  const workers = fs
    .readdirSync(join(root, "src/cli"), { recursive: true })
    .filter((file) => file.endsWith(".worker.ts"))
    .map((file) => join("src/cli", file));
  await build({ ...forNode, entryPoints: ["src/cli/main.ts", ...workers], entryNames: "[name]" });
  escapeNonAscii(join(out, "cli/main.cjs"));
  const launcher = join(out, "cli/one-phase.cjs");
  fs.copyFileSync(join(root, "src/cli/launcher.cjs"), launcher);
  fs.chmodSync(launcher, 0o755);
  node("scripts/save-bytecode.js", launcher);
}

/** ASCII is read much faster than UTF-8, and esbuild leaves regular expressions unescaped. */
function escapeNonAscii(file) {
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace(/[\x80-\uffff]/g, escape));
}

function buildTypes() {
  const only = ["--declaration", "--emitDeclarationOnly", "--noCheck"];
  node("node_modules/typescript/bin/tsc", ...only, "--outDir", join(out, "types"));
}

// In a clone, npx runs `prepare` before every call of the command.
const isForNpx =
  process.env.npm_command === "exec" && process.env.npm_lifecycle_event === "prepare";
if (isForNpx && fs.existsSync(join(out, "cli/main.bytecode"))) process.exit();

await buildKernels();
clean();
await Promise.all([buildCommand(), buildLibrary(), buildPlotLibrary(out)]);
if (!flags["no-types"]) buildTypes();
