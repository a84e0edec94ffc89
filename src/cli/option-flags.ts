import { InputError } from "../input-error.ts";
import { completeOptions, parseOption, presets, type Settings } from "../solver/options.ts";
import type { Arguments, Flags } from "./arguments.ts";
import { readTextFile } from "./files.ts";

/** The flags that set the solver's options. */
export const optionFlags = {
  preset: { value: "NAME", description: "practical (the default) or paper." },
  method: {
    value: "NAME",
    description: "one-phase (the default), naive, barrier, primal-dual or penalty-barrier.",
  },
  set: { value: "name=value", description: "Set any option. May be repeated." },
  options: { value: "FILE", description: "Read options from a file. Flags override them." },
  "time-limit": { value: "SECONDS", description: "The most seconds for each problem." },
  "max-iterations": { value: "N", description: "The most outer iterations for each problem." },
  digits: { value: "N", description: "Work in decimal arithmetic with N significant digits." },
} as const satisfies Flags;

const optionOfFlag = new Map([
  ["preset", "preset"],
  ["method", "method"],
  ["time-limit", "timeLimit"],
  ["max-iterations", "maxIterations"],
  ["digits", "digits"],
]);

/** The options that `optionFlags` give, before their values are checked. Later ones override. */
export async function optionsFrom(args: Arguments): Promise<Record<string, unknown>> {
  const options: Record<string, unknown> = {};
  for (const path of args.values("options")) {
    Object.assign(options, await readOptions(path, args.value("preset")));
  }
  for (const [flag, text] of args.flags) {
    const [name, value] = flag === "set" ? splitAssignment(text) : [optionOfFlag.get(flag), text];
    if (name !== undefined) options[name] = parseOption(name, value);
  }
  return options;
}

/** The same, completed from the preset and checked. */
export async function settingsFrom(args: Arguments): Promise<Settings> {
  return completeOptions(await optionsFrom(args));
}

function splitAssignment(text: string): [name: string, value: string] {
  const at = text.indexOf("=");
  if (at < 1) throw new InputError(`--set needs name=value, not ${JSON.stringify(text)}.`);
  return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

async function readOptions(path: string, preset?: string): Promise<Record<string, unknown>> {
  const { readOptionsFile } = await import("../formats/options-file.ts");
  return readTextFile(path, (text) => {
    const options: Record<string, unknown> = {};
    for (const { name, value, place } of readOptionsFile(text)) {
      try {
        const parsed = parseOption(name, String(value));
        options[name] = typeof value === "string" ? parsed : value;
      } catch (error) {
        throw error instanceof InputError && place
          ? new InputError(`${place}: ${error.message}`)
          : error;
      }
    }
    // Checked on its own, so that a wrong value is reported with the file's name.
    completeOptions({ preset: presets.find((name) => name === preset), ...options });
    return options;
  });
}
