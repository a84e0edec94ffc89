import { plant } from "../generators/plant.ts";
import { claim } from "../harness/claim.ts";
import { mostSensitivity, sensitivity, solutionOf, strictPlans } from "./nondegenerate.ts";
import { onHalfLine, options, passesInnerTest, startingPoints, t } from "./starting-points.ts";

/**
 * Near a nondegenerate solution the starting point already passes the inner test, so each μ costs
 * one Newton step, and the error is O(μ_k) with μ_k = μ_{k−1}^1.9999.
 */
export default claim({
  name: "One Newton step for each μ, superlinearly",
  source: "Gould Theorem 4.2",
  options,
  once: true,
  instances: strictPlans.map((plan) => ({
    ...plant({ ...plan, objectiveScale: t }, true),
    plan,
  })),
  share: 0.2,
  floor: 0.08,
  hypotheses(instance, settings) {
    const inverse = sensitivity(solutionOf(plant(instance.plan, true), settings));
    if (!(inverse <= mostSensitivity)) return [];
    const size = Math.sqrt(instance.xStar.length + 4 * instance.yStar.length);
    return startingPoints(instance, settings, (inverse * size) / t);
  },
  conclusion(start, that) {
    passesInnerTest(start, that);
    that.atMost("μ_k ≤ μ_{k−1}^1.9999", start.mu, start.lastMu ** 1.9999);
    that.atMost("the error is O(μ_k)", start.error, 2 * start.reach * start.mu);
  },
  controls: {
    "min x² with x ≥ 0, whose multiplier is 0": (settings) => onHalfLine("x^2", 0, settings),
    "min x + x³ with x ≥ 0, where C > 1": (settings) => onHalfLine("x + x^3", 1, settings),
  },
});
