import { InputError } from "../input-error.ts";
import { type Drift, DriftRun } from "../precision/drift-run.ts";
import { driftHeading, driftLine, driftSummary } from "../precision/drift-table.ts";
import type { Model } from "../problem/model.ts";
import { driftTrace } from "../report/run/trace.ts";
import { loadEngine } from "../solver/load-engine.ts";
import type { Settings } from "../solver/options.ts";
import type { Arguments, Command } from "./arguments.ts";
import { shownPath, withFile } from "./files.ts";
import { Interruption } from "./interruption.ts";
import { optionFlags, settingsFrom } from "./option-flags.ts";
import { readProblemFile } from "./problem-file.ts";
import { checkReportPath, writeReport } from "./report-flag.ts";
import { print, printable } from "./terminal.ts";

export const command: Command = {
  usage: "FILE [flags]",
  flags: {
    json: { description: "Print one line of JSON, and nothing else." },
    quiet: { short: "q", description: "Print the summary without the table of steps." },
    ...optionFlags,
    digits: { value: "N", description: "Replay in N significant digits; 40 by default." },
    report: {
      value: "FILE",
      description: "Write the run and its drift as an HTML page of charts.",
    },
  },
  run: driftOfFile,
};

async function driftOfFile(args: Arguments): Promise<number> {
  if (args.positionals.length !== 1) {
    throw new InputError("Name one problem file: one-phase drift FILE. --help says more.");
  }
  const [file] = args.positionals;
  const settings = await settingsFrom(args);
  const report = args.value("report");
  if (report) await checkReportPath(report);
  const model = await readProblemFile(file);
  const showsSteps = !args.has("json") && !args.has("quiet");
  const drift = await withFile(file, () => measure(model, settings, showsSteps));
  if (args.has("json")) print(JSON.stringify({ file, ...drift }));
  else print(printable(`${showsSteps ? "\n" : ""}${driftSummary(drift)}`));
  if (report) await writeReport(report, [driftTrace(shownPath(file), model, settings, drift)]);
  return "certificate" in drift.result ? 0 : 1;
}

/** Steps in decimal are long, so a second thread listens for Ctrl-C throughout. */
async function measure(model: Model, settings: Settings, showsSteps: boolean): Promise<Drift> {
  const { method } = await loadEngine(settings);
  const interruption = new Interruption();
  try {
    interruption.listenInBackground();
    const poll = (): void => {
      if (interruption.requested) run.interrupt();
    };
    const run: DriftRun = new DriftRun(model, settings, method, { poll });
    for (let step = 0; run.step(); step++) {
      if (!showsSteps) continue;
      if (step === 0) print(driftHeading);
      print(driftLine(run.rows[step]));
    }
    return run.result();
  } finally {
    await interruption.close();
  }
}
