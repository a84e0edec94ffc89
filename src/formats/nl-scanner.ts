import { InputError } from "../input-error.ts";
import { parseDecimal } from "./decimal-number.ts";
import { limits } from "./limits.ts";
import { quote } from "./quote.ts";

/** The items of an .nl file, whose text and binary forms have one grammar. */
export abstract class Scanner {
  constructor(
    protected readonly bytes: Uint8Array,
    public position: number,
  ) {}

  /** The character that opens a segment, a node or a bound. */
  abstract letter(): string;
  abstract integer(): number;
  /** Binary files keep small constants in two bytes. */
  abstract shortInteger(): number;
  /** Never NaN. */
  abstract real(): number;
  abstract word(): string;
  /** Moves past the rest of a text line, which may hold a comment. */
  abstract endLine(): void;
  abstract atEnd(): boolean;
  protected abstract place(): string;

  fail(cause: string): never {
    throw new InputError(`${this.place()}: ${cause}`);
  }

  /** An integer from 0 up to, and not including, `size`. */
  index(size: number, what: string): number {
    const index = this.integer();
    if (index < 0 || index >= size) {
      this.fail(`there is no ${what} ${index}: the header declares ${size}, numbered from 0`);
    }
    return index;
  }

  /** How many items follow. Each takes a byte at least, which bounds what a reader allocates. */
  count(what: string): number {
    const count = this.integer();
    if (count < 0) this.fail(`the number of ${what} is negative`);
    if (count > this.bytes.length - this.position) {
      this.fail(`the rest of the file is too short for ${count} ${what}`);
    }
    return count;
  }

  finite(what: string): number {
    const value = this.real();
    if (!Number.isFinite(value)) this.fail(`${what} is infinite`);
    return value;
  }

  protected failAtEnd(): never {
    this.fail("the file ends too early; it may have been cut short");
  }

  protected text(from: number, to: number): string {
    let text = "";
    for (let p = from; p < to; p++) text += String.fromCharCode(this.bytes[p]);
    return text;
  }
}

const [tab, lineFeed, carriageReturn, space, hash, minus, point, zero] = [
  9, 10, 13, 32, 35, 45, 46, 48,
];
const longestWord = limits.numberLength;
/** Up to 15 digits and their power of ten are exact, so one division rounds correctly. */
const powersOfTen = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

export class TextScanner extends Scanner {
  letter(): string {
    if (this.atEnd()) this.failAtEnd();
    return String.fromCharCode(this.bytes[this.position++]);
  }

  integer(): number {
    const value = this.real();
    if (!Number.isSafeInteger(value)) this.fail(`expected a whole number, found ${value}`);
    return value;
  }

  shortInteger(): number {
    return this.integer();
  }

  real(): number {
    const { bytes } = this;
    let p = this.skipBlanks();
    const sign = bytes[p] === minus ? -1 : 1;
    if (sign < 0) p++;
    let mantissa = 0;
    let digits = 0;
    let wholeDigits = -1;
    for (; p < bytes.length; p++) {
      const digit = bytes[p] - zero;
      if (digit >= 0 && digit <= 9) {
        mantissa = 10 * mantissa + digit;
        digits++;
      } else if (bytes[p] === point && wholeDigits < 0) wholeDigits = digits;
      else break;
    }
    if (digits === 0 || digits >= powersOfTen.length || !this.endsWord(p)) return this.longReal();
    this.position = p;
    return wholeDigits < 0
      ? sign * mantissa
      : (sign * mantissa) / powersOfTen[digits - wholeDigits];
  }

  word(): string {
    const from = this.skipBlanks();
    while (!this.endsWord(this.position)) {
      if (++this.position - from > longestWord) {
        this.fail(`a number or name is longer than the limit of ${longestWord} characters`);
      }
    }
    return this.text(from, this.position);
  }

  /** Whether the line holds another item. */
  hasWord(): boolean {
    return !this.endsWord(this.skipBlanks());
  }

  endLine(): void {
    const { bytes } = this;
    let p = this.position;
    while (p < bytes.length && bytes[p] !== lineFeed && bytes[p] !== carriageReturn) p++;
    if (bytes[p] === carriageReturn && bytes[p + 1] === lineFeed) p++;
    this.position = Math.min(p + 1, bytes.length);
  }

  atEnd(): boolean {
    while (this.position < this.bytes.length && !this.hasWord()) this.endLine();
    return this.position >= this.bytes.length;
  }

  protected place(): string {
    const { bytes } = this;
    let line = 1;
    for (let p = 0; p < this.position; p++) {
      if (bytes[p] === lineFeed || (bytes[p] === carriageReturn && bytes[p + 1] !== lineFeed))
        line++;
    }
    return `line ${line}`;
  }

  private longReal(): number {
    const word = this.word();
    if (word === "" && this.position >= this.bytes.length) this.failAtEnd();
    const value = parseDecimal(word);
    if (Number.isNaN(value)) {
      this.fail(`expected a number, found ${word === "" ? "the end of the line" : quote(word)}`);
    }
    return value;
  }

  private skipBlanks(): number {
    const { bytes } = this;
    let p = this.position;
    while (bytes[p] === space || bytes[p] === tab) p++;
    return (this.position = p);
  }

  private endsWord(p: number): boolean {
    return p >= this.bytes.length || this.bytes[p] <= space || this.bytes[p] === hash;
  }
}

export class BinaryScanner extends Scanner {
  private readonly view: DataView;

  constructor(
    bytes: Uint8Array,
    position: number,
    private readonly littleEndian: boolean,
  ) {
    super(bytes, position);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  letter(): string {
    return String.fromCharCode(this.bytes[this.take(1)]);
  }

  integer(): number {
    return this.view.getInt32(this.take(4), this.littleEndian);
  }

  shortInteger(): number {
    return this.view.getInt16(this.take(2), this.littleEndian);
  }

  real(): number {
    const value = this.view.getFloat64(this.take(8), this.littleEndian);
    if (Number.isNaN(value)) this.fail("expected a number, found NaN");
    return value;
  }

  word(): string {
    const from = this.take(this.count("characters"));
    return this.text(from, Math.min(this.position, from + longestWord));
  }

  endLine(): void {
    // A binary file has no lines.
  }

  atEnd(): boolean {
    return this.position >= this.bytes.length;
  }

  protected place(): string {
    return `byte ${this.position}`;
  }

  private take(length: number): number {
    if (this.position + length > this.bytes.length) this.failAtEnd();
    this.position += length;
    return this.position - length;
  }
}
