import type { Settings } from "../../src/solver/options.ts";
import type { Point } from "../oracle/point.ts";
import type { Specimen } from "../oracle/specimen.ts";
import type { Assertions } from "./assertions.ts";
import { type Trace, trace } from "./trace.ts";

export interface Ended extends Trace {
  readonly hasEnded: boolean;
  readonly neededDigits: boolean;
}

/**
 * Solves until there is a certificate, or an iterate passes `until`. The theorems that promise an
 * ending are about exact arithmetic, so a run that has none in float64 is repeated in 60 digits.
 */
export function toTheEnd(
  specimen: Specimen,
  settings: Settings,
  until: (point: Point) => boolean = () => false,
): Ended {
  const attempt = (digits: number): Ended => {
    const run = trace(
      specimen,
      { ...settings, digits, maxIterations: 1000, timeLimit: Infinity },
      { until },
    );
    const hasEnded = "certificate" in run.result || until(run.points.at(-1)!);
    return { ...run, hasEnded, neededDigits: digits !== settings.digits };
  };
  const first = attempt(settings.digits);
  return first.hasEnded || settings.digits >= 60 ? first : attempt(60);
}

export function assertEnded({ hasEnded, neededDigits, result }: Ended, that: Assertions): void {
  that.holds("the run ends, in float64 or in 60 digits", hasEnded, result.message);
  if (neededDigits) that.tally("needed 60 digits");
}

export function assertInfeasible(run: Ended, that: Assertions): void {
  assertEnded(run, that);
  that.holds("the status is infeasible", run.result.status === "infeasible", run.result.status);
}
