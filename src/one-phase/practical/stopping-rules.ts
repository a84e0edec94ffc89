import { isSharp, type OptimalityCertificate } from "../../certificates/outcomes-optimal.ts";
import type { Ending } from "../../method/method.ts";
import { norm } from "../measure.ts";
import type { State } from "../state.ts";
import { isDiverging } from "../termination.ts";
import { couldHideSaddle } from "./negative-curvature.ts";
import { savePoint } from "./saved-point.ts";
import { hasNoSlackLeft } from "./settle-certificate.ts";
import { talkInfeasible, talkOptimal } from "./talk-rules.ts";

/** Outer iterations to spend on sharpening a point that is already optimal within the tolerance. */
const patience = 25;

/** The other choices of `stoppingRule`. */
export function departedTermination<V>(state: State<V>): Ending | undefined {
  const { context, options, point } = state;
  const isTalk = options.stoppingRule === "talk";
  if (
    isTalk ? talkOptimal(state) && context.outcomes.certify("optimal", point) : isOptimal(state)
  ) {
    return { status: "optimal" };
  }
  const isStuck = isTalk ? talkInfeasible(state) : hasNoSlackLeft(state);
  if (isStuck && context.outcomes.certify("infeasible", point)) return { status: "infeasible" };
  return isDiverging(context) && (isTalk || isRayClear(state))
    ? { status: "unbounded" }
    : undefined;
}

/**
 * The certificate holds, against the objective's own scale too. If the point could still be much more
 * accurate, it is put by and the solve goes on for a while.
 */
function isOptimal<V>(state: State<V>): boolean {
  const { arithmetic, context, options, point, notes } = state;
  const unit = Math.abs(arithmetic.form.objectiveFactor);
  const residual = norm(state, point.gradientL);
  // No multiplier of the user's can be larger than this, so σ is no smaller.
  if (residual > options.tolerance * Math.max(unit, notes.largestFactor / point.sigma))
    return false;
  const claim = context.outcomes.admit("optimal", point);
  if (claim?.status !== "optimal") return false;
  if (!isSmallForObjective(state, claim.certificate)) return false;
  // Rows that oppose each other can have huge multipliers, and σ then excuses too much.
  const isExcused =
    residual > 100 * options.tolerance * Math.max(unit, norm(state, point.gradientF));
  const isEarly = options.negativeCurvature && couldHideSaddle(state, point.mu);
  if (isSharp(claim.certificate) && !isExcused && !isEarly) return true;
  const since = notes.admissible?.since ?? context.iterations;
  if (context.iterations >= Math.min(since + patience, options.maxIterations)) return true;
  notes.admissible = { ...savePoint(state, notes.admissible), since };
  return false;
}

/** Whether the errors are also small against an objective whose own scale is far below 1. */
function isSmallForObjective<V>(
  { arithmetic, point, notes }: State<V>,
  certificate: OptimalityCertificate,
): boolean {
  if (notes.objectiveScale === 0 || notes.objectiveScale >= 0.1) return true;
  const here = arithmetic.probe.scales(arithmetic.numbers(point.x))[arithmetic.form.bodies];
  const { dualResidual, complementarity, tolerance, sensitivity } = certificate;
  const error = Math.max(dualResidual, complementarity, sensitivity / 10);
  return error <= 10 * tolerance * Math.max(notes.objectiveScale, here);
}

/**
 * (23) also holds on the way to an optimum that is very far off. So until ‖x‖ is 10⁸ times what (23)
 * asks, the ray from the start through x must still descend, and no row may be closing in along it.
 */
function isRayClear<V>(state: State<V>): boolean {
  const { arithmetic, options, point, notes, scratch } = state;
  if (norm(state, point.x) * options.unboundednessTolerance > 1e8) return true;
  const { n1: ray, m1: approach } = scratch;
  arithmetic.assign(ray, notes.origin);
  arithmetic.combine(ray, 1, point.x, -1, ray);
  if (!(arithmetic.dot(point.gradientF, ray) < -0.25 * norm(state, point.f))) return false;
  arithmetic.jacobianProduct(approach, point, ray);
  const negligible = options.tolerance * norm(state, ray);
  return arithmetic.numbers(approach).every((rate) => rate <= negligible);
}
