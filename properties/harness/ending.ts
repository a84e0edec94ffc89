import type { Settings } from "../../src/solver/options.ts";
import { minus, normInf } from "../oracle/dense.ts";
import { leastScaledEigenvalue } from "../oracle/newton.ts";
import type { Point } from "../oracle/point.ts";
import type { Specimen } from "../oracle/specimen.ts";
import { type Assertions, rounding } from "./assertions.ts";
import { type Move, type Trace, trace } from "./trace.ts";

/** The theorems have no δ_max, and an aggressive step can land where an exponential needs a huge δ. */
const limits = { timeLimit: Infinity, deltaMax: 1e300 };

/**
 * Nearly every run ends within the first. One that creeps along a narrow curved channel gets the second,
 * and the third if it is still getting somewhere.
 */
const [usualIterations, moreIterations, mostIterations] = [1000, 15_000, 200_000];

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
  const attempt = (digits: number, maxIterations = usualIterations): Ended => {
    const run = trace(
      specimen,
      { ...settings, ...limits, digits, maxIterations },
      { until, acceptedOnly: true },
    );
    const hasEnded = "certificate" in run.result || until(run.points.at(-1)!);
    return { ...run, hasEnded, neededDigits: digits !== settings.digits };
  };
  const first = attempt(settings.digits);
  if (first.hasEnded || excuseOf(first)) return first;
  const isSlow = first.result.status === "iteration-limit";
  let longer = isSlow ? attempt(settings.digits, moreIterations) : first;
  if (!longer.hasEnded && isAdvancing(longer)) longer = attempt(settings.digits, mostIterations);
  return longer.hasEnded || settings.digits >= 60 ? longer : attempt(60);
}

/** Whether μ or f fell by 1% in the second half of a run that met its iteration limit. */
function isAdvancing({ points, result }: Trace): boolean {
  if (result.status !== "iteration-limit") return false;
  const [middle, last] = [points[points.length >> 1], points.at(-1)!];
  const fall = middle.exact.f - last.exact.f;
  return last.mu < 0.99 * middle.mu || fall > 0.01 * Math.abs(middle.exact.f);
}

/**
 * If no function changes along some direction, ℳ is singular for η = 1 and an exact Algorithm 5 refuses
 * δ = 0. Rounding can pass it in any precision, and the step then throws x arbitrarily far.
 */
function isSingularJump(move: Move): boolean {
  const { kind, delta, from, to } = move;
  const isFar = normInf(minus(to.x, from.x)) > 1e8 * Math.max(1, normInf(from.x));
  if (kind !== "aggressive" || delta > 0 || !isFar) return false;
  return Math.abs(leastScaledEigenvalue(move, 0)) <= rounding(from.x.length);
}

/**
 * An aggressive step never looks at f. From one that lands far up a slope the way back is finite, but
 * a step lowers an exponential by a factor of only about e, and moves x by only about ‖∇f‖/δ_min.
 */
function isThrownUphill({ kind, from, to }: Move, start: Point): boolean {
  if (kind !== "aggressive") return false;
  const [first, before, after] = [start, from, to].map(
    ({ exact, frame }) => exact.f / frame.objectiveScale,
  );
  const height = after / Math.max(1, Math.abs(first));
  const distance = normInf(to.x) / Math.max(1, normInf(start.x));
  return after > before && height > 1 && Math.max(height, distance) > 1e8;
}

/**
 * If the least violation is approached only at infinity, aggressive steps follow it there, against f.
 * A certificate needs ‖x‖ large enough for the violation to look flat, and ‖x‖ grows only as √k.
 */
function isChasingAsymptote({ points }: Trace): boolean {
  const [early, last] = [points[points.length >> 2], points.at(-1)!];
  const isStuck = last.mu > 0.99 * early.mu && last.mu < early.mu;
  const isViolated = last.exact.a.some((a) => a > 0);
  return (
    isStuck &&
    isViolated &&
    last.exact.f > early.exact.f &&
    normInf(last.x) > 1.5 * normInf(early.x)
  );
}

/** Why 1000 iterations say nothing about the ending of this run, if they do not. */
function excuseOf(run: Trace): string | undefined {
  const { moves, points, result } = run;
  if (moves.some(isSingularJump)) return "lost to a singular ℳ";
  if (moves.some((move) => isThrownUphill(move, points[0]))) return "thrown uphill";
  const isSlow = result.status === "iteration-limit";
  return isSlow && isChasingAsymptote(run) ? "chasing an asymptote" : undefined;
}

/** False for a run that is only counted. Those are no cases, so a claim's floor limits their share. */
export function assertEnded(run: Ended, that: Assertions): boolean {
  const { hasEnded, neededDigits, result } = run;
  const excuse = hasEnded ? undefined : excuseOf(run);
  if (excuse) {
    that.tally(excuse);
    return false;
  }
  that.holds("the run ends, in float64 or in 60 digits", hasEnded, result.message);
  if (neededDigits) that.tally("needed 60 digits");
  return true;
}

export function assertInfeasible(run: Ended, that: Assertions): boolean {
  if (!assertEnded(run, that)) return false;
  that.holds("the status is infeasible", run.result.status === "infeasible", run.result.status);
  return true;
}
