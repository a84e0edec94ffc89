import { baselineParameters } from "../baselines/parameters.ts";
import { InputError, suggestion } from "../input-error.ts";
import { commonOptions } from "../method/common-options.ts";
import type { Declaration, Declarations, Values } from "../method/declaration.ts";
import { checkParameters, parameters } from "../one-phase/parameters.ts";
import { departures } from "../one-phase/practical/departures.ts";

/** Every option's declaration, in the order of the manual. */
export const declarations = {
  ...commonOptions,
  ...parameters,
  ...departures,
  ...baselineParameters,
} as const;

export const presets = ["practical", "paper"] as const;
export type Preset = (typeof presets)[number];

/** A value for every option. */
export type Settings = Values<typeof declarations> & { readonly preset: Preset };

const table: Declarations = declarations;
const presetSettings = new Map<Preset, Settings>();

/** The values that a preset gives. */
export function settingsOf(preset: Preset): Settings {
  let settings = presetSettings.get(preset);
  if (!settings) {
    const values = Object.entries(table).map(([name, option]) => [
      name,
      option[preset] ?? option.paper,
    ]);
    settings = Object.fromEntries([["preset", preset], ...values]) as Settings;
    presetSettings.set(preset, settings);
  }
  return settings;
}

/** Fills in from the preset what `given` leaves out, and refuses what is unknown or impossible. */
export function completeOptions(given: Readonly<Record<string, unknown>> = {}): Settings {
  const { preset = presets[0], ...rest } = given;
  checkValue("preset", preset, { paper: "paper", choices: presets, description: "" });
  const settings: Record<string, unknown> = { ...settingsOf(preset as Preset) };
  for (const [name, value] of Object.entries(rest)) {
    const declaration = declarationOf(name);
    if (value === undefined) continue;
    checkValue(name, value, declaration);
    settings[name] = value;
  }
  checkParameters(settings as Settings);
  return settings as Settings;
}

/** The value that a text such as the `0.1` of `beta1=0.1` means. `completeOptions` checks it. */
export function parseOption(name: string, text: string): string | number | boolean {
  if (name === "preset") return text;
  const declaration = declarationOf(name);
  if ("choices" in declaration) return text;
  if ("range" in declaration) {
    const value = Number(text.replace(/(?<=[\d.])[dD](?=[+-]?\d)/, "e"));
    return text.trim() === "" || Number.isNaN(value) ? text : value;
  }
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  return /^(false|no|off|0)$/i.test(text) ? false : text;
}

/** The options whose values are not their preset's. */
export function changedOptions(settings: Settings): Partial<Settings> {
  const preset: Record<string, unknown> = settingsOf(settings.preset);
  return Object.fromEntries(
    Object.entries(settings).filter(([name, value]) => value !== preset[name]),
  );
}

function declarationOf(name: string): Declaration {
  if (Object.hasOwn(table, name)) return table[name];
  const hint = suggestion(name, ["preset", "start", "onIteration", ...Object.keys(table)]);
  throw new InputError(`There is no option ${JSON.stringify(name)}.${hint}`);
}

function checkValue(name: string, value: unknown, declaration: Declaration): void {
  const refuse = (wanted: string, hint = ""): never => {
    const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
    throw new InputError(`The option ${name} must be ${wanted}, not ${shown}.${hint}`);
  };
  if ("choices" in declaration) {
    const { choices } = declaration;
    if (typeof value === "string" && choices.includes(value)) return;
    refuse(`one of ${choices.join(", ")}`, suggestion(String(value), choices));
  } else if ("range" in declaration) {
    const { range, integer } = declaration;
    const fits = typeof value === "number" && contains(range, value);
    if (fits && (!integer || Math.floor(value) === value)) return;
    refuse(`${integer ? "a whole number" : "a number"} in ${range}`);
  } else if (typeof value !== "boolean") {
    refuse("true or false");
  }
}

function contains(range: string, value: number): boolean {
  const [low, high] = range.slice(1, -1).replaceAll("∞", "Infinity").split(",").map(Number);
  return (
    (range.startsWith("[") ? value >= low : value > low) &&
    (range.endsWith("]") ? value <= high : value < high)
  );
}
