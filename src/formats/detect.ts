import { InputError } from "../input-error.ts";
import { limits } from "./limits.ts";

export type Format = "nl" | "mps" | "json";

const extensions = new Map<string | undefined, Format>([
  ["nl", "nl"],
  ["mps", "mps"],
  ["qps", "mps"],
  ["json", "json"],
]);

const openings: readonly (readonly [Format, RegExp])[] = [
  ["nl", /^[gb]\d/i],
  ["json", /^(?:\{|\/[/*])/],
  ["mps", /^(?:\*|(?:NAME|ROWS|OBJSENSE|OBJNAME)(?:\s|$))/i],
];

/** What people bring by mistake. */
const foreignOpenings: readonly (readonly [string, string])[] = [
  ["\x1f\x8b", "is packed with gzip twice"],
  ["PK\x03\x04", "is a zip archive; unpack it first"],
  ["BZh9", "is packed with bzip2; unpack it first"],
  ["\xfd7zXZ", "is packed with xz; unpack it first"],
  ["\x28\xb5\x2f\xfd", "is packed with Zstandard; unpack it first"],
  ["{\\rtf", "is rich text; save it as plain text"],
];

/** The format of a problem file, from how it starts and failing that from its name. */
export function formatOf(bytes: Uint8Array, fileName: string): Format {
  requireWithinLimit(bytes.length);
  const opening = openingOf(bytes);
  const foreign = foreignOpenings.find(([start]) => opening.startsWith(start));
  if (foreign) throw new InputError(`the file ${foreign[1]}`);
  if (opening === "" && bytes.length <= openingBytes) throw new InputError("the file is empty");
  const format =
    openings.find(([, pattern]) => pattern.test(opening))?.[0] ??
    extensions.get(/\.(\w+?)(?:\.gz)?$/.exec(fileName.toLowerCase())?.[1]);
  if (format) return format;
  throw new InputError("neither its start nor its name shows the file to be .nl, .mps or .json");
}

export function isGzipped(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

export function requireWithinLimit(byteCount: number): void {
  if (byteCount <= limits.fileBytes) return;
  throw new InputError(`the file holds more than the limit of ${limits.fileBytes / 1e6} MB`);
}

const openingBytes = 256;

/** The first characters that are not blank, as far as they are ASCII, in whatever encoding. */
function openingOf(bytes: Uint8Array): string {
  const text = String.fromCharCode(...bytes.subarray(0, openingBytes)).replaceAll("\0", "");
  return text.replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)*\s*/, "");
}
