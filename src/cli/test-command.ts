import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, vi } from "vitest";
import { main } from "./main.ts";
import * as terminal from "./terminal.ts";

/** Runs a command line in this process, and collects what it prints. */
export async function runCommand(
  ...args: string[]
): Promise<{ status: number; lines: string[]; output: string; errors: string }> {
  const lines: string[] = [];
  const errors: string[] = [];
  const spies = [
    vi.spyOn(terminal, "print").mockImplementation((line) => void lines.push(line)),
    vi.spyOn(terminal, "complain").mockImplementation((line) => void errors.push(line)),
  ];
  try {
    const status = await main(args);
    return { status, lines, output: lines.join("\n"), errors: errors.join("\n") };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** A folder that lasts for one test file. The function gives a path in it, and writes any content. */
export function scratchFolder(): (name: string, content?: string | Uint8Array) => string {
  const folder = mkdtempSync(join(tmpdir(), "one-phase-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, content) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}
