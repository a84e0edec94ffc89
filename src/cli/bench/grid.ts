import { InputError } from "../../input-error.ts";
import { completeOptions, parseOption } from "../../solver/options.ts";
import type { Arguments } from "../arguments.ts";
import { complain } from "../terminal.ts";

export type Given = Readonly<Record<string, unknown>>;

/** An option, and the values to try. */
type Axis = readonly [name: string, values: readonly unknown[]];

const mostCombinations = 10_000;

/** The axes of `--grid`, and of `--method` and `--preset`, which take lists. */
export function axesFrom(args: Arguments): Axis[] {
  const lists = ["method", "preset"].flatMap((name) =>
    args.has(name) ? [`${name}=${args.values(name).join(",")}`] : [],
  );
  const axes = [...lists, ...args.values("grid")].flatMap(parseAxes);
  const names = axes.map(([name]) => name);
  const repeated = names.find((name, k) => names.indexOf(name) < k);
  if (repeated) throw new InputError(`The option ${repeated} has two lists of values.`);
  return axes;
}

/** Reads `beta1=0.1,0.01 × maxCorrections=1,3`. A space, `x` or `*` will do for the `×`. */
function parseAxes(text: string): Axis[] {
  const words = text.replace(/\s*([=,])\s*/g, "$1").split(/[\s×*]+/);
  return words
    .filter((word) => word !== "" && word !== "x")
    .map((word) => {
      const [, name, list] = /^([^=]+)=([^=]+)$/.exec(word) ?? [];
      if (name === undefined) {
        throw new InputError(`A grid needs name=value,value,… and not ${JSON.stringify(word)}.`);
      }
      return [name, [...new Set(list.split(",").map((value) => parseOption(name, value)))]];
    });
}

/**
 * Every combination of the axes' values, over the options in `base`. An impossible corner of the
 * grid is left out with a warning, but a value that is possible nowhere is an error.
 */
export function combinations(base: Given, axes: readonly Axis[]): Given[] {
  const count = axes.reduce((product, [, values]) => product * values.length, 1);
  if (count > mostCombinations) {
    throw new InputError(`The grid has ${count} combinations; the limit is ${mostCombinations}.`);
  }
  const all = axes.reduce<Given[]>(
    (partial, [name, values]) =>
      partial.flatMap((given) => values.map((value) => ({ ...given, [name]: value }))),
    [base],
  );
  const faults = new Map(all.map((given) => [given, faultOf(given)]));
  const possible = all.filter((given) => !faults.get(given));
  const isUsed = (given: Given): boolean =>
    axes.every(([name]) => possible.some((other) => other[name] === given[name]));
  const warnings: string[] = [];
  for (const [given, fault] of faults) {
    if (!fault) continue;
    if (possible.length === 0 || !isUsed(given)) throw fault;
    const corner = axes.map(([name]) => `${name}=${given[name]}`).join(" ");
    warnings.push(`${corner} is left out of the grid. ${fault.message}`);
  }
  warnings.forEach((warning) => complain(warning));
  return possible;
}

function faultOf(given: Given): InputError | undefined {
  try {
    completeOptions(given);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
