import {
  type Arithmetic,
  type Blocks,
  blocks,
  type NewtonSystem,
  type Point,
} from "../arithmetic/arithmetic.ts";
import { reals } from "../linear/heap.ts";
import type { CommonOptions } from "../method/common-options.ts";
import type { Context } from "../method/method.ts";
import type { Parameters } from "./parameters.ts";
import type { Departures } from "./practical/departures.ts";
import { createNotes, type Notes } from "./practical/notes.ts";

export type OnePhaseOptions = CommonOptions & Parameters & Departures;

/** A point with what the tests of Algorithm 1 read there. `measure` fills these in. */
export interface MeasuredPoint<V> extends Point<V> {
  /** ∇L(x, y) = ∇f + Aᵀy. */
  readonly gradientL: V;
  /** ∇r(x). */
  readonly gradientR: V;
  /** ‖g_μ‖∞, where g_μ = ∇L + μ∇r is zero at a minimiser of ψ_μ. */
  residual: number;
  /** σ(y). */
  sigma: number;
}

/** Everything that Algorithm 1 carries from step to step. Nothing is allocated after it. */
export interface State<V> {
  readonly context: Context<V, OnePhaseOptions>;
  readonly arithmetic: Arithmetic<V>;
  readonly options: OnePhaseOptions;
  readonly system: NewtonSystem<V>;
  readonly w: V;
  /** (x, y, s, μ). */
  point: MeasuredPoint<V>;
  /** (x⁺, y⁺, s⁺, μ⁺). */
  trial: MeasuredPoint<V>;
  /** (12) and (11). */
  readonly b: Blocks<V>;
  readonly d: Blocks<V>;
  /** γ = 1 − η for `d`. It is kept in place of η, which would round to 1 near the end. */
  gamma: number;
  delta: number;
  /** The least slacks that a trial point along `d` may have. */
  readonly slackFloor: Float64Array;
  /** (32), over the iterates so far with this μ: the least 𝕂̂, and the least φ̂ + √𝕂̂ − φ. */
  readonly filter: { leastError: number; headroom: number };
  /** Room for the work of one function: vectors of n entries, of m, and of net multipliers. */
  readonly scratch: Readonly<Record<"n1" | "n2" | "m1" | "m2" | "net", V>>;
  /** Honours the time limit inside a step, on a problem so large that a step is long. */
  readonly checkpoint: () => void;
  /** What the departures remember. */
  readonly notes: Notes<V>;
}

export function createState<V>(context: Context<V, OnePhaseOptions>): State<V> {
  const { arithmetic, options, w } = context;
  const { n, m, bodies } = arithmetic.form;
  const vector = (length: number): V => arithmetic.vector(length);
  const measured = (point: Point<V>): MeasuredPoint<V> =>
    Object.assign(point, { gradientL: vector(n), gradientR: vector(n), residual: NaN, sigma: NaN });
  return {
    context,
    arithmetic,
    options,
    system: arithmetic.system(),
    w,
    point: measured(context.point),
    trial: measured(arithmetic.point()),
    b: blocks(arithmetic),
    d: blocks(arithmetic),
    gamma: NaN,
    delta: 0,
    slackFloor: reals(m),
    filter: { leastError: Infinity, headroom: Infinity },
    scratch: {
      n1: vector(n),
      n2: vector(n),
      m1: vector(m),
      m2: vector(m),
      net: vector(bodies + n),
    },
    checkpoint: n + m > 10_000 ? context.checkpoint : () => {},
    notes: createNotes(),
  };
}

/** (x, y, s, μ) ← (x⁺, y⁺, s⁺, μ⁺). */
export function acceptTrial<V>(state: State<V>): void {
  const { point, trial } = state;
  state.context.point = state.point = trial;
  state.trial = point;
}
