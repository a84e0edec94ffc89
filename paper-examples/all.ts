// Runs every example: npm run examples [-- --out FOLDER]
import barrierPath from "./barrier-path.ts";
import brokenPath from "./broken-path.ts";
import dualSpike from "./dual-spike.ts";
import { runIfMain } from "./example.ts";
import falseMerit from "./false-merit.ts";
import jamming from "./jamming.ts";
import multiplierRates from "./multiplier-rates.ts";
import primalDualStep from "./primal-dual-step.ts";
import vanderbei from "./vanderbei.ts";

export const examples = [
  jamming,
  brokenPath,
  vanderbei,
  falseMerit,
  multiplierRates,
  dualSpike,
  barrierPath,
  primalDualStep,
];

runIfMain(import.meta.url, ...examples);
