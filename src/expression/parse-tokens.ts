import { InputError } from "../input-error.ts";

/** What a formula may hold. Each is far above real use; past it the parser refuses at once. */
export const formulaLimits = { characters: 20_000_000, nesting: 100_000, digits: 10_000 };

/** Stands for an interpolated value in the text of a template. */
export const hole = "\u25A1";

export interface Token {
  readonly kind: "number" | "name" | "hole" | "symbol" | "end";
  /** A symbol in its ASCII spelling, a name without its quotes, a number as written. */
  readonly text: string;
  /** Offset of its first character. */
  readonly at: number;
}

/** A formula's text, and what to call it in a message. */
export interface Source {
  readonly text: string;
  readonly place: string;
}

const space = /[\s\u200B]*/y;
const numeral = /(?:\d+\.?\d*|\.\d+)(?:[eEdD][+-]?\d+)?/y;
/** A word in any script with optional subscripts: `x`, `θ₁`, `流量`, `plant.flow[2,3]`. */
const word =
  /[\p{ID_Start}_$][\p{ID_Continue}$.₀-₉\u200C\u200D]{0,1000}(?:\[[^[\]\n]{0,1000}\]){0,8}/uy;
const symbol = /\*\*|[<>=!]=|=[<>]|&&|\|\||[-+*/^%(),?:<>=!≤≥⩽⩾≦≧≠−–×·⋅∗÷]/y;

const spellings = new Map([
  ...spell("^", "**"),
  ...spell("==", "="),
  ...spell("<=", "≤", "⩽", "≦", "=<"),
  ...spell(">=", "≥", "⩾", "≧", "=>"),
  ...spell("!=", "≠"),
  ...spell("-", "−", "–"),
  ...spell("*", "×", "·", "⋅", "∗"),
  ...spell("/", "÷"),
]);

function spell(standard: string, ...others: string[]): [string, string][] {
  return others.map((other) => [other, standard]);
}

/** Cuts a formula into tokens, one at a time. */
export class Scanner {
  private at = 0;
  private readonly source: Source;

  constructor(source: Source) {
    this.source = source;
    if (source.text.length > formulaLimits.characters) {
      throw new InputError(
        `${source.place}: a formula may have at most ${formulaLimits.characters} characters.`,
      );
    }
  }

  next(): Token {
    this.take(space);
    const { at } = this;
    const first = this.source.text[at];
    if (first === undefined) return { kind: "end", text: "", at };
    if (first === "'") return { kind: "name", text: this.quotedName(), at };
    if (first === hole) return { kind: "hole", text: this.source.text[this.at++], at };
    let text: string | undefined;
    if ((text = this.take(symbol)))
      return { kind: "symbol", text: spellings.get(text) ?? text, at };
    if ((text = this.take(numeral))) return { kind: "number", text, at };
    if ((text = wordAt(this.source.text, at))) {
      this.at += text.length;
      return { kind: "name", text, at };
    }
    throw syntaxError(this.source, at, strayCharacter(this.source.text, at));
  }

  /** Steps over the next token if it is "(". */
  opensParenthesis(): boolean {
    this.take(space);
    const opens = this.source.text[this.at] === "(";
    if (opens) this.at++;
    return opens;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.source.text)) return undefined;
    return this.source.text.slice(this.at, (this.at = pattern.lastIndex));
  }

  /** Any name may be written in single quotes, within which a quote is doubled. */
  private quotedName(): string {
    const { text } = this.source;
    let end = text.indexOf("'", this.at + 1);
    while (end >= 0 && text[end + 1] === "'") end = text.indexOf("'", end + 2);
    if (end < 0) throw syntaxError(this.source, this.at, "this quote is never closed.");
    const name = text.slice(this.at + 1, end).replaceAll("''", "'");
    this.at = end + 1;
    return name;
  }
}

function wordAt(text: string, at: number): string | undefined {
  word.lastIndex = at;
  const found = word.exec(text)?.[0];
  // Unicode lets a middle dot continue a word, but in `x·y` it multiplies.
  return found?.includes("·") ? found.slice(0, found.indexOf("·")) : found;
}

/** A name as a formula must spell it. */
export function quoteName(name: string): string {
  return wordAt(name, 0) === name ? name : `'${name.replaceAll("'", "''")}'`;
}

function strayCharacter(text: string, at: number): string {
  const code = text.codePointAt(at) ?? 0;
  const character = String.fromCodePoint(code);
  if ("⁰¹²³⁴⁵⁶⁷⁸⁹⁻".includes(character)) return "write powers with ^, as in x^2.";
  if ("[]{}".includes(character)) return `"${character}" does not group; use parentheses.`;
  if (character === "|") return "write an absolute value as abs(x).";
  if (character === "√") return "write a square root as sqrt(x).";
  const hex = code.toString(16).toUpperCase().padStart(4, "0");
  const shown = /\p{C}/u.test(character) ? "" : `"${character}" `;
  return `the character ${shown}(U+${hex}) has no meaning in a formula.`;
}

/** An error that quotes the formula around the offset `at`, with a caret under that place. */
export function syntaxError({ text, place }: Source, at: number, cause: string): InputError {
  const reach = 40;
  const visible = (part: string): string => part.replace(/[\s\p{Cc}]/gu, " ");
  const before = (at > reach ? "…" : "") + visible(text.slice(Math.max(0, at - reach), at));
  const after = visible(text.slice(at, at + reach)) + (at + reach < text.length ? "…" : "");
  return new InputError(`${place}: ${cause}\n  ${before}${after}\n  ${" ".repeat(width(before))}^`);
}

/** Columns in a terminal, where marks take none and East Asian characters two. */
function width(text: string): number {
  const marks = text.match(/[\p{Mn}\p{Cf}]/gu)?.length ?? 0;
  const wide = text.match(/[\p{sc=Han}\u3001-\u30FF\uAC00-\uD7A3\uFF01-\uFF60]/gu)?.length ?? 0;
  return [...text].length - marks + wide;
}

/** A user's word in quotes, cut to a length that suits a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 59)}…` : text);
}
