import { parseArgs } from "node:util";
import { InputError, suggestion } from "../input-error.ts";

/** One flag of a subcommand. Parsing and `--help` both come from this. */
export interface Flag {
  /** What `--help` calls its value, such as "FILE". A switch has none. */
  readonly value?: string;
  readonly short?: string;
  readonly description: string;
}

export type Flags = Readonly<Record<string, Flag>>;

/** A subcommand. `main` parses its flags, answers `--help` and reports an `InputError`. */
export interface Command {
  /** What follows its name, such as "FILE... [flags]". */
  readonly usage: string;
  readonly flags: Flags;
  /** Returns the exit status. */
  run(args: Arguments): Promise<number> | number;
}

/** A command line, parsed. */
export class Arguments {
  readonly positionals: string[] = [];
  /** The flags in the order given, each with its value; a switch has "". */
  readonly flags: [name: string, value: string][] = [];

  constructor(args: readonly string[], known: Flags) {
    const options = Object.fromEntries(
      Object.entries(known).map(([name, { value, short }]) => [
        name,
        { type: value ? ("string" as const) : ("boolean" as const), ...(short && { short }) },
      ]),
    );
    const { tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true });
    for (const token of tokens) {
      if (token.kind === "positional") this.positionals.push(token.value);
      if (token.kind !== "option") continue;
      const { name, rawName, value, inlineValue } = token;
      if (!Object.hasOwn(known, name)) throw unknownFlag(args[token.index].split("=")[0], known);
      const wanted = known[name].value;
      if (!wanted && value !== undefined) throw new InputError(`${rawName} takes no value.`);
      if (wanted && (!value || (!inlineValue && value.startsWith("--")))) {
        throw new InputError(`${rawName} needs a value: ${rawName} ${wanted}.`);
      }
      this.flags.push([name, value ?? ""]);
    }
  }

  has(name: string): boolean {
    return this.values(name).length > 0;
  }

  /** The value given last. */
  value(name: string): string | undefined {
    return this.values(name).at(-1);
  }

  values(name: string): string[] {
    return this.flags.filter((flag) => flag[0] === name).map((flag) => flag[1]);
  }
}

function unknownFlag(flag: string, known: Flags): InputError {
  const names = Object.keys(known).map((name) => `--${name}`);
  const setsOptions = Object.hasOwn(known, "set") ? " Options are given as --set name=value." : "";
  const hint = suggestion(flag, names) || `${setsOptions} --help lists the flags.`;
  return new InputError(`There is no flag ${flag}.${hint}`);
}
