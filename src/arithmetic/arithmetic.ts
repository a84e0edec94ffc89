import type { StandardForm } from "../problem/standard-form.ts";

export { normInf } from "../linear/numeric.generated.ts";

/** A primal-dual point (x, y, s, μ) and what the problem's functions give there. */
export interface Point<V> {
  mu: number;
  readonly x: V;
  readonly s: V;
  readonly y: V;
  /** f(x), as a vector of one entry. Filled by `evaluate`. */
  readonly f: V;
  /** a(x). Filled by `evaluate`. */
  readonly a: V;
  /** ∇f(x). Filled by `differentiate`. */
  readonly gradientF: V;
  /** The entries of A = ∇a(x), in a layout that is the arithmetic's own. Filled by `differentiate`. */
  readonly jacobian: V;
}

/** The three blocks of d in (11), or of b in (12). `x` has n entries, `s` and `y` have m. */
export interface Blocks<V> {
  readonly x: V;
  readonly s: V;
  readonly y: V;
}

/**
 * Whole-vector operations, the problem's functions and linear solves, on opaque vectors `V`.
 *
 * Scalars are plain numbers in every precision: a step size is a choice, exact whatever its digits,
 * and a norm needs only relative accuracy. An operation writes into its first argument, which may
 * also be an operand unless a matrix is involved. Nothing throws on an undefined value.
 */
export interface Arithmetic<V> {
  readonly form: StandardForm;
  /** The unit roundoff. */
  readonly epsilon: number;
  /** The problem in float64, for choices that need no precision. */
  readonly probe: Probe;

  /** A vector of zeros. */
  vector(length: number): V;
  /** A point of zeros. */
  point(): Point<V>;
  /** The entries rounded to float64: read-only, and good until `v` changes. */
  numbers(v: V): Float64Array;
  /** The entries with all their digits. */
  strings(v: V): string[];
  assign(out: V, values: Float64Array): void;
  copy(out: V, v: V): void;

  /** out ← αu + βv */
  combine(out: V, alpha: number, u: V, beta: number, v: V): void;
  /** out ← αu + βe */
  affine(out: V, alpha: number, u: V, beta: number): void;
  /** outᵢ ← uᵢvᵢ */
  multiply(out: V, u: V, v: V): void;
  /** outᵢ ← uᵢ/vᵢ */
  divide(out: V, u: V, v: V): void;
  /** outᵢ ← √(uᵢ² + c²) */
  hypot(out: V, u: V, c: number): void;
  /** outᵢ ← the nearest number to outᵢ with outᵢvᵢ ∈ [low, high], for v > 0. */
  clipProduct(out: V, v: V, low: number, high: number): void;
  /** uᵀv */
  dot(u: V, v: V): number;
  /** Σ (uᵢ − vᵢ) */
  sumOfDifferences(u: V, v: V): number;
  /** Σ log(uᵢ/vᵢ) */
  sumOfLogRatios(u: V, v: V): number;

  /** Fills f and a from x. False when one of them is not finite. */
  evaluate(point: Point<V>): boolean;
  /** Fills ∇f and A from x. False when one of them is not finite. */
  differentiate(point: Point<V>): boolean;
  /** out ← Au */
  jacobianProduct(out: V, point: Point<V>, u: V): void;
  /** out ← Aᵀy */
  transposeProduct(out: V, point: Point<V>, y: V): void;
  /** outₖ ← Σ factorᵢyᵢ over the rows with source k: one net multiplier for each entry of (c, x). */
  netMultipliers(out: V, y: V): void;

  /** The one Newton system of this solve. Its pattern is analysed on first use. */
  system(): NewtonSystem<V>;
}

/**
 * The matrix (13), with d ordered as its columns are:
 *
 *          ⎡ H + δI   Aᵀ   0 ⎤ ⎡ d.x ⎤     ⎡ b.x ⎤
 *    𝒦_δ = ⎢   A      0    I ⎥ ⎢ d.y ⎥ = − ⎢ b.s ⎥
 *          ⎣   0      S    Y ⎦ ⎣ d.s ⎦     ⎣ b.y ⎦
 *
 * Its inertia is correct exactly when ℳ + δI is positive definite, ℳ = H + AᵀYS⁻¹A being (15).
 */
export interface NewtonSystem<V> {
  /** Numeric factorisations so far, failed ones too. */
  readonly factorizations: number;
  /**
   * Fixes A, S and Y as they are at the point, and H = ∇²(f + zᵀa)(x) + diag(diagonal), or the
   * diagonal alone without z. False when H is not finite.
   */
  form(point: Point<V>, z: V | undefined, diagonal: V): boolean;
  /** Factorises 𝒦_δ. True when the inertia is correct. */
  factor(delta: number): boolean;
  /** Solves (10), 𝒦_δd = −b, with iterative refinement (§4.3). False when d is not finite. */
  solve(d: Blocks<V>, b: Blocks<V>): boolean;
  /** out ← Hu */
  hessianProduct(out: V, u: V): void;
  /** uᵀℳu */
  curvature(u: V): number;
}

/** Rough facts about the model's own, unscaled functions. The objective is the last entry. */
export interface Probe {
  /** 1 for each constraint, and for the objective, that is known to be affine. */
  readonly isLinear: Uint8Array;
  /**
   * The own scale of each constraint and of the objective near x: the largest entry of its gradient
   * at x and at one fixed point less than a unit away. Multiplying a function by t multiplies its
   * scale by |t|. The array is good until the next call.
   */
  scales(x: Float64Array): Float64Array;
  /** The constraints, and the objective, whose value or gradient is not finite at x. */
  undefinedAt(x: Float64Array): number[];
  /** ∇(objective − dualsᵀc) at x, with respect to every variable of the model, fixed ones too. */
  reducedGradient(x: Float64Array, duals: ArrayLike<number>): Float64Array;
}

/** What an arithmetic is built from. */
export interface ArithmeticSettings {
  /** The most rounds of iterative refinement in one solve. */
  readonly refinements: number;
  /** Called every few milliseconds of long work. It throws to abandon the work. */
  readonly checkpoint: () => void;
}

export function blocks<V>(arithmetic: Arithmetic<V>): Blocks<V> {
  const { n, m } = arithmetic.form;
  return { x: arithmetic.vector(n), s: arithmetic.vector(m), y: arithmetic.vector(m) };
}
