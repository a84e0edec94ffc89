import { closeSync, fstatSync, openSync, readFileSync, readSync, writeFileSync } from "node:fs";
import { decodeText } from "../formats/decode.ts";
import { isGzipped, requireWithinLimit } from "../formats/detect.ts";
import { limits } from "../formats/limits.ts";
import { InputError } from "../input-error.ts";
import { codeOf, complain, waitForPipe } from "./terminal.ts";

/** The path that stands for standard input. */
export const standardInput = "-";

const causes = new Map<string | undefined, string>([
  ["ENOENT", "there is no such file or folder"],
  ["ENOTDIR", "there is no such file or folder"],
  ["EISDIR", "this is a folder, not a file"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EROFS", "the file system is read-only"],
  ["ENOSPC", "the disk is full"],
]);

export function shownPath(path: string): string {
  return path === standardInput ? "standard input" : path;
}

/** Does something with a file. Its faults, and the system's, become errors that name the file. */
export async function withFile<T>(path: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const isSystemError = error instanceof Error && "syscall" in error;
    if (!isSystemError && !(error instanceof InputError)) throw error;
    throw new InputError(`${shownPath(path)}: ${causes.get(codeOf(error)) ?? error.message}`);
  }
}

/** Reads a text file in any encoding, gzipped or not, and hands the text to `parse`. */
export function readTextFile<T>(path: string, parse: (text: string) => T): Promise<T> {
  return withFile(path, async () => parse(decodeText(await readBytes(path), warnerFor(path))));
}

export function writeTextFile(path: string, text: string): Promise<void> {
  return withFile(path, () => writeFileSync(path, text));
}

export function warnerFor(path: string): (message: string) => void {
  return (message) => complain(`${shownPath(path)}: ${message}`);
}

/** The content of a file or of standard input, unpacked. Call it inside `withFile`. */
export async function readBytes(path: string): Promise<Uint8Array> {
  const descriptor = path === standardInput ? 0 : openSync(path, "r");
  try {
    const status = fstatSync(descriptor);
    requireWithinLimit(status.size);
    const bytes = status.isFile() ? readFileSync(descriptor) : readStream(descriptor);
    return isGzipped(bytes) ? await gunzip(bytes) : bytes;
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

function readStream(descriptor: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  const buffer = Buffer.allocUnsafe(1 << 16);
  for (let total = 0; ;) {
    try {
      const count = readSync(descriptor, buffer);
      if (count === 0) break;
      requireWithinLimit((total += count));
      chunks.push(Buffer.from(buffer.subarray(0, count)));
    } catch (error) {
      if (codeOf(error) === "EOF") break; // How Windows ends a pipe.
      if (codeOf(error) !== "EAGAIN") throw error;
      waitForPipe();
    }
  }
  return Buffer.concat(chunks);
}

async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const { gunzipSync } = await import("node:zlib");
  try {
    return gunzipSync(bytes, { maxOutputLength: limits.fileBytes, chunkSize: 1 << 18 });
  } catch (error) {
    if (codeOf(error) === "ERR_BUFFER_TOO_LARGE") requireWithinLimit(Infinity);
    throw new InputError(`the gzip data is damaged or cut short (${(error as Error).message})`);
  }
}
