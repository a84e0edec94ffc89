import { InputError } from "../input-error.ts";
import type { Model } from "../problem/model.ts";
import { asNarrowBytes, decodeText } from "./decode.ts";
import { formatOf, isGzipped } from "./detect.ts";
import { gunzip } from "./gunzip.ts";
import { readJsonProblem } from "./json-problem.ts";
import { readMps } from "./mps.ts";
import { readNl } from "./nl.ts";

/**
 * Reads the content of an `.nl`, MPS or JSON file, gzipped or not, as a problem that `solve` accepts.
 *
 * @param content - The file's bytes, in any encoding that the command reads, or its text.
 * @param fileName - Stands at the front of error messages. Its extension decides the format where
 *   the content does not show it.
 * @param onWarning - Hears of what had to be assumed, such as a code page.
 * @throws `InputError` with the place and the cause of a fault.
 *
 * @example
 * ```ts
 * const problem = readProblem('{ "variables": { "x": {} }, "minimize": "(x - 1)^2" }');
 * const result = solve(problem);
 * ```
 */
export function readProblem(
  content: Uint8Array | ArrayBuffer | string,
  fileName = "",
  onWarning?: (message: string) => void,
): Model {
  try {
    const given = bytesOf(content);
    const bytes = isGzipped(given) ? gunzip(given) : given;
    const format = formatOf(bytes, fileName);
    if (format === "nl") return readNl(asNarrowBytes(bytes));
    const text = decodeText(bytes, onWarning);
    return format === "mps" ? readMps(text, onWarning) : readJsonProblem(text);
  } catch (error) {
    if (!(error instanceof InputError) || fileName === "") throw error;
    throw new InputError(`${fileName}: ${error.message}`);
  }
}

function bytesOf(content: unknown): Uint8Array {
  if (typeof content === "string") {
    if (/^[^\n{]{1,1000}\.(?:nl|mps|qps|json|gz)$/i.test(content)) {
      throw new InputError("readProblem takes a file's content, not its path");
    }
    if (/^b\d/.test(content)) {
      throw new InputError("a binary .nl file must be given as bytes, not as text");
    }
    return new TextEncoder().encode(content);
  }
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  if (ArrayBuffer.isView(content)) {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  }
  throw new InputError("readProblem takes a file's content, as bytes or as text");
}
