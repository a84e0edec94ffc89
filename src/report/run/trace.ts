import type { Drift } from "../../precision/drift-run.ts";
import type { Model } from "../../problem/model.ts";
import { changedOptions, type Settings } from "../../solver/options.ts";
import type { Iterate, IterationRecord } from "../../solver/record.ts";
import type { Result } from "../../solver/result.ts";

/** An iterate of a problem in two variables. Its relaxed feasible set is a(x) ≤ μw. */
export interface PathPoint extends Pick<Iterate, "mu" | "w"> {
  readonly x: readonly [number, number];
  readonly record: IterationRecord;
}

/** All that a report shows of one solve. */
export interface Trace {
  readonly label: string;
  readonly model: Model;
  readonly settings: Settings;
  readonly records: readonly IterationRecord[];
  /** Empty unless exactly two variables are free to move. */
  readonly path: readonly PathPoint[];
  readonly result: Result;
  readonly drift?: Drift;
}

/** Collects a trace as a solve goes. */
export class Tracer {
  private readonly records: IterationRecord[] = [];
  private readonly path: PathPoint[] = [];
  private readonly free: number[];

  constructor(
    private readonly model: Model,
    private readonly settings: Settings,
  ) {
    const { lower, upper } = model.variables;
    this.free = Array.from(lower.keys()).filter((j) => lower[j] !== upper[j]);
  }

  note(record: IterationRecord, iterate: () => Iterate): void {
    const { free, path } = this;
    this.records.push(record);
    if (free.length !== 2 || !record.accepted) return;
    const { x, mu, w } = iterate();
    // The points that follow one start share its w.
    const shared = record.kind === "start" ? w : (path.at(-1)?.w ?? w);
    path.push({ x: [x[free[0]], x[free[1]]], mu, w: shared, record });
  }

  trace(label: string, result: Result): Trace {
    const { model, settings, records, path } = this;
    return { label, model, settings, records, path, result };
  }
}

/** The trace of a run whose drift was measured. */
export function driftTrace(label: string, model: Model, settings: Settings, drift: Drift): Trace {
  const { rows: records, result } = drift;
  return { label, model, settings: { ...settings, digits: 0 }, records, path: [], result, drift };
}

/** The preset and the options that differ from it, as in "preset=paper, beta1=0.1". */
export function describeSettings(settings: Settings): string {
  const options = Object.entries({ preset: settings.preset, ...changedOptions(settings) });
  return options.map(([name, value]) => `${name}=${value}`).join(", ");
}

/** Where each step stands on the axis of iterations: those of iteration i spread over (i − 1, i]. */
export function positions(steps: readonly { readonly iteration: number }[]): number[] {
  const counts = new Map<number, number>();
  const ranks = steps.map(({ iteration }) => {
    const rank = (counts.get(iteration) ?? 0) + 1;
    counts.set(iteration, rank);
    return rank;
  });
  return steps.map(({ iteration }, k) =>
    Math.max(0, iteration - 1 + ranks[k] / (counts.get(iteration) ?? 1)),
  );
}
