import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { InputError } from "../../input-error.ts";
import { completeOptions } from "../../solver/options.ts";
import { Arguments, type Flags } from "../arguments.ts";
import { optionFlags, optionsFrom } from "../option-flags.ts";
import { complain, print } from "../terminal.ts";
import type { Measurement } from "./measure.ts";
import { families, type Family, SMALLEST_SIZE } from "./problems.ts";
import { scalingTable } from "./table.ts";

const names = Object.keys(families) as Family[];
const defaultSizes = "1e3,1e4,1e5";

const flags: Flags = {
  problems: { value: "NAMES", description: `Some of ${names.join(",")}. All by default.` },
  sizes: { value: "SIZES", description: `Numbers of variables. ${defaultSizes} by default.` },
  json: { description: "Print a line of JSON for each solve, in place of the table." },
  preset: optionFlags.preset,
  set: optionFlags.set,
  "time-limit": optionFlags["time-limit"],
  help: { short: "h", description: "Print this." },
};

/** `npm run benchmark`. Returns the exit status, which is 0 if every solve ended optimal. */
export async function benchmark(words: readonly string[]): Promise<number> {
  const args = new Arguments(words, flags);
  if (args.has("help")) return printHelp();
  if (args.positionals.length > 0) {
    throw new InputError(`${args.positionals[0]} is not a flag. --help lists the flags.`);
  }
  const problems = args.value("problems")?.split(",").map(familyOf) ?? names;
  const sizes = (args.value("sizes") ?? defaultSizes).split(",").map(sizeOf);
  const options = await optionsFrom(args);
  const { method, digits } = completeOptions(options);
  if (method !== "one-phase" || digits > 0) {
    throw new InputError("The benchmark times the method one-phase in float64 only.");
  }

  const script = bundleChild();
  const measurements: Measurement[] = [];
  for (const problem of problems) {
    for (const size of sizes) {
      const measurement = measureApart(script, [problem, `${size}`, JSON.stringify(options)]);
      if (!measurement) continue;
      measurements.push(measurement);
      if (args.has("json")) print(JSON.stringify(measurement));
      else complain(`${problem} at ${size}: ${measurement.status}`);
    }
  }
  if (!args.has("json")) print(scalingTable(measurements));
  const solved = measurements.filter(({ status }) => status === "optimal");
  return solved.length === problems.length * sizes.length ? 0 : 1;
}

function printHelp(): number {
  print("Usage: npm run benchmark -- [flags]\n");
  for (const [name, { value = "", description }] of Object.entries(flags)) {
    print(`  ${`--${name} ${value}`.padEnd(22)}${description}`);
  }
  return 0;
}

function familyOf(text: string): Family {
  const family = names.find((name) => name === text);
  if (family) return family;
  throw new InputError(`--problems takes ${names.join(", ")}, not ${JSON.stringify(text)}.`);
}

function sizeOf(text: string): number {
  const size = Number(text);
  if (Number.isInteger(size) && size >= SMALLEST_SIZE) return size;
  throw new InputError(
    `--sizes takes whole numbers from ${SMALLEST_SIZE} up, not ${JSON.stringify(text)}.`,
  );
}

/** Plain JavaScript, so that no loader of TypeScript adds to the time or the memory. */
function bundleChild(): string {
  const folder = mkdtempSync(join(tmpdir(), "one-phase-benchmark-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const outfile = join(folder, "child.mjs");
  const entryPoints = [fileURLToPath(new URL("child.ts", import.meta.url))];
  buildSync({ entryPoints, outfile, bundle: true, platform: "node", format: "esm" });
  return outfile;
}

/** Measures in a fresh process with Node's default flags. Undefined if that process fails. */
function measureApart(script: string, args: string[]): Measurement | undefined {
  const { status, signal, stdout } = spawnSync(process.execPath, [script, ...args], {
    env: { ...process.env, NODE_OPTIONS: "" },
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
  });
  if (status === 0) return JSON.parse(stdout) as Measurement;
  complain(`${args[0]} at ${args[1]}: the process ended with ${signal ?? `status ${status}`}.`);
  return undefined;
}
