import { createHash } from "node:crypto";
import { InputError } from "../../input-error.ts";
import { rowKey } from "../../report/sweep/row.ts";
import { Pool } from "./pool.ts";
import { progressBar } from "./progress.ts";
import type { Results } from "./results-file.ts";
import { rowOf, type Task } from "./task.ts";

const stopSignals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs the tasks that have no row yet, `jobs` at a time. False if a signal stopped it. */
export async function sweep(
  tasks: readonly Task[],
  results: Results,
  jobs: number,
): Promise<boolean> {
  const left = tasks.filter((task) => !results.get(rowKey(task)));
  if (left.length === 0) return true;
  const pool = new Pool(jobs);
  const progress = progressBar(left.length);
  const queue = left.values();
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= pool.close());
  const lane = async (): Promise<void> => {
    for (const task of queue) {
      const measures = closing ? undefined : await pool.solve(task);
      if (!measures) return;
      await results.add(rowOf(task, measures));
      progress.advance();
    }
  };
  for (const name of stopSignals) process.on(name, close);
  try {
    await Promise.all(left.slice(0, jobs).map(lane));
  } finally {
    progress.stop();
    await close();
    for (const name of stopSignals) process.off(name, close);
  }
  return left.every((task) => results.get(rowKey(task)));
}

/**
 * The test of `--shard i/N`. A solve's shard depends on that solve alone, so machines agree on it
 * whatever their paths, and it stays the same when the sweep grows.
 */
export function shardTest(text: string): (task: Task) => boolean {
  const [, i, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).map(Number);
  if (!(i >= 1 && i <= count)) {
    throw new InputError(`--shard needs i/N with i from 1 to N, such as 2/8, and not ${text}.`);
  }
  return (task) =>
    createHash("sha256").update(rowKey(task)).digest().readUIntBE(0, 6) % count === i - 1;
}
