// Lemmas 4 and 9 to 11 say "for δ large enough". Here is how large, from their proofs.
import { stabilizationStep } from "../../src/one-phase/stabilization-step.ts";
import type { Step } from "../../src/method/method.ts";
import type { Settings } from "../../src/solver/options.ts";
import { rounding } from "../harness/assertions.ts";
import { reached, stateAt, threeOf } from "../harness/single-step.ts";
import { copyOf, type Trace, trace } from "../harness/trace.ts";
import { frobenius, norm2, type Vector } from "./dense.ts";
import type { Point } from "./point.ts";
import type { Specimen } from "./specimen.ts";

/**
 * A radius within which no aᵢ moves by more than θsᵢ. It is at most 0.01, over which the generated
 * functions' second derivatives change by less than their sizes plus the row's own gradient.
 */
export function quietRadius({ size, s }: Point, theta: number): number {
  const radii = size.rows.map(({ gradient, hessian }, i) => {
    const bend = 2 * frobenius(hessian) + curvatureFloor;
    return Math.min((theta * s[i]) / (2 * norm2(gradient)), Math.sqrt((theta * s[i]) / bend));
  });
  return Math.min(0.01, ...radii);
}

/** Stands for the curvature that a cube or a quartic gains within that radius of a flat spot. */
const curvatureFloor = 8;

/** L: a bound on ‖∇²ψ_μ‖ near the point, where each slack keeps three quarters of its size. */
export function barrierCurvature({ size, s, mu }: Point): number {
  const y = s.map((s) => mu / s);
  return 4 * frobenius(size.M(0, y)) + curvatureFloor * y.reduce((total, y) => total + y, 1);
}

/** Whether each slack is so far above its rounding that a share θ of it is still plain. */
export function slacksArePlain({ size, s, mu, frame }: Point, theta: number): boolean {
  return s.every((s, i) => theta * s > 10 * rounding(size.a[i] + mu * frame.w[i]));
}

/** Algorithm 3, run once from a point with a given δ. */
export interface Attempt {
  readonly where: string;
  readonly from: Point;
  readonly to: Point;
  readonly delta: number;
  /** The share of its size by which δ is meant to keep each slack from moving. */
  readonly theta: number;
  readonly outcome: Step;
  readonly d: Readonly<Record<"x" | "y", Vector>>;
}

export function attempt(from: Point, delta: number, theta: number): Attempt {
  const state = stateAt(from, 0, delta);
  const outcome = stabilizationStep(state);
  const where = `δ = ${delta}, from the point after ${from.where}`;
  const d = copyOf(state.arithmetic, state.d);
  return { where, from, to: reached(state, from), delta, theta, outcome, d };
}

/** Lemma 10's bound on ‖S⁺y⁺ − μe‖∞ when no slack moves by more than θ of itself. */
export function gapBound({ s, mu, frame }: Point, theta: number): number {
  return (3 * Math.sqrt(s.length) * theta * mu) / frame.settings.beta1;
}

/** Lemma 9's (1 − β₅)‖∇ψ‖²/2δ, in an order that does not overflow. */
export function leastGain({ exact, frame }: Point, delta: number): number {
  const slope = norm2(exact.gradientPsi);
  return (1 - frame.settings.beta5) * slope * (slope / (2 * delta));
}

/**
 * δ̄ and θ. With δ ≥ 8(L + ‖ℳ‖)/(1 − β₅), ψ falls by (1 − β₅)‖∇ψ‖²/2δ more than (30) asks. δ also
 * keeps d_x in the quiet radius, and θ is halved until the ζ that it allows fits in that surplus.
 */
function threshold(point: Point): { delta: number; theta: number } {
  const { beta1, beta5, beta8 } = point.frame.settings;
  const slope = norm2(point.exact.gradientPsi);
  const M = frobenius(point.size.M(0));
  const least = (8 * (barrierCurvature(point) + M)) / (1 - beta5);
  const first = (beta1 * Math.min(1 - beta1, 1 - beta8)) / (4 * Math.sqrt(point.s.length + 1));
  for (let theta = first; ; theta /= 2) {
    const delta = Math.max(least, M + slope / quietRadius(point, theta));
    const surplus = (1 - beta5) * point.zeta + leastGain(point, delta);
    if (!(gapBound(point, theta) ** 3 / point.mu ** 2 > surplus / 2)) return { delta, theta };
  }
}

/** Algorithm 3 with δ̄ and 30δ̄ at iterates where (24) fails, if rounding lets the gain be seen. */
export function attemptsWithLargeDelta(specimen: Specimen, settings: Settings): Attempt[] {
  const run = trace(specimen, settings);
  if (!attempted.has(run)) attempted.set(run, attemptsAlong(run));
  return attempted.get(run)!;
}

/** Lemmas 9 to 11 read the same attempts. */
const attempted = new WeakMap<Trace, Attempt[]>();

function attemptsAlong({ moves }: Trace): Attempt[] {
  const points = moves.filter(({ kind }) => kind === "stabilization").map(({ from }) => from);
  return threeOf(points).flatMap((point) => {
    const { delta, theta } = threshold(point);
    const gain = leastGain(point, delta);
    const noise = 10 * point.phiRounding;
    if (!slacksArePlain(point, theta)) return [];
    const factors = [1, 30].filter((factor) => gain / factor > noise);
    return factors.map((factor) => attempt(point, factor * delta, theta));
  });
}

/** The same attempts with δ = 0, which is below any δ̄. */
export function attemptsWithoutDelta(specimen: Specimen, settings: Settings): Attempt[] {
  return attemptsWithLargeDelta(specimen, settings).map(({ from, theta }) =>
    attempt(from, 0, theta),
  );
}
