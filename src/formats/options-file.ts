import { InputError } from "../input-error.ts";
import { readJson } from "./json.ts";
import { quote } from "./quote.ts";

/** An option as a file gives it. Text is still to be read as the option's own kind of value. */
export interface OptionEntry {
  readonly name: string;
  readonly value: unknown;
  /** Such as "line 3". */
  readonly place?: string;
}

/** Reads a JSON object, or lines `name = value` or `name value` with comments after `#`. */
export function readOptionsFile(text: string): OptionEntry[] {
  if (/^\s*[{[/]/.test(text)) {
    const document = readJson(text);
    if (!(document instanceof Map)) throw new InputError("the file must hold one object");
    return [...document].map(([name, value]) => ({ name, value }));
  }
  const entries = new Map<string, OptionEntry>();
  text.split(/\r\n?|\n/).forEach((line, k) => {
    const content = line.split("#", 1)[0].trim();
    if (content === "") return;
    const place = `line ${k + 1}`;
    const [, name, value] = /^([^\s=:]+)(?:\s*[=:]\s*|\s+)([^\s=:]\S*)$/.exec(content) ?? [];
    if (name === undefined) {
      throw new InputError(`${place}: expected "name = value", found ${quote(content)}`);
    }
    const earlier = entries.get(name)?.place;
    if (earlier) throw new InputError(`${place}: ${quote(name)} is set on ${earlier} already`);
    entries.set(name, { name, value: unquoted(value), place });
  });
  return [...entries.values()];
}

export function unquoted(text: string): string {
  return /^(["']).*\1$/s.test(text) ? text.slice(1, -1) : text;
}
