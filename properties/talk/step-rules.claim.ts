import { halfLine, waechterBiegler } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { type Move, trace } from "../harness/trace.ts";
import { abs, dot } from "../oracle/dense.ts";
import { solveFor } from "../oracle/newton.ts";

const isTaken = ({ kind, accepted }: Move): boolean => accepted && kind !== "curvature";

/**
 * The talk's whole iteration: step aggressively exactly when ‖∇L‖ < μ; take one step size; keep 5% of
 * s and of y, and (7); and otherwise backtrack until Armijo's rule holds for the barrier.
 */
export default claim({
  name: "The simple step rules",
  source: "Talk, algorithm outline",
  options: {
    switchRule: "talk",
    boundaryRule: "talk",
    dualStep: "primal",
    lineSearch: "armijo",
    settleCertificate: false,
    maxIterations: 50,
  },
  instances: anyProblem,
  share: 0.5,
  floor: 0.9,
  hypotheses: (problem, settings) => trace(problem, settings).moves.filter(isTaken),
  conclusion(move, that) {
    const { from, to, kind, alphaP, alphaD } = move;
    const { beta1, beta5 } = from.frame.settings;
    that.holds("α_D = α_P", alphaD === alphaP, `${alphaD} and ${alphaP}`);
    to.frame.w.forEach((w, i) => {
      that.atLeast(`s⁺ ≥ 0.05s in row ${i}`, to.s[i], 0.05 * from.s[i]);
      that.atLeast(`y⁺ ≥ 0.05y in row ${i}`, to.y[i], 0.05 * from.y[i]);
      that.equal(
        `(7a) in row ${i}`,
        to.exact.a[i] + to.s[i],
        to.mu * w,
        rounding(to.size.a[i] + to.mu * w),
      );
      that.atMost(
        `(7b) in row ${i}`,
        Math.abs(Math.log(to.products[i] / to.mu)),
        -Math.log(beta1),
        rounding(1),
      );
    });
    if (kind === "aggressive")
      return that.atMost("‖g_μ‖ < μ", from.residual, from.mu, from.residualRounding);
    that.atLeast("‖g_μ‖ ≥ μ", from.residual, from.mu, from.residualRounding);
    const { x: dx } = solveFor(move)!.d;
    const allowance =
      from.psiRounding + to.psiRounding + rounding(dot(from.size.gradientPsi, abs(dx)));
    const slope = dot(from.exact.gradientPsi, dx);
    that.atMost("ψ⁺ − ψ ≤ β₅α∇ψᵀd_x", to.psi - from.psi, beta5 * alphaP * slope, allowance);
  },
  controls: {
    "the draft's dual step": (settings) =>
      trace(waechterBiegler, { ...settings, dualStep: "model" }).moves.filter(isTaken),
    "the draft's rule for the boundary": (settings) =>
      trace(halfLine, { ...settings, boundaryRule: "paper" }).moves.filter(isTaken),
  },
});
