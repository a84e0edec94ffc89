import { InputError } from "../input-error.ts";
import { parseDecimal } from "./decimal-number.ts";
import { quote } from "./quote.ts";

/** What a solver reports in a .sol file, in the order of the .nl file. */
export interface Sol {
  readonly message: string;
  /** AMPL's `solve_result_num`, if the file has one. */
  readonly code?: number;
  /** What the code's hundreds say. `doubtful` is AMPL's "solved?". */
  readonly outcome: (typeof outcomes)[number] | "unknown";
  /** Empty if the solver gave no point. */
  readonly x: number[];
  /** With a result's signs. Empty if the solver gave none. */
  readonly duals: number[];
  /** The suffixes on variables, such as `ipopt_zL_out`, with 0 where the file has no entry. */
  readonly suffixes: ReadonlyMap<string, number[]>;
}

const outcomes = ["optimal", "doubtful", "infeasible", "unbounded", "limit", "failure"] as const;

/** Reads a text .sol file, which is what solvers write for a text .nl file. */
export function readSol(text: string): Sol {
  if (text.slice(4, 10) === "binary" && text.includes("\0")) {
    throw new InputError("this .sol file is binary; give the solver a text .nl file");
  }
  const lines = new SolLines(text);
  const message = lines.message();
  const declared = lines.count();
  const hasTolerance = lines.numbers(2)[1] === 3; // It counts as two options, and comes last.
  lines.numbers(declared - (hasTolerance ? 4 : 2));
  const [, dualCount, , valueCount] = [lines.count(), lines.count(), lines.count(), lines.count()];
  if (hasTolerance) lines.numbers(1);
  const duals = lines.numbers(dualCount);
  const x = lines.numbers(valueCount);
  const code = lines.atEnd() ? undefined : lines.fields("objno", 2)[1];
  const outcome = (code !== undefined && outcomes[Math.floor(code / 100)]) || "unknown";
  const suffixes = new Map<string, number[]>();
  while (!lines.atEnd()) readSuffix(lines, x.length, suffixes);
  return { message, code, outcome, x, duals, suffixes };
}

function readSuffix(lines: SolLines, n: number, suffixes: Map<string, number[]>): void {
  const [kind, count, , , tableLines] = lines.fields("suffix", 5);
  const name = lines.next();
  for (let k = 0; k < tableLines; k++) lines.next();
  const values = (kind & 3) === 0 ? new Array<number>(n).fill(0) : undefined;
  for (let k = 0; k < count; k++) {
    const [j, value] = lines.fields("", 2);
    if (values?.[j] !== undefined) values[j] = value;
  }
  if (values) suffixes.set(name, values);
}

class SolLines {
  private readonly lines: string[];
  private read = 0;

  constructor(text: string) {
    this.lines = text.trimEnd().split(/\r\n?|\n/);
  }

  /** Everything before the line "Options". */
  message(): string {
    const end = this.lines.findIndex((line) => line.trim() === "Options");
    if (end < 0) throw new InputError('this is not a .sol file: it has no line "Options"');
    this.read = end + 1;
    return this.lines.slice(0, end).join("\n").replaceAll("\b", "").trim();
  }

  atEnd(): boolean {
    return this.read >= this.lines.length;
  }

  next(): string {
    if (this.atEnd()) this.fail("the file ends too early; it may have been cut short");
    return this.lines[this.read++].trim();
  }

  count(): number {
    const [count] = this.numbers(1);
    if (!Number.isInteger(count) || count < 0) this.fail(`expected a count, found ${count}`);
    return count;
  }

  /** One on each line. */
  numbers(count: number): number[] {
    const values: number[] = [];
    while (values.length < count) values.push(this.number(this.next()));
    return values;
  }

  /** The numbers of a line that starts with a keyword, or with none. */
  fields(keyword: string, count: number): number[] {
    const line = this.next();
    const words = line.slice(keyword.length).trim().split(/\s+/);
    if (!line.startsWith(keyword) || words.length !== count) {
      this.fail(`expected ${keyword && `"${keyword}" and `}${count} numbers, found ${quote(line)}`);
    }
    return words.map((word) => this.number(word));
  }

  private number(word: string): number {
    const value = parseDecimal(word);
    if (!Number.isNaN(value) || /^[+-]?nan$/i.test(word)) return value;
    return this.fail(`expected a number, found ${quote(word)}`);
  }

  private fail(cause: string): never {
    throw new InputError(`line ${this.read}: ${cause}`);
  }
}
