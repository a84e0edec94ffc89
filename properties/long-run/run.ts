// `npm run claims [-- --jobs N] [WORDS]`: the checks of claims.test.ts on the same instances, in
// batches and on every core. WORDS picks the claims whose source or name has them.
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import workerpool from "workerpool";
import { claimFiles, withBundle } from "../harness/bundle.ts";
import {
  checkControls,
  checkCounterexample,
  type Evidence,
  presetsOf,
  type Verdict,
  verdictOf,
} from "../harness/check.ts";
import type { Entry } from "../harness/claim.ts";
import { type Environment, readEnvironment } from "../harness/environment.ts";
import { setup } from "../harness/setup.ts";
import { claimsTable } from "../harness/table.ts";
import type { Task } from "./worker.ts";

/** Few enough runs that a solve is still remembered when the next claim asks for it. */
const batchSize = 100;

/** The evidence for each task, in the order of the batches. A task ends with its first fault. */
async function gather(
  script: string,
  tasks: readonly Task[],
  environment: Environment,
  jobs: number,
): Promise<Evidence[][]> {
  const { runs } = environment;
  const evidence = tasks.map((): Evidence[] => []);
  // Nearly all that a check allocates is soon garbage, so a large nursery saves time.
  const workerThreadOpts = { resourceLimits: { maxYoungGenerationSizeMb: 192 } };
  const pool = workerpool.pool(script, { maxWorkers: jobs, workerThreadOpts });
  let [begun, done] = [0, 0];
  const work = async (): Promise<void> => {
    while (begun * batchSize < runs) {
      const k = begun++;
      const batch = { from: k * batchSize, to: Math.min(runs, (k + 1) * batchSize) };
      const open = [...tasks.keys()].filter((t) => !evidence[t].some(({ fault }) => fault));
      const given = [open.map((t) => tasks[t]), environment, batch];
      const found = (await pool.exec("examine", given)) as Evidence[];
      open.forEach((t, j) => (evidence[t][k] = found[j]));
      for (const { fault } of found) if (fault) console.log(`\n${fault.failure}\n`);
      console.error(`${(done += batch.to - batch.from)} of ${runs} runs`);
    }
  };
  await Promise.all(Array.from({ length: jobs }, work)).finally(() => pool.terminate(true));
  return evidence.map((batches) => batches.filter(Boolean));
}

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

setup();
const environment = readEnvironment();
const { values, positionals } = parseArgs({
  options: { jobs: { type: "string", default: String(availableParallelism()) } },
  allowPositionals: true,
});
if (!/^[1-9]\d{0,2}$/.test(values.jobs)) {
  refuse(`--jobs must be a whole number from 1 to 999, not "${values.jobs}".`);
}
const modules = await Promise.all(claimFiles().map((path) => import(`../${path}`)));
const entries = modules.flatMap((module: { default: Entry | Entry[] }) => module.default);
const words = positionals.join(" ");
const picked = entries.filter(({ source, name }) => `${source}: ${name}`.includes(words));
if (picked.length === 0) refuse(`No claim's source or name has "${words}".`);

const tasks = picked.flatMap((entry) =>
  "fails" in entry
    ? []
    : presetsOf(entry, environment).map((preset) => ({ place: entries.indexOf(entry), preset })),
);
const evidence = await withBundle('require("./long-run/worker.ts").serve(entries);', [], (script) =>
  gather(script, tasks, environment, Number(values.jobs)),
);
const verdicts = picked.flatMap((entry): Verdict[] => {
  if ("fails" in entry) return [checkCounterexample(entry)];
  const lines = tasks.flatMap(({ place, preset }, t) =>
    entries[place] === entry ? verdictOf(entry, preset, environment, evidence[t]) : [],
  );
  return lines.concat(checkControls(entry) ?? []);
});
const failures = verdicts.flatMap(({ failure }) => failure ?? []);
const ending = failures.length > 0 ? `${failures.length} failed.` : "None failed.";
console.log([...failures, claimsTable(verdicts), ending].join("\n\n"));
process.exitCode = failures.length > 0 ? 1 : 0;
