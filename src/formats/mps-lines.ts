import { InputError } from "../input-error.ts";
import { parseDecimal } from "./decimal-number.ts";
import { limits } from "./limits.ts";
import { quote } from "./quote.ts";

/** Where the six fields of a line of fixed MPS lie. The numbers may run into the gap after them. */
const fixedFields = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 37],
  [39, 47],
  [49, 62],
];

/** The lines of an MPS file that are neither blank nor comments. */
export class MpsLines {
  /** Counted from 1. */
  lineNumber = 0;
  private line = "";
  private readonly nextLine = /([^\r\n]*)(?:\r\n?|\n|$)/y;

  constructor(
    private readonly text: string,
    private readonly layout: "free" | "fixed",
  ) {}

  /** Moves to the next line, if there is one, and returns its words. */
  next(): string[] | undefined {
    while (this.nextLine.lastIndex < this.text.length) {
      const line = (this.line = this.nextLine.exec(this.text)?.[1] ?? "");
      this.lineNumber++;
      if (line.startsWith("*")) continue;
      if (line.length > limits.lineLength) {
        this.fail(`the line is longer than the limit of ${limits.lineLength} characters`);
      }
      const content = line.trim();
      if (content !== "") return content.split(/\s+/);
    }
    return undefined;
  }

  get isIndented(): boolean {
    return /^\s/.test(this.line);
  }

  /** The fields of a data line that are not blank. In the fixed layout they may hold spaces. */
  fields(words: string[]): string[] {
    if (this.layout === "free") return words;
    const { line } = this;
    let end = 0;
    const fields = fixedFields.map(([from, to]) => {
      if (line.slice(end, from).trim() !== "") this.fail(`text stands before column ${from + 1}`);
      end = to;
      return line.slice(from, to).trim();
    });
    if (line.charAt(end).trim() !== "") this.fail(`text runs past column ${end}`);
    return fields.filter((field) => field !== "");
  }

  /** May be infinite, never NaN. */
  number(field: string): number {
    const value = parseDecimal(field);
    if (Number.isNaN(value)) this.fail(`expected a number, found ${quote(field)}`);
    return value;
  }

  finite(field: string): number {
    const value = this.number(field);
    if (!Number.isFinite(value)) this.fail(`expected a finite number, found ${quote(field)}`);
    return value;
  }

  fail(cause: string): never {
    throw new InputError(`line ${Math.max(this.lineNumber, 1)}: ${cause}`);
  }
}
