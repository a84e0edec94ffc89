import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../input-error.ts";
import { type Trace, Tracer } from "../report/run/trace.ts";
import { shownPath, standardInput, withFile, writeTextFile } from "./files.ts";
import type { Observer } from "./observer.ts";
import { complain } from "./terminal.ts";

/** `--report FILE`: one page for all the files, written after the last or after Ctrl-C. */
export async function reportObserver(path: string): Promise<Observer> {
  await checkReportPath(path);
  const traces: Trace[] = [];
  let tracer: Tracer;
  return {
    begin({ model, settings }) {
      tracer = new Tracer(model, settings);
    },
    step: (run) => tracer.note(run.record(), () => run.iterate()),
    end: (result, { file }) => void traces.push(tracer.trace(shownPath(file), result)),
    async close() {
      if (traces.length === 0) return complain(`${path} is not written, as nothing was solved.`);
      await writeReport(path, traces);
    },
  };
}

export async function writeReport(path: string, traces: readonly Trace[]): Promise<void> {
  const { reportPage } = await import("../report/run/report-page.ts");
  await writeTextFile(path, reportPage(traces));
}

/** Refuses, before the long work, a path that cannot be written or that looks like a problem's. */
export async function checkReportPath(path: string): Promise<void> {
  if (path === standardInput || /\.(nl|mps|qps|json|gz)$/i.test(path)) {
    throw new InputError(`--report needs the name of an HTML file to write, not ${path}.`);
  }
  await withFile(path, () => {
    const exists = existsSync(path);
    if (exists && statSync(path).isDirectory())
      throw new InputError("this is a folder, not a file");
    accessSync(exists ? path : dirname(path), constants.W_OK);
  });
}
