import { execFileSync, spawnSync, type SpawnSyncReturns } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { type Example, programOf, root } from "./examples.ts";

/** Parts the output of the blocks that a program continues from its own. */
const divider = "\f";

/** A scratch folder with a fresh build installed in it, where the examples run as a reader's would. */
export class Workspace {
  private readonly folder = fs.mkdtempSync(join(tmpdir(), "one-phase-docs-"));
  private readonly bin = join(this.folder, "node_modules/.bin");

  constructor() {
    const home = join(this.folder, "node_modules/one-phase-ipm");
    const build = [join(root, "scripts/build.js"), "--out", join(home, "dist"), "--no-types"];
    execFileSync(process.execPath, build);
    fs.copyFileSync(join(root, "package.json"), join(home, "package.json"));
    fs.mkdirSync(this.bin);
    fs.symlinkSync(join(home, "dist/cli/one-phase.cjs"), join(this.bin, "one-phase"));
  }

  /** Runs an example in its page's own folder, and returns what it printed. Throws if it fails. */
  run(page: string, example: Example): string {
    const cwd = join(this.folder, page);
    if (!fs.existsSync(cwd)) {
      fs.cpSync(join(root, "examples"), join(cwd, "examples"), { recursive: true });
    }
    if (example.kind === "sh") return this.runCommands(example, cwd);
    if (example.fileName === undefined) return this.runProgram(example, cwd);
    fs.mkdirSync(dirname(join(cwd, example.fileName)), { recursive: true });
    fs.writeFileSync(join(cwd, example.fileName), example.code);
    return "";
  }

  remove(): void {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  private runProgram(example: Example, cwd: string): string {
    const program = programOf(example, `console.log(${JSON.stringify(divider)});`);
    fs.writeFileSync(join(cwd, "example.mjs"), transformSync(program, { loader: "ts" }).code);
    const { status, stdout, stderr } = this.shell("node example.mjs", cwd);
    if (status !== 0) throw new Error(`The program failed:\n${stdout}${stderr}`);
    return stdout.split(`${divider}\n`).at(-1) ?? "";
  }

  /** A command may fail only if the page shows that it does. */
  private runCommands({ code, shown }: Example, cwd: string): string {
    const outputs = code.split("\n").map((command) => {
      const { status, stdout, stderr } = this.shell(command, cwd);
      const isFine = status === 0 || (status === 1 && stderr === "") || (status === 2 && shown);
      if (!isFine) throw new Error(`${command} ended with ${status}:\n${stdout}${stderr}`);
      return stdout + stderr;
    });
    return outputs.join("");
  }

  private shell(command: string, cwd: string): SpawnSyncReturns<string> {
    const PATH = [this.bin, dirname(process.execPath), process.env.PATH].join(delimiter);
    const env = { ...process.env, PATH, FORCE_COLOR: undefined };
    return spawnSync(command, { cwd, env, shell: true, encoding: "utf8", timeout: 100_000 });
  }
}
