import { writeSync } from "node:fs";

/** Writes a line to standard output. It has left the process when this returns. */
export function print(line: string): void {
  write(1, `${line}\n`);
}

/** Writes a line to standard error, after the command's name. */
export function complain(message: string): void {
  write(2, `one-phase: ${printable(message)}\n`);
}

/** Text from a file, without the control characters that a terminal would obey. */
export function printable(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, "\ufffd");
}

/** The code of a failed system call, such as "ENOENT". */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Waits a moment for a pipe that another process has made non-blocking. */
export function waitForPipe(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}

/** Setting up `process.stdout` takes longer than solving a small problem. */
function write(descriptor: 1 | 2, text: string): void {
  if (process.platform === "win32") {
    // Only the stream converts UTF-8 for a Windows console.
    (descriptor === 1 ? process.stdout : process.stderr).write(text);
    return;
  }
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (codeOf(error) === "EAGAIN") waitForPipe();
      else giveUp(descriptor, error);
    }
  }
}

/** With nowhere to put results, solving on is pointless. */
function giveUp(descriptor: 1 | 2, error: unknown): never {
  const readerHasLeft = codeOf(error) === "EPIPE"; // As `head` does.
  if (descriptor === 1 && !readerHasLeft) complain(`standard output: ${(error as Error).message}`);
  process.exit(1);
}
