import type { Declaration } from "../method/declaration.ts";
import { declarations } from "../solver/options.ts";
import type { Flags } from "./arguments.ts";

const width = 100;

export function generalHelp(subcommands: Readonly<Record<string, { summary: string }>>): string {
  const rows = Object.entries(subcommands).map(([name, { summary }]) => [name, summary]);
  return [
    "Usage: one-phase COMMAND [arguments]",
    "       one-phase STUB[.nl] -AMPL [name=value]...   as AMPL, Pyomo and JuMP call it",
    "       one-phase --version",
    "",
    "Commands:",
    columns(rows),
    "",
    "one-phase COMMAND --help lists a command's flags and the solver's options.",
  ].join("\n");
}

export function commandHelp(usage: string, summary: string, flags: Flags): string {
  const rows = Object.entries(flags).map(([name, { short, value, description }]) => [
    `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`,
    description,
  ]);
  const parts = [`Usage: one-phase ${usage}`, summary, `Flags:\n${columns(rows)}`];
  if ("set" in flags) {
    const options = Object.entries(declarations).map(([name, option]) => [name, describe(option)]);
    parts.push(`Options, for --set and --options:\n${columns(options)}`);
  }
  return parts.join("\n\n");
}

function describe(option: Declaration): string {
  const { symbol, equation, description, paper, practical = paper } = option;
  const source = [symbol, equation].filter(Boolean).join(", ");
  const values =
    "range" in option
      ? `In ${option.range}`
      : "choices" in option
        ? `One of ${option.choices.join(", ")}`
        : "True or false";
  const inPaper = practical === paper ? "" : ` (${paper} in the paper preset)`;
  return `${source && `${source}: `}${description} ${values}; default ${practical}${inPaper}.`;
}

/** Terms, and beside them their descriptions, wrapped. */
function columns(rows: readonly string[][]): string {
  const indent = 4 + Math.max(...rows.map(([term]) => term.length));
  const lines: string[] = [];
  for (const [term, description] of rows) {
    let line = `  ${term}`.padEnd(indent - 1);
    for (const word of description.split(" ")) {
      if (line.length >= indent && line.length + 1 + word.length > width) {
        lines.push(line);
        line = " ".repeat(indent - 1);
      }
      line += ` ${word}`;
    }
    lines.push(line);
  }
  return lines.join("\n");
}
