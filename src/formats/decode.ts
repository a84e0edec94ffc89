import { InputError } from "../input-error.ts";

/** Hears of what was assumed about a file. */
export type Warn = (message: string) => void;

/**
 * The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Anything else
 * is in a code page that the file does not name: numbers and keywords are the same in all of them,
 * so it is read as Windows-1252 with a warning that names may be misspelt.
 */
export function decodeText(bytes: Uint8Array, warn?: Warn): string {
  const encoding = wideEncoding(bytes);
  if (encoding?.width === 4) return withoutMarks(decodeUtf32(bytes, encoding.littleEndian));
  const label = encoding ? (encoding.littleEndian ? "utf-16le" : "utf-16be") : "utf-8";
  try {
    return withoutMarks(new TextDecoder(label, { fatal: true }).decode(bytes));
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  if (encoding) throw new InputError("the file starts as UTF-16, but is damaged or cut short");
  const place = `line ${firstInvalidLine(bytes)}`;
  if (hasUtf8Mark(bytes)) {
    throw new InputError(`${place}: the file is marked as UTF-8, but this line is not`);
  }
  warn?.(
    `${place} is not UTF-8, so the file is read as Windows-1252. If names look wrong, save it as UTF-8.`,
  );
  return withoutMarks(decodeWindows1252(bytes));
}

/** Without a UTF-8 mark, and with UTF-16 or UTF-32 recoded. Binary content is left as it is. */
export function asNarrowBytes(bytes: Uint8Array): Uint8Array {
  if (wideEncoding(bytes)) return new TextEncoder().encode(decodeText(bytes));
  return hasUtf8Mark(bytes) ? bytes.subarray(3) : bytes;
}

/** Without byte-order marks at the start, or DOS's end-of-file mark. */
function withoutMarks(text: string): string {
  return text.slice(0, text.endsWith("\x1a") ? -1 : undefined).replace(/^\ufeff+/, "");
}

function hasUtf8Mark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

/** Every format starts with a mark or with ASCII, so the first zero bytes tell the encoding. */
function wideEncoding(bytes: Uint8Array): { width: 2 | 4; littleEndian: boolean } | undefined {
  const [a, b, c, d] = [bytes[0], bytes[1], bytes[2], bytes[3]];
  if (a === 0 && b === 0) return d ? { width: 4, littleEndian: false } : undefined;
  if (b === 0 || (a === 0xff && b === 0xfe)) {
    return { width: c === 0 && d === 0 ? 4 : 2, littleEndian: true };
  }
  if ((a === 0 && b) || (a === 0xfe && b === 0xff)) return { width: 2, littleEndian: false };
  return undefined;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const characterAt = (k: number): number => {
    const code = 4 * k + 4 <= bytes.length ? view.getUint32(4 * k, littleEndian) : Infinity;
    if (code <= 0x10ffff) return code;
    throw new InputError("the file starts as UTF-32, but is damaged or cut short");
  };
  return textOf(Math.ceil(bytes.length / 4), characterAt);
}

/** Bytes 0x80 to 0x9f. Some releases of Node decode them as control characters. */
const windows1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

function decodeWindows1252(bytes: Uint8Array): string {
  return textOf(bytes.length, (k) => {
    const code = bytes[k] >= 0x80 && bytes[k] < 0xa0 ? windows1252.charCodeAt(bytes[k] - 0x80) : 0;
    // Unassigned bytes keep their own codes, so that distinct names stay distinct.
    return code === 0 || code === 0xfffd ? bytes[k] : code;
  });
}

function textOf(length: number, characterAt: (k: number) => number): string {
  const pieces: string[] = [];
  for (let k = 0; k < length;) {
    const codes: number[] = [];
    while (k < length && codes.length < 4096) codes.push(characterAt(k++));
    pieces.push(String.fromCodePoint(...codes));
  }
  return pieces.join("");
}

function firstInvalidLine(bytes: Uint8Array): number {
  const text = new TextDecoder().decode(bytes);
  return lineAt(text, text.indexOf("\ufffd")).number;
}

/** The number, counted from 1, and the start of the line that holds a position. */
export function lineAt(text: string, position: number): { number: number; start: number } {
  let [number, start] = [1, 0];
  for (let p = 0; p < position; p++) {
    if (text[p] === "\n" || (text[p] === "\r" && text[p + 1] !== "\n")) {
      number++;
      start = p + 1;
    }
  }
  return { number, start };
}
