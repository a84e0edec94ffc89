import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Contender, Experiment } from "../../../paper-examples/experiments/experiment.ts";
import { experiments } from "../../../paper-examples/experiments/experiments.ts";
import { InputError, suggestion } from "../../input-error.ts";
import { page, type Section } from "../../report/page.ts";
import { labelsOf } from "../../report/sweep/comparison.ts";
import { type Row, rowKey, solverKey } from "../../report/sweep/row.ts";
import { textTable } from "../../report/sweep/text-table.ts";
import { changedOptions, completeOptions } from "../../solver/options.ts";
import type { Arguments } from "../arguments.ts";
import { withFile, writeTextFile } from "../files.ts";
import { print, printable } from "../terminal.ts";
import { axesFrom, combinations, type Given } from "./grid.ts";
import { baseOptions, peersFrom, type Plan, sizedProblems, tasksOf } from "./plan.ts";
import { ownSolver } from "./solvers.ts";
import type { ProblemFile, Solver } from "./task.ts";

interface Study {
  readonly experiment: Experiment;
  readonly problems: readonly ProblemFile[];
  readonly solvers: readonly Solver[];
  readonly labels: readonly string[];
  /** How the problems were chosen. */
  readonly text: string;
}

/** `--experiment NAME,...`. A solve that several of them need is made once. */
export async function experimentPlan(args: Arguments): Promise<Plan> {
  const chosen = [...new Set(args.values("experiment").join(",").split(","))].map(experimentCalled);
  if (args.has("grid") || args.has("method")) {
    throw new InputError("An experiment has its own methods and grid. --set changes an option.");
  }
  const base = { preset: "paper", ...(await baseOptions(args)) };
  const presets = combinations(base, axesFrom(args)).map((given) => completeOptions(given).preset);
  const peers = peersFrom(args, base);
  const peerLabels = labelsOf(peers);
  const field = { presets, peers: peers.map((peer) => peerLabels.get(solverKey(peer)) ?? "") };
  const sized = await sizedProblems(args);
  const most = args.value("max-size");
  const ownLimit = most ? ` These have at most ${most} variables and constraints in all.` : "";
  const studies = chosen.map((experiment): Study => {
    const problems = sized.flatMap(([problem, size]) => (experiment.selects(size) ? problem : []));
    if (problems.length === 0) {
      throw new InputError(
        `${experiment.title}. It takes ${experiment.selection}, and none is here.`,
      );
    }
    const contenders = experiment.contenders(field);
    const solvers = contenders.map((own) => solverOf(own, base, peers, args.value("tag")));
    const text = `Problems: ${problems.length}. The paper takes ${experiment.selection}.${ownLimit}`;
    return { experiment, problems, solvers, text, labels: contenders.map(({ label }) => label) };
  });
  const folder = args.value("figures");
  if (folder) await withFile(folder, () => mkdirSync(folder, { recursive: true }));
  return {
    tasks: tasksOf(studies),
    async present(rows, { report, tolerance }) {
      const byKey = new Map(rows.map((row) => [rowKey(row), row]));
      const sections: Section[] = [];
      for (const study of studies) sections.push(await show(study, byKey, tolerance, folder));
      if (report) await writeTextFile(report, page({ title: "Experiments", sections }));
    },
  };
}

function experimentCalled(name: string): Experiment {
  const experiment = experiments.get(name);
  if (experiment) return experiment;
  const names = [...experiments.keys()];
  const hint = suggestion(name, names) || ` There are ${names.join(", ")}.`;
  throw new InputError(`There is no experiment ${JSON.stringify(name)}.${hint}`);
}

/** An option at its preset's value is dropped, so that equal solvers have equal keys. */
function solverOf(contender: Contender, base: Given, peers: Solver[], tag?: string): Solver {
  const { peer, options, variant } = contender;
  if (peer !== undefined) return { ...peers[peer], variant };
  const settings = completeOptions({ ...base, ...options });
  return { ...ownSolver({ ...changedOptions(settings), preset: settings.preset }, tag), variant };
}

/** Prints the tables, writes the figures, and returns both for the page. */
async function show(
  { experiment, problems, solvers, labels, text }: Study,
  byKey: ReadonlyMap<string, Row>,
  tolerance: number,
  folder: string | undefined,
): Promise<Section> {
  const entrants = solvers.map((solver, k) => ({
    label: labels[k],
    rows: problems.flatMap((problem) => byKey.get(rowKey({ ...problem, ...solver })) ?? []),
  }));
  const { tables, figures } = experiment.present(entrants, tolerance);
  print(printable([`${experiment.title}\n${text}`, ...tables.map(textTable), ""].join("\n\n")));
  for (const [name, svg] of Object.entries(figures)) {
    if (folder) await writeTextFile(join(folder, `${name}.svg`), svg);
  }
  const charts = Object.values(figures).map((svg) => ({ svg }));
  return { heading: experiment.title, blocks: [{ text }, ...charts, ...tables] };
}
