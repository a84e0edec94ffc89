import { type Blocks, blocks } from "../../arithmetic/arithmetic.ts";
import type { State } from "../state.ts";
import type { SavedPoint } from "./saved-point.ts";

/** What the departures remember from step to step. */
export interface Notes<V> {
  /** The step size for which `d` was last bent by a second-order correction; 0 if it is straight. */
  bentAt: number;
  /** Room for the straight direction and for a correction, made when first needed. */
  room: { readonly straight: Blocks<V>; readonly correction: Blocks<V> } | undefined;
  /** μ when it last fell markedly, the iteration then, and the iteration of the last rebalancing. */
  pace: { mu: number; since: number; rebalanced: number };
  /** μ and the unscaled f when rebalancing was last considered. */
  lastRebalancing: { readonly mu: number; readonly objective: number };
  /** The pressure at which rebalancing last scaled f down. */
  lightenedAt: number;
  /** The outer iteration until which the multipliers are left to settle. */
  settlesUntil: number;
  /** The last δ that the inertia called for, or 0 before the first. */
  lastDelta: number;
  /** μ at the last search for negative curvature that found none. */
  searchedAt: number;
  /** μ when the Hessian was last evaluated. */
  hessianMu: number;
  /** x, in float64, where the Hessian was last evaluated. */
  hessianAt: Float64Array | undefined;
  /** The objective's own scale at the start, in the user's units. */
  objectiveScale: number;
  /** The largest factor that a row is scaled by, or 1. */
  largestFactor: number;
  /** Whether some constraint is a constant. */
  hasConstantRow: boolean;
  /** The last point that was optimal within the tolerance but not yet as accurate as wished. */
  admissible: (SavedPoint<V> & { readonly since: number }) | undefined;
  /** Whether another start is waiting, so that a run which stalls can be given up. */
  mayGiveUp: boolean;
  /** x at the last start. */
  origin: Float64Array;
}

export function createNotes<V>(): Notes<V> {
  return {
    bentAt: 0,
    room: undefined,
    pace: { mu: Infinity, since: 0, rebalanced: 0 },
    lastRebalancing: { mu: NaN, objective: NaN },
    lightenedAt: Infinity,
    settlesUntil: -Infinity,
    lastDelta: 0,
    searchedAt: Infinity,
    hessianMu: Infinity,
    hessianAt: undefined,
    objectiveScale: 1,
    largestFactor: 1,
    hasConstantRow: false,
    admissible: undefined,
    mayGiveUp: false,
    origin: new Float64Array(0),
  };
}

/** Forgets what belonged to an earlier start. */
export function restartNotes<V>({ arithmetic, context, point, notes }: State<V>): void {
  notes.pace = { mu: point.mu, since: context.iterations, rebalanced: context.iterations };
  notes.settlesUntil = -Infinity;
  notes.searchedAt = Infinity;
  notes.origin = arithmetic.numbers(point.x).slice();
}

export function roomOf<V>({ arithmetic, notes }: State<V>): NonNullable<Notes<V>["room"]> {
  return (notes.room ??= { straight: blocks(arithmetic), correction: blocks(arithmetic) });
}
