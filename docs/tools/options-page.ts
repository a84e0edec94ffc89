import { format, resolveConfig } from "prettier";
import { baselineParameters } from "../../src/baselines/parameters.ts";
import { commonOptions } from "../../src/method/common-options.ts";
import type { Declaration, Declarations } from "../../src/method/declaration.ts";
import { departures } from "../../src/one-phase/practical/departures.ts";
import { declarations } from "../../src/solver/options.ts";

const introduction = `<!-- Generated from the options' declarations by \`npm run docs:update\`. -->

# Options

Give an option as \`solve(problem, { name: value })\`, or on the command line as \`--set name=value\`.
An unknown name, or a value out of its range, is an error.

The option \`preset\` chooses the values of all the options that you do not give: \`practical\`, the
default, or \`paper\`, which is Hinder and Ye's 2017 draft. The tables have the \`paper\` value where it
differs. Symbols and equation numbers are those of the method's own paper. \`solve\` also takes a
\`start\` and an \`onIteration\` listener.`;

/** The tables. An option that none of them lists belongs to the one-phase method. */
const tables: Readonly<Record<string, Declarations>> = {
  "Every method": commonOptions,
  "The one-phase method": {},
  "Departures from the draft": departures,
  "The other methods": baselineParameters,
};

/** The text of docs/options.md. */
export async function optionsPage(path: string): Promise<string> {
  const headingOf = (name: string): string =>
    Object.keys(tables).find((heading) => name in tables[heading]) ?? "The one-phase method";
  const sections = Object.keys(tables).map((heading) => {
    const own = Object.entries(declarations).filter(([name]) => headingOf(name) === heading);
    return [
      `## ${heading}\n`,
      "<!-- prettier-ignore -->",
      "| Option | Default | Meaning |",
      "| --- | --- | --- |",
      ...own.map(([name, option]) => row(name, option)),
    ].join("\n");
  });
  const text = [introduction, ...sections].join("\n\n");
  return format(text, { ...(await resolveConfig(path)), filepath: path });
}

function row(name: string, option: Declaration): string {
  const { paper, practical = paper, symbol, equation, description } = option;
  const source = [symbol, equation].filter(Boolean).join(", ");
  const values = shown(practical) + (paper === practical ? "" : ` (paper: ${shown(paper)})`);
  const meaning = literal(`${source && `${source}: `}${description}`) + rangeOf(option);
  return `| \`${name}\` | ${values} | ${meaning} |`;
}

function rangeOf(option: Declaration): string {
  if ("choices" in option) return ` One of ${option.choices.map(shown).join(", ")}.`;
  if (!("range" in option)) return "";
  return ` ${option.integer ? "A whole number in" : "In"} ${literal(option.range)}.`;
}

function shown(value: string | number | boolean): string {
  if (typeof value !== "number") return `\`${value}\``;
  const size = Math.abs(value);
  if (size === Infinity) return `${value}`.replace("Infinity", "∞");
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? value.toExponential() : `${value}`;
}

function literal(text: string): string {
  return text.replace(/[|*<[]/g, "\\$&");
}
