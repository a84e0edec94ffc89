import workerpool from "workerpool";
import type { Preset } from "../../src/solver/options.ts";
import { type Batch, type Evidence, examine } from "../harness/check.ts";
import type { Claim } from "../harness/claim.ts";
import type { Environment } from "../harness/environment.ts";

/** A claim, by its place among the entries, under one preset. */
export interface Task {
  readonly place: number;
  readonly preset: Preset;
}

/** Takes each batch through all of its tasks in this one thread, so that they share their solves. */
export function serve(entries: readonly Claim[]): void {
  workerpool.worker({
    examine: (tasks: readonly Task[], environment: Environment, batch: Batch): Evidence[] =>
      tasks.map(({ place, preset }) => examine(entries[place], preset, environment, batch)),
  });
}
