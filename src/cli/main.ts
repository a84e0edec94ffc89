import manifest from "../../package.json" with { type: "json" };
import { InputError, suggestion } from "../input-error.ts";
import { Arguments, type Command, type Flags } from "./arguments.ts";
import { complain, print } from "./terminal.ts";

/** A subcommand's module is loaded only when it runs. */
export interface Subcommand {
  readonly summary: string;
  load(): Promise<{ command: Command }>;
}

const subcommands: Readonly<Record<string, Subcommand>> = {
  solve: {
    summary: "Solve problems in .nl, .mps or .json files.",
    load: () => import("./solve.ts"),
  },
  bench: {
    summary: "Run problems × methods × options and other solvers, or the papers' experiments.",
    load: () => import("./bench/command.ts"),
  },
  verify: {
    summary: "Recheck a result in extended precision, without the solver.",
    load: () => import("./verify.ts"),
  },
  drift: {
    summary: "Replay a float64 solve in extended precision, and measure its rounding errors.",
    load: () => import("./drift.ts"),
  },
};

const commonFlags: Flags = { help: { short: "h", description: "Print this help." } };

/** Runs a command line, and returns the exit status. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    complain(error.message);
    return 2;
  }
}

async function dispatch(args: readonly string[]): Promise<number> {
  const [name, ...rest] = args;
  if (args.includes("-AMPL")) return (await import("./ampl.ts")).solveForModellingTool(args);
  if (Object.hasOwn(subcommands, name)) return runSubcommand(name, rest);
  if (name === "-v" || name === "--version") {
    print(`one-phase ${manifest.version}`);
    return 0;
  }
  if (name === "help" && rest.length > 0) return dispatch([rest[0], "--help"]);
  if (name === undefined || ["help", "--help", "-h"].includes(name)) {
    const help = (await import("./help.ts")).generalHelp(subcommands);
    if (name === undefined) throw new InputError(`Name a command.\n\n${help}`);
    print(help);
    return 0;
  }
  const hint = /\.\w+$/.test(name)
    ? ` To solve a file, write: one-phase solve ${name}`
    : suggestion(name, Object.keys(subcommands)) || " --help lists the commands.";
  throw new InputError(`There is no command ${JSON.stringify(name)}.${hint}`);
}

async function runSubcommand(name: string, rest: readonly string[]): Promise<number> {
  const { command } = await subcommands[name].load();
  const flags = { ...command.flags, ...commonFlags };
  const args = new Arguments(rest, flags);
  if (!args.has("help")) return command.run(args);
  const { commandHelp } = await import("./help.ts");
  print(commandHelp(`${name} ${command.usage}`, subcommands[name].summary, flags));
  return 0;
}
