import { tableHeading, tableRow } from "../report/table.ts";
import { counted, verdict } from "../report/verdict.ts";
import { changedOptions } from "../solver/options.ts";
import type { Job } from "./drive.ts";
import { shownPath } from "./files.ts";
import type { Observer } from "./observer.ts";
import { print, printable } from "./terminal.ts";

const rowsPerHeading = 40;

/** Tells a person what is solved, the steps as they are taken, and the verdict. */
export function narrator({ table }: { table: boolean }): Observer {
  let [jobs, rows] = [0, 0];
  return {
    begin(job) {
      print(`${jobs++ > 0 ? "\n" : ""}${printable(introduction(job))}`);
      rows = 0;
    },
    step(run) {
      if (!table) return;
      if (rows++ % rowsPerHeading === 0) print(`\n${tableHeading()}`);
      print(tableRow(run.record()));
    },
    end: (result, { model }) => ({ text: `${rows > 0 ? "\n" : ""}${verdict(result, model)}` }),
  };
}

function introduction({ file, model, settings }: Job): string {
  const sense = model.sense === "minimize" ? "minimise" : "maximise";
  const sizes = [
    counted(model.start.length, "variable"),
    counted(model.constraints.lower.length, "constraint"),
  ];
  const options = Object.entries({ preset: settings.preset, ...changedOptions(settings) });
  const shown = options.map(([name, value]) => `${name}=${value}`);
  return `${shownPath(file)}: ${sense} over ${sizes.join(" with ")}; ${shown.join(", ")}`;
}
