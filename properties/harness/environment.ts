import { readFileSync } from "node:fs";
import { InputError } from "../../src/input-error.ts";
import { completeOptions, type Preset, presets } from "../../src/solver/options.ts";

/** How the researcher wants the claims checked. */
export interface Environment {
  readonly seed: number;
  /** The instances to generate for a claim under one preset. */
  readonly runs: number;
  readonly presets: readonly Preset[];
  /** The content of the file ONE_PHASE_OPTIONS, without its preset. */
  readonly options: Readonly<Record<string, unknown>>;
}

type Variables = Readonly<Record<string, string | undefined>>;

/** Reads ONE_PHASE_SEED, ONE_PHASE_RUNS and ONE_PHASE_OPTIONS, or throws an `InputError`. */
export function readEnvironment(variables: Variables = process.env): Environment {
  const path = variables.ONE_PHASE_OPTIONS;
  const { preset, ...options } = path ? readOptions(path) : ({} as Record<string, unknown>);
  return {
    seed: wholeNumber(variables, "ONE_PHASE_SEED", 2017, 0),
    runs: wholeNumber(variables, "ONE_PHASE_RUNS", 100, 1),
    presets: preset === undefined ? presets.toReversed() : [preset as Preset],
    options,
  };
}

function wholeNumber(variables: Variables, name: string, usual: number, least: number): number {
  const text = variables[name];
  if (!text) return usual;
  if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
  throw new InputError(`${name} must be a whole number from ${least} to 999999999, not "${text}".`);
}

function readOptions(path: string): Record<string, unknown> {
  try {
    const options: unknown = JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
    if (typeof options !== "object" || options === null || Array.isArray(options)) {
      throw new InputError('It must hold an object of options, such as {"beta6": 0.7}.');
    }
    if ("method" in options) {
      throw new InputError("The option method cannot be set: each claim names its own method.");
    }
    for (const preset of presets) completeOptions({ preset, ...options });
    return options as Record<string, unknown>;
  } catch (error) {
    throw new InputError(`ONE_PHASE_OPTIONS=${path}: ${(error as Error).message}`);
  }
}
