import { unquoted } from "../formats/options-file.ts";
import { InputError, suggestion } from "../input-error.ts";
import { completeOptions, declarations, parseOption, type Settings } from "../solver/options.ts";

/** IPOPT's names for options that exist here. */
const ipoptNames = new Map([
  ["tol", "tolerance"],
  ["max_iter", "maxIterations"],
  ["maxit", "maxIterations"],
  ["max_cpu_time", "timeLimit"],
  ["max_wall_time", "timeLimit"],
]);

const printLevelNames = ["print_level", "outlev"];

/** Options that scripts for IPOPT often set, and that change neither the problem nor the claim. */
const withoutEffect = [
  "sb",
  "wantsol",
  "halt_on_ampl_error",
  "linear_solver",
  "mu_strategy",
  "mu_init",
  "nlp_scaling_method",
  "hessian_approximation",
  "bound_push",
  "bound_relax_factor",
  "honor_original_bounds",
  "print_user_options",
  "print_timing_statistics",
  "acceptable_tol",
  "acceptable_iter",
  "warm_start_init_point",
  "warm_start_bound_push",
  "warm_start_mult_bound_push",
];

export interface ToolOptions {
  readonly settings: Settings;
  /** As IPOPT's: 0 prints nothing, 1 to 4 the verdict, and 5 or more the table too. */
  readonly printLevel: number;
  /** IPOPT's options that were given and have no counterpart. */
  readonly ignored: readonly string[];
}

/** The options of a call from a modelling tool. The command line overrides the environment. */
export function toolOptions(words: readonly string[], environment: readonly string[]): ToolOptions {
  const given: Record<string, unknown> = {};
  const ignored = new Set<string>();
  let printLevel = 5;
  for (const [name, text] of [...environment, words.join(" ")].flatMap(assignments)) {
    if (printLevelNames.includes(name)) printLevel = parsePrintLevel(name, text);
    else if (withoutEffect.includes(name)) ignored.add(name);
    else given[ownName(name)] = parseOption(ownName(name), text);
  }
  return { settings: completeOptions(given), printLevel, ignored: [...ignored] };
}

/** `a=1 b 2 c = "x y"`: AMPL allows all three. */
function assignments(text: string): [name: string, value: string][] {
  const pattern = /([^\s=]+)\s*(?:=\s*)?("[^"]*"|'[^']*'|[^\s=]+(?![^\s]*=)|)/g;
  return [...text.matchAll(pattern)].map(([, name, value]) => {
    if (value === "") throw new InputError(`The option ${name} needs a value: ${name}=VALUE.`);
    return [name, unquoted(value)];
  });
}

function ownName(name: string): string {
  const own = ["preset", ...Object.keys(declarations)];
  const found = own.includes(name) ? name : ipoptNames.get(name);
  if (found) return found;
  const hint = suggestion(name, [...own, ...ipoptNames.keys(), ...printLevelNames]);
  throw new InputError(`There is no option ${JSON.stringify(name)}.${hint}`);
}

function parsePrintLevel(name: string, text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InputError(`The option ${name} must be a whole number, not ${JSON.stringify(text)}.`);
}
