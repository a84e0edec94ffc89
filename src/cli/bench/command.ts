import { availableParallelism } from "node:os";
import { InputError } from "../../input-error.ts";
import { sorted } from "../../report/sweep/comparison.ts";
import { type Row, rowKey } from "../../report/sweep/row.ts";
import type { Arguments, Command, Flags } from "../arguments.ts";
import { optionFlags } from "../option-flags.ts";
import { complain, print, printable } from "../terminal.ts";
import { type Outputs, outputsFrom, summarise, writeCsv } from "./outputs.ts";
import { countFrom, studyPlan } from "./plan.ts";
import { readRows, Results } from "./results-file.ts";
import { shardTest, sweep } from "./sweep.ts";

const resultFlags = {
  out: {
    value: "FILE",
    description: "Add each row to this file, and skip the solves that it has.",
  },
  csv: { value: "FILE", description: "Write the rows as CSV." },
  report: { value: "FILE", description: "Write the tables and the profiles as one HTML page." },
  "verify-tolerance": { value: "T", description: "A claim counts if it holds at T (1e-4)." },
  trust: { description: "Count every claim, verified or not." },
  merge: { description: "Solve nothing: the paths are results files, to join and summarise." },
} as const satisfies Flags;

export const command: Command = {
  usage: "FILE|FOLDER... [flags]",
  flags: {
    ...optionFlags,
    preset: { value: "NAME,...", description: "Any of practical (the default) and paper." },
    method: {
      value: "NAME,...",
      description: "Any of one-phase (the default), naive, barrier, primal-dual, penalty-barrier.",
    },
    "time-limit": { value: "SECONDS", description: "For each solve, a peer's too (300)." },
    grid: { value: "name=a,b,...", description: "Try each of these values. May be repeated." },
    peer: {
      value: "COMMAND",
      description: 'Run an AMPL solver too: "[NAME=]PROGRAM [option=value]...". May be repeated.',
    },
    tag: { value: "TEXT", description: "Name this version of the code, if you have changed it." },
    "max-size": {
      value: "N",
      description: "Leave out problems with more variables + constraints.",
    },
    jobs: { short: "j", value: "N", description: "Solves at a time (one for each core)." },
    shard: { value: "i/N", description: "Run only part i of N of the sweep, counted from 1." },
    experiment: {
      value: "NAME,...",
      description:
        "Run the papers' experiments: line-search, corrections, comparison, infeasible, iterates, multipliers, interior.",
    },
    figures: { value: "FOLDER", description: "Write the experiments' figures there, as SVG." },
    ...resultFlags,
  },
  run: async (args) => (args.has("merge") ? merge : run)(args, await outputsFrom(args)),
};

async function run(args: Arguments, outputs: Outputs): Promise<number> {
  const jobs = countFrom(args, "jobs") ?? availableParallelism();
  const shard = args.value("shard");
  const isInShard = shard === undefined ? () => true : shardTest(shard);
  if (shard !== undefined && (!args.has("out") || outputs.report)) {
    throw new InputError("--shard needs --out FILE, and --report is for --merge afterwards.");
  }
  const plan = args.has("experiment")
    ? await (await import("./experiment-plan.ts")).experimentPlan(args)
    : await studyPlan(args);
  const tasks = plan.tasks.filter(isInShard);
  const results = await Results.open(args.value("out"));
  const rowsSoFar = (): Row[] => tasks.flatMap((task) => results.get(rowKey(task)) ?? []);
  const earlier = rowsSoFar().length;
  if (earlier > 0) complain(`${results.path} has ${earlier} of the ${tasks.length} rows already.`);

  const isComplete = await sweep(tasks, results, jobs);
  const rows = rowsSoFar();
  await writeCsv(rows, outputs);
  if (!isComplete) {
    const advice = results.path ? "The same command resumes." : "With --out a sweep can resume.";
    complain(`Stopped after ${rows.length} of the ${tasks.length} solves. ${advice}`);
    return 1;
  }
  if (shard === undefined) await plan.present(rows, outputs);
  else print(printable(`Shard ${shard} is complete: ${rows.length} rows in ${results.path}.`));
  const faults = new Set(
    rows.flatMap(({ status, message }) => (status === "error" ? message : [])),
  );
  for (const fault of faults) complain(fault);
  return faults.size > 0 ? 2 : 0;
}

async function merge(args: Arguments, outputs: Outputs): Promise<number> {
  const stray = args.flags.find(([name]) => !Object.hasOwn(resultFlags, name));
  if (stray) throw new InputError(`--merge solves nothing, so it takes no --${stray[0]}.`);
  if (args.positionals.length === 0) throw new InputError("Name the results files to merge.");
  const rows = (await Promise.all(args.positionals.map(readRows))).flat();
  const results = await Results.open(args.value("out"));
  for (const row of sorted(rows)) await results.add(row);
  await writeCsv(results.all(), outputs);
  await summarise(results.all(), outputs);
  return 0;
}
