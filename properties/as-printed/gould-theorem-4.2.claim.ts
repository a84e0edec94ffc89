import { completeOptions } from "../../src/solver/options.ts";
import { onHalfLine, options, passesInnerTest } from "../gould/starting-points.ts";
import { counterexample } from "../harness/claim.ts";

/**
 * x + |x|^2.5/10 is C², but its Hessian is not Lipschitz at the solution, and the starting step
 * leaves a residual of order μ_{k−1}^1.5 where the test allows about μ_{k−1}². With x³ it passes.
 */
export default counterexample({
  name: "C² is enough for fast convergence",
  source: "Gould Theorem 4.2",
  holds(that) {
    const settings = completeOptions(options);
    onHalfLine("x + x^3/10", 1, settings).forEach((start) => passesInnerTest(start, that));
    const rough = onHalfLine("x + abs(x)^2.5/10", 1, settings);
    const excess = rough.map(({ dualResidual, mu }) => dualResidual / mu ** 1.00005);
    that.holds("the run reaches μ = 10⁻³²", rough.length === 4, rough.length);
    excess
      .slice(1)
      .forEach((next, k) => that.atLeast("the miss grows as μ falls", next, 5 * excess[k]));
  },
  fails: (that) =>
    passesInnerTest(onHalfLine("x + abs(x)^2.5/10", 1, completeOptions(options)).at(-1)!, that),
});
