import type { Ending } from "../../method/method.ts";
import { norm } from "../measure.ts";
import type { State } from "../state.ts";
import { largestDifference } from "../termination.ts";

/** The other choices of `stoppingRule`. */
export function departedTermination<V>(state: State<V>): Ending | undefined {
  const { context, options, point } = state;
  const isTalk = options.stoppingRule === "talk";
  if (isTalk ? talkOptimal(state) : isNearlyStationary(state)) {
    if (context.outcomes.certify("optimal", point)) return { status: "optimal" };
  }
  if (isTalk ? talkInfeasible(state) : isFarkasStationary(state)) {
    if (context.outcomes.certify("infeasible", point)) return { status: "infeasible" };
  }
  return context.outcomes.certify("unbounded", point) && { status: "unbounded" };
}

function isNearlyStationary<V>(state: State<V>): boolean {
  const { options, point } = state;
  return point.sigma * norm(state, point.gradientL) <= options.tolerance;
}

/** ‖Aᵀy‖∞ + sᵀy ≤ ε‖y‖₁, after the authors' revision: the rows with weight are the worst violated. */
function isFarkasStationary<V>(state: State<V>): boolean {
  const { arithmetic, options, point } = state;
  const y = arithmetic.numbers(point.y);
  let total = 0;
  for (let i = 0; i < y.length; i++) total += y[i];
  return arithmetic.dot(point.s, point.y) <= options.infeasibilityTolerance * total;
}

/** ‖∇L‖ + ‖a(x) + s‖ + μ < ε. */
function talkOptimal<V>(state: State<V>): boolean {
  const { options, point, w } = state;
  return norm(state, point.gradientL) + point.mu * (norm(state, w) + 1) < options.tolerance;
}

/** (μ + ‖Aᵀy‖)/yᵀ(a(x) + s) < ε. */
function talkInfeasible<V>({ arithmetic, options, point, w }: State<V>): boolean {
  const gradient = largestDifference(
    arithmetic.numbers(point.gradientL),
    arithmetic.numbers(point.gradientF),
  );
  return (
    point.mu + gradient < options.infeasibilityTolerance * point.mu * arithmetic.dot(point.y, w)
  );
}
