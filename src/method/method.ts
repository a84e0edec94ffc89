import type { Arithmetic, Point } from "../arithmetic/arithmetic.ts";
import type { Outcomes } from "../certificates/outcomes.ts";
import type { Model } from "../problem/model.ts";

/**
 * Where to start. The result of an earlier solve is such an object, so it can be passed as it is.
 * `y` and `w` have one entry for each row of a(x): every finite side of a constraint, lower before
 * upper, and then the same for the variables that are not fixed.
 */
export interface Start {
  /** x⁰: every variable, in the problem's order. */
  readonly x?: ArrayLike<number>;
  /** Estimates of the constraints' duals, in a result's signs. They make the start a warm one. */
  readonly duals?: ArrayLike<number>;
  /** Estimates of the variables' bound duals, in a result's signs. */
  readonly boundDuals?: ArrayLike<number>;
  /** y⁰ > 0. */
  readonly y?: ArrayLike<number>;
  /** μ⁰ > 0. */
  readonly mu?: number;
  /** The shift w ≥ 0 of (7a). One number stands for every row that is not a bound. */
  readonly w?: number | ArrayLike<number>;
}

/** What a method works with, and where it shows its progress to whoever drives it. */
export interface Context<V, Options> {
  readonly arithmetic: Arithmetic<V>;
  readonly options: Options;
  readonly start: Start;
  /** The rules that a claim must meet. A method goes on until they are met. */
  readonly outcomes: Outcomes<V>;
  /** Call it in long stretches between steps. It throws when time is up. */
  readonly checkpoint: () => void;
  /** The shift of (7a), for the method to fill; zero in a method that has none. */
  readonly w: V;
  /** The current iterate, evaluated and differentiated whenever the method yields or returns. */
  point: Point<V>;
  /** Outer iterations, that is, Hessian evaluations. Count one with `beginIteration`. */
  readonly iterations: number;
  /** Counts an outer iteration. It throws when the limit is reached. */
  beginIteration(): void;
  /** Factorisations other than those of `arithmetic.system()`, for the method to count. */
  factorizations: number;
  /** A context for an auxiliary problem. Its work counts towards this solve's totals and limits. */
  auxiliary(model: Model): Context<V, Options>;
}

/** The kinds of step. `newton` is a step of a method that has only one kind. */
export type StepKind = "start" | "aggressive" | "stabilization" | "curvature" | "newton";

/** What a method says of each step that it tries. */
export interface Step {
  readonly kind: StepKind;
  /** j, which counts from 1 the steps that share a factorisation; 0 at the start. */
  readonly inner: number;
  /** False when the step failed, and left the iterate as it was. */
  readonly accepted: boolean;
  /** The δ of the factorisation. */
  readonly delta: number;
  /** The share η of μ and of the infeasibility that a full step would remove. */
  readonly eta: number;
  /** The primal step size α_P. */
  readonly alphaP: number;
  /** The dual step size α_D. */
  readonly alphaD: number;
  /** Why the step failed, or the name of the fallback that it used. */
  readonly note?: string;
}

/**
 * Why a method stopped. A claim is only passed on to the user if the current point bears it out by
 * the rules of `certificates/outcomes.ts`. Its caveat is added to the result's message.
 */
export type Ending =
  | { readonly status: "optimal" | "infeasible" | "unbounded"; readonly caveat?: string }
  | { readonly status: "numerical-failure"; readonly reason: string };

/**
 * A method yields its start, then every step that it tries, and returns why it stopped. A later step
 * of the kind `start` is a restart, with a new μ and w.
 */
export type Method<V, Options> = (context: Context<V, Options>) => Generator<Step, Ending, void>;

/** The step to yield first. */
export const startStep: Step = {
  kind: "start",
  inner: 0,
  accepted: true,
  delta: 0,
  eta: 0,
  alphaP: 0,
  alphaD: 0,
};

/** Thrown from inside a step that cannot go on. The solve ends as a numerical failure. */
export class NumericalFailure extends Error {}
