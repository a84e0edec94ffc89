// The sequences that Haeser, Hinder and Ye's theorems are about, with the constants of their (3).
import { type Path, pathPoints } from "../../paper-examples/path-follower.ts";
import type { Settings } from "../../src/solver/options.ts";
import type { Degenerate } from "../generators/degenerate.ts";
import { type Assertions, rounding } from "../harness/assertions.ts";
import { trace } from "../harness/trace.ts";
import { dot, minus, norm1, norm2, normInf, type Vector } from "../oracle/dense.ts";
import { type Coordinates, type Point, pointOf } from "../oracle/point.ts";
import type { Specimen } from "../oracle/specimen.ts";

/** How far μ is driven. */
export const lastMu = 1e-8;

/** A tolerance that cannot end the solve before `lastMu`. */
export const tight = { tolerance: 1e-13 } as const;

/** One term of a sequence. The constants were fixed before the sequence began. */
export interface Term {
  readonly where: string;
  readonly point: Point;
  readonly xStar: Vector;
  /** A multiplier at x*, in the scale of the point's problem. */
  readonly yStar: Vector;
  /** ℓμ ≤ aᵢ + sᵢ ≤ uμ in the shifted rows. A row that is never violated may have wᵢ = 0. */
  readonly l: number;
  readonly u: number;
  /** bμ ≤ sᵢyᵢ and sᵀy ≤ cμ. */
  readonly b: number;
  readonly c: number;
  /** What nonconvexity can add to E: κcᵢ(x)²/μ, where the shift keeps |cᵢ(x)| within a multiple of μ. */
  readonly dip: number;
}

/** E = ‖∇L‖‖x − x*‖/μ, which goes to zero when (3d) holds and y is bounded. */
export function E({ point, xStar }: Term): number {
  return (norm2(point.exact.gradientL) * norm2(minus(point.x, xStar))) / point.mu;
}

/** The rounding of an inequality between values of the Lagrangian, divided by μ. */
export function blur({ point, yStar }: Term): number {
  const { size, y, mu } = point;
  return rounding(dot(y, size.a) + dot(yStar, size.a)) / mu;
}

/** Algorithm 1's aggressive subsequence, if it gets to `lastMu`. */
export function aggressiveSequence(planted: Degenerate, settings: Settings): Term[] {
  const { moves, points } = trace(planted, settings, { until: ({ mu }) => mu <= lastMu });
  if (points.at(-1)!.mu > lastMu) return [];
  return moves
    .filter(({ kind, accepted }) => accepted && kind === "aggressive")
    .map(({ from }) => termOf(planted, from));
}

/** An iterate of Algorithm 1, whose constants come from w and from (7b). */
export function termOf(planted: Degenerate, point: Point): Term {
  const { w, rowScales, objectiveScale, settings } = point.frame;
  const width = point.mu * Math.max(...[0, 1].map((i) => w[i] / rowScales[i]));
  return {
    where: point.where,
    point,
    xStar: planted.xStar,
    yStar: planted.yStar.map((y, i) => (y * objectiveScale) / rowScales[i]),
    l: Math.min(...w.filter((w) => w > 0)),
    u: Math.max(...w),
    b: settings.beta1,
    c: w.length / settings.beta1,
    dip: planted.kappa > 0 ? (objectiveScale * planted.kappa * width ** 2) / point.mu : 0,
  };
}

type Answered = Specimen & { readonly xStar: Vector; readonly yStar: Vector };

/** A point with the constants of an exact path with w = e, whatever rate its shift really has. */
export function exactTerm(problem: Answered, settings: Settings, at: Coordinates, kappa = 0): Term {
  const point = pointOf(
    problem,
    settings,
    at.s.map(() => 1),
    at,
  );
  const { xStar, yStar } = problem;
  const constants = { l: 1, u: 1, b: 1 / 2, c: 2 * at.s.length };
  return { where: point.where, point, xStar, yStar, ...constants, dip: kappa * at.mu };
}

/** The path a(x) + s = μᵖe for μ = 1, 1/10, … `lastMu`. */
export function pathSequence(
  problem: Answered,
  settings: Settings,
  power: Path["power"],
  digits = 0,
): Term[] {
  const points = pathPoints(
    problem.problem,
    { power, muFactor: 0.1 },
    { mu: 1, w: 1 },
    lastMu,
    digits,
  );
  return points.map(({ x, s, y, mu }) =>
    exactTerm(problem, settings, { x: [...x], s: [...s], y: [...y], mu }),
  );
}

/** (3b) and (3e). */
export function assertComplementarity({ point, b, c }: Term, that: Assertions): void {
  const { products, mu } = point;
  that.atLeast("(3b), sᵢyᵢ ≥ bμ", Math.min(...products), b * mu, rounding(mu));
  that.atMost("(3b), sᵀy ≤ cμ", norm1(products), c * mu, rounding(c * mu));
}

/** The d of (3d) that (8) gives: ‖∇L‖₂ ≤ √n(‖g_μ‖∞ + μ‖∇r‖∞). */
export function constantD({ point }: Term): number {
  const factor = Math.max(1, point.frame.settings.switchFactor);
  return Math.sqrt(point.x.length) * (factor + normInf(point.exact.gradientR));
}

/** (3d). */
export function assertDualFeasibility(term: Term, that: Assertions): void {
  const { exact, size, y, mu } = term.point;
  const bound = constantD(term) * mu * (norm1(y) + 1);
  that.atMost("(3d), ‖∇L‖ ≤ dμ(‖y‖₁ + 1)", norm2(exact.gradientL), bound, rounding(norm2(size.g)));
}
