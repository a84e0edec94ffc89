import { type Block, page, type Section, type Table } from "../page.ts";
import { paletteSize } from "../svg/figure.ts";
import { scientific, tableHeading, tableRow } from "../table.ts";
import { counted, verdict } from "../verdict.ts";
import { driftCharts } from "./drift-charts.ts";
import { iterateCharts, residualCharts } from "./iterate-charts.ts";
import { pathCharts } from "./path-charts.ts";
import { stepCharts } from "./step-charts.ts";
import { describeSettings, type Trace } from "./trace.ts";

/** The rows that a long table of iterations keeps at each end. */
const tableEnd = 200;

/** The page of one run, or of several laid over each other. */
export function reportPage(traces: readonly Trace[]): string {
  const isAlone = traces.length === 1;
  const sections = isAlone ? sectionsOfOne(traces[0]) : sectionsOfSeveral(toldApart(traces));
  return page({
    title: isAlone ? traces[0].label : counted(traces.length, "run"),
    sections: sections.filter(({ blocks }) => blocks.length > 0),
  });
}

/** Numbers the runs if any two have one label. */
function toldApart(traces: readonly Trace[]): readonly Trace[] {
  if (new Set(traces.map(({ label }) => label)).size === traces.length) return traces;
  return traces.map((trace, k) => ({ ...trace, label: `run ${k + 1}: ${trace.label}` }));
}

function sectionsOfOne(trace: Trace): Section[] {
  if (trace.records.length === 0) return [{ heading: "Verdict", blocks: [verdictOf(trace)] }];
  return [
    { heading: "Verdict", blocks: [verdictOf(trace), ...residualCharts([trace])] },
    { heading: "Drift", blocks: trace.drift ? driftCharts(trace.drift) : [] },
    { heading: "Path", blocks: pathCharts([trace]) },
    { heading: "Iterates", blocks: iterateCharts([trace]) },
    { heading: "Steps", blocks: stepCharts(trace) },
    { heading: "Table of iterations", blocks: iterationTable(trace), folded: true },
  ];
}

function sectionsOfSeveral(traces: readonly Trace[]): Section[] {
  const sections: Section[] = [{ heading: "Verdicts", blocks: [summary(traces)] }];
  // No more runs share a chart than there are colours.
  for (let first = 0; first < traces.length; first += paletteSize) {
    const group = traces.slice(first, first + paletteSize);
    const which = group.length < traces.length ? `, runs ${first + 1}–${first + group.length}` : "";
    sections.push(
      { heading: `Paths${which}`, blocks: pathCharts(group) },
      { heading: `Iterates${which}`, blocks: [...residualCharts(group), ...iterateCharts(group)] },
    );
  }
  for (const { label, drift } of traces) {
    if (drift) sections.push({ heading: `Drift of ${label}`, blocks: driftCharts(drift) });
  }
  const details = traces.map((trace) => ({
    heading: `${trace.label}: verdict and steps`,
    blocks: [verdictOf(trace), ...stepCharts(trace), ...iterationTable(trace)],
    folded: true,
  }));
  return [...sections, ...details];
}

function summary(traces: readonly Trace[]): Table {
  return {
    columns: ["run", "status", "objective", "violation", "iterations", "factorisations"],
    rows: traces.map(({ label, result }) => [
      label,
      result.status,
      scientific(result.objective, 8),
      scientific(result.violation, 2),
      result.iterations,
      result.factorizations,
    ]),
  };
}

function verdictOf({ model, settings, result }: Trace): Block {
  const variables = counted(model.start.length, "variable");
  const constraints = counted(model.constraints.lower.length, "constraint");
  const problem = `${variables}, ${constraints}; ${describeSettings(settings)}`;
  return { preformatted: `${problem}\n\n${verdict(result, model)}`, narrow: true };
}

function iterationTable({ records }: Trace): Block[] {
  if (records.length === 0) return [];
  const rows = records.map(tableRow);
  const hidden = rows.length - 2 * tableEnd;
  if (hidden > 1) rows.splice(tableEnd, hidden, `… ${hidden} more steps`);
  return [{ preformatted: [tableHeading(), ...rows].join("\n") }];
}
