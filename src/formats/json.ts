import { InputError } from "../input-error.ts";
import { parseDecimal } from "./decimal-number.ts";
import { lineAt } from "./decode.ts";
import { limits } from "./limits.ts";
import { quote } from "./quote.ts";

/** Objects are maps, which keep the order of keys such as "2" and "1" and hold any key as text. */
export type Json = null | boolean | number | string | Json[] | JsonObject;
export type JsonObject = Map<string, Json>;

/**
 * Reads JSON. Unlike `JSON.parse`, it refuses a repeated key, names the line and column of a fault,
 * and allows comments, a trailing comma, tabs in strings, `Infinity` and Fortran's D exponent.
 */
export function readJson(text: string): Json {
  return new JsonReader(text).document();
}

/** An object or a list that is not yet closed, with the key that awaits its value. */
interface Open {
  readonly items: Json[] | JsonObject;
  readonly closer: "]" | "}";
  key: string;
}

const constants = new Map<string, Json>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

class JsonReader {
  private position = 0;
  private readonly blanks = /\s*/y;
  private readonly restOfLine = /[^\r\n]*/y;
  private readonly plainCharacters = /[^"\\\r\n]*/y;
  private readonly word = /[^\s,:[\]{}"/]*/y;

  constructor(private readonly text: string) {}

  document(): Json {
    const stack: Open[] = [];
    const root: Json[] = [];
    let opened = 0;
    do {
      const parent = stack.at(-1);
      const value = this.value();
      if (parent?.items instanceof Map) parent.items.set(parent.key, value);
      else (parent?.items ?? root).push(value);
      const opens = typeof value === "object" && value !== null;
      if (opens) stack.push({ items: value, closer: value instanceof Map ? "}" : "]", key: "" });
      if (opens && ++opened > limits.names) {
        this.fail(`the file has more than the limit of ${limits.names} objects and lists`);
      }
      if (stack.length > limits.jsonDepth) {
        this.fail(`objects and lists nest deeper than the limit of ${limits.jsonDepth}`);
      }
      this.moveToNextValue(stack, !opens);
    } while (stack.length > 0);
    if (this.peek() !== "") this.expected("the end of the file");
    return root[0];
  }

  /** Passes commas, closers and a key. */
  private moveToNextValue(stack: Open[], followsItem: boolean): void {
    for (let open = stack.at(-1); open; open = stack.at(-1), followsItem = true) {
      if (followsItem && !this.take(",") && this.peek() !== open.closer) {
        this.expected(`"," or "${open.closer}"`);
      }
      if (this.take(open.closer)) {
        stack.pop();
        continue;
      }
      const { items } = open;
      if ((items instanceof Map ? items.size : items.length) === limits.names) {
        this.fail(`an object or a list has more than the limit of ${limits.names} items`);
      }
      if (items instanceof Map) open.key = this.key(items);
      return;
    }
  }

  private key(object: JsonObject): string {
    if (this.peek() !== '"') this.expected("a key in double quotes");
    const at = this.position;
    const key = this.string();
    if (object.has(key)) this.fail(`the key ${quote(key)} is repeated`, at);
    if (!this.take(":")) this.expected('":"');
    return key;
  }

  /** An object or a list comes back empty, with only its opener read. */
  private value(): Json {
    if (this.take("{")) return new Map();
    if (this.take("[")) return [];
    if (this.peek() === '"') return this.string();
    const at = this.position;
    const word = this.match(this.word);
    const constant = constants.get(word);
    if (constant !== undefined) return constant;
    if (word.length > limits.numberLength) {
      this.fail(`a number is longer than the limit of ${limits.numberLength} characters`, at);
    }
    const value = parseDecimal(word.replaceAll("\u2212", "-"));
    if (!Number.isNaN(value)) return value;
    this.position = at;
    return this.expected("a value");
  }

  private string(): string {
    const { text } = this;
    const from = this.position++;
    let hasEscapes = false;
    for (this.match(this.plainCharacters); text[this.position] === "\\"; hasEscapes = true) {
      const escape = /^\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/.exec(
        text.slice(this.position, this.position + 6),
      );
      if (!escape) this.fail("this backslash starts no escape; write \\\\ for a backslash");
      this.position += escape[0].length;
      this.match(this.plainCharacters);
    }
    if (text[this.position] !== '"') this.fail("this string is not closed on its line", from);
    const content = text.slice(from + 1, this.position++);
    if (!hasEscapes) return content;
    return content.replace(/\\u....|\\./g, (escape) => JSON.parse(`"${escape}"`) as string);
  }

  /** The next character that is neither blank nor in a comment, or "" at the end. */
  private peek(): string {
    const { text } = this;
    for (;;) {
      const code = text.charCodeAt(this.position);
      if (code <= 32 || code > 126) this.match(this.blanks);
      if (text.startsWith("//", this.position)) this.match(this.restOfLine);
      else if (text.startsWith("/*", this.position)) {
        const end = text.indexOf("*/", this.position + 2);
        if (end < 0) this.fail("this comment is not closed");
        this.position = end + 2;
      } else return text.charAt(this.position);
    }
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  private match(pattern: RegExp): string {
    const from = (pattern.lastIndex = this.position);
    pattern.test(this.text);
    return this.text.slice(from, (this.position = pattern.lastIndex));
  }

  private expected(what: string): never {
    const next = this.peek();
    if (next === "") this.fail(`expected ${what}, but the file ends; it may have been cut short`);
    const at = this.position;
    const hint = /['‘’“”„]/.test(next) ? '; JSON needs straight double quotes (")' : "";
    const found = next === '"' ? "a string" : quote(this.match(this.word) || next);
    return this.fail(`expected ${what}, found ${found}${hint}`, at);
  }

  private fail(cause: string, at = this.position): never {
    const { number, start } = lineAt(this.text, at);
    throw new InputError(`line ${number}, column ${at - start + 1}: ${cause}`);
  }
}
