import type { Trace } from "../harness/trace.ts";
import { normInf, plus } from "./dense.ts";
import type { Point } from "./point.ts";

/** (20), (21) or (23), as the paper has them. The solver also waits for a certificate. */
export function meetsCriterion(point: Point): boolean {
  const { tolerance, infeasibilityTolerance, unboundednessTolerance } = point.frame.settings;
  const { f, a } = point.exact;
  const divergence = Math.max(1, ...a) / Math.min(Math.max(1, -f), normInf(point.x));
  return (
    point.optimalityError <= tolerance ||
    point.gamma <= infeasibilityTolerance ||
    divergence <= unboundednessTolerance
  );
}

/** The moves up to the first that ends at a point where the paper would stop. */
export function movesUntilCriterion({ moves }: Trace): Trace["moves"] {
  const last = moves.findIndex(({ accepted, to }) => accepted && meetsCriterion(to));
  return last < 0 ? moves : moves.slice(0, last + 1);
}

/** ‖∇f + μ∇r‖∞, which the constant G of Theorem 2 and Lemma 3 must bound. */
export function drive({ exact, mu }: Point): number {
  return normInf(plus(exact.gradientF, mu, exact.gradientR));
}

/** The right side of (26), capped:  β₆/4 · min{1, minᵢ sᵢ/(μwᵢ)}. */
export function leastAggressiveStep({ s, mu, frame }: Point): number {
  return (frame.settings.beta6 / 4) * Math.min(1, ...s.map((s, i) => s / (mu * frame.w[i])));
}
