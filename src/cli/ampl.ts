import { existsSync, rmSync } from "node:fs";
import { basename } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { asNarrowBytes } from "../formats/decode.ts";
import { readNl } from "../formats/nl.ts";
import { type NlHeader, readNlHeader } from "../formats/nl-header.ts";
import { writeSol } from "../formats/sol-writer.ts";
import { InputError } from "../input-error.ts";
import type { Model } from "../problem/model.ts";
import { toolOptions } from "./ampl-options.ts";
import { drive } from "./drive.ts";
import { readBytes, withFile, writeTextFile } from "./files.ts";
import { narrator } from "./narrator.ts";
import { withNamesBeside } from "./problem-file.ts";
import { complain, print, printable } from "./terminal.ts";

/**
 * `one-phase STUB -AMPL name=value…`: solves STUB.nl and writes STUB.sol. The exit status is 0
 * whenever that file was written, since the tools discard it otherwise.
 */
export async function solveForModellingTool(args: readonly string[]): Promise<number> {
  const [path, ...words] = args.filter((word) => word !== "-AMPL" && word !== "-s");
  if (path === undefined) throw new InputError("Name a problem: one-phase STUB.nl -AMPL.");
  const file = /\.nl(\.gz)?$/i.test(path) && !existsSync(`${path}.nl`) ? path : `${path}.nl`;
  const solFile = file.replace(/\.nl(\.gz)?$/i, ".sol");
  // AMPL would take an earlier answer for that of a call that failed.
  await withFile(solFile, () => rmSync(solFile, { force: true }));

  const { settings, printLevel, ignored } = toolOptions(words, optionsInEnvironment());
  if (ignored.length > 0 && printLevel > 0) {
    complain(`These options of IPOPT have no effect here: ${ignored.join(", ")}.`);
  }
  const { header, model } = await readStub(file);
  const job = { file, model, settings };
  const observer = printLevel > 0 ? narrator({ table: printLevel >= 5 }) : {};
  await observer.begin?.(job);
  const { result } = await withFile(file, () => drive(job, observer.step));
  const message = `one-phase ${manifest.version}: ${result.status}. ${result.message}`;
  await writeTextFile(solFile, writeSol(header, model.sense, result, asAscii(message)));
  const addition = await observer.end?.(result, job);
  if (addition?.text) print(printable(addition.text));
  return 0;
}

function readStub(file: string): Promise<{ header: NlHeader; model: Model }> {
  return withFile(file, async () => {
    const bytes = asNarrowBytes(await readBytes(file));
    return { header: readNlHeader(bytes), model: await withNamesBeside(file, readNl(bytes)) };
  });
}

/** Tools name the variable after the executable, and a shell cannot export a name with a hyphen. */
function optionsInEnvironment(): string[] {
  const executable = basename(process.argv[1] ?? "");
  const names = new Set(["one_phase", "one-phase", executable.replace(/\.\w+$/, ""), executable]);
  return [...names].map((name) => process.env[`${name}_options`] ?? "");
}

/** Python reads the file in the locale's encoding, which may have no room for a name or a symbol. */
function asAscii(text: string): string {
  return text.replace(/[^ -~]/gu, "?");
}
