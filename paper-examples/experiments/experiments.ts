import type { Experiment } from "./experiment.ts";
import { iterates, multipliers } from "./haeser-hinder-ye.ts";
import { comparison, corrections, infeasible, lineSearch } from "./hinder-ye.ts";
import { interior } from "./strict-interior.ts";

/** By the names that `one-phase bench --experiment` takes. */
export const experiments: ReadonlyMap<string, Experiment> = new Map(
  Object.entries({
    "line-search": lineSearch,
    corrections,
    comparison,
    infeasible,
    iterates,
    multipliers,
    interior,
  }),
);
