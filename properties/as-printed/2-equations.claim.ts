// Equations of Hinder and Ye's draft that cannot be taken as printed.
import { completeOptions } from "../../src/solver/options.ts";
import { curve, halfLine } from "../generators/examples.ts";
import { type Assertions, rounding } from "../harness/assertions.ts";
import { counterexample, type Entry } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";
import { leastAggressiveStep } from "../oracle/criteria.ts";
import { normInf } from "../oracle/dense.ts";
import { denseDirection, reducedRightSide, rightSide } from "../oracle/newton.ts";
import { pointOf } from "../oracle/point.ts";
import { affine, specimen } from "../oracle/specimen.ts";

const paper = completeOptions({ preset: "paper" });

/** min (x − 1)² with scale · (x − 50) ≤ 0. */
const distantWall = (scale: number) =>
  specimen([{ start: 0 }], curve(1, "square", -2), [{ body: affine([scale]), upper: 50 * scale }]);

/** A point of min 4x, x ≥ 0 that is off the central path. */
const offCentre = pointOf(halfLine, paper, [0], { x: [1], s: [1], y: [2], mu: 1 });

/** At a minimiser of ψ_μ, ∇L = −μ∇r, and a steep row makes ‖∇r‖∞ = 10. */
function equation8(): Entry {
  const minimiser = () =>
    trace(distantWall(1e5), { ...paper, method: "naive" }, { start: { mu: 1 } }).moves[0].to;
  return counterexample({
    name: "∇L in place of ∇L + μ∇r",
    source: "Hinder–Ye (8), (24a), (44b)",
    holds: (that) => that.atMost("‖∇L + μ∇r‖∞ = 0", minimiser().residual, 1e-6),
    fails(that) {
      const { exact, mu, y } = minimiser();
      that.atMost("‖∇L‖∞ ≤ μ(‖y‖∞ + 1)", normInf(exact.gradientL), mu * (normInf(y) + 1));
    },
  });
}

/** On the central path a stabilisation step has nothing to do, so its right side must vanish. */
function equation12(): Entry {
  const point = pointOf(halfLine, paper, [0], { x: [0.25], s: [0.25], y: [4], mu: 1 });
  const eta = 0;
  return counterexample({
    name: "Ys − ημe",
    source: "Hinder–Ye (12)",
    holds: (that) => that.equal("Ys − (1 − η)μe = 0", rightSide(point, eta).y[0], 0, 0),
    fails: (that) => that.equal("Ys − ημe = 0", point.products[0] - eta * point.mu, 0, 0.5),
  });
}

function equation14(): Entry {
  const { exact, s, y } = offCentre;
  // The aggressive direction, solved by hand from (10): d_s = d_x, d_y = 2 and d_y + 2d_s = −2.
  const left = exact.M(1)[0][0] * -2;
  const printed = -exact.gradientF[0] - exact.A[0][0] * y[0] * (1 + 0 / s[0]);
  return counterexample({
    name: "the term ηYe",
    source: "Hinder–Ye (14)",
    holds: (that) => that.equal("(14) without it", left, reducedRightSide(offCentre, 1)[0], 0),
    fails: (that) => that.equal("(14) with it", left, printed, 1),
  });
}

/** With slack rows the least step size exceeds 1, so Algorithm 2 fails whatever δ is. */
function equation26(): Entry {
  const point = pointOf(distantWall(1), paper, [1], { x: [1], s: [50], y: [0.02], mu: 1 });
  const allowsAStep = (least: number, that: Assertions): void => that.atMost("(26) < 1", least, 1);
  return counterexample({
    name: "no cap on the least step",
    source: "Hinder–Ye (26), Lemma 4",
    holds(that) {
      that.atMost("(24)", Math.max(point.residual, point.gap), point.mu);
      allowsAStep(leastAggressiveStep(point), that);
    },
    fails: (that) => allowsAStep((paper.beta6 * point.s[0]) / (4 * point.mu), that),
  });
}

/** Lemma 10 needs the full step to zero the model of Sy − μe. */
function equation29(): Entry {
  const { exact, s, y, mu } = offCentre;
  const { d } = denseDirection(offCentre, 0, 0);
  const model = (sign: number): number =>
    s[0] * y[0] + sign * y[0] * exact.A[0][0] * d.x[0] + s[0] * d.y[0] - mu;
  return counterexample({
    name: "+Y∇a(x)u in the model of ζ",
    source: "Hinder–Ye, above (29)",
    holds: (that) => that.equal("with the minus sign", model(-1), 0, rounding(10)),
    fails: (that) => that.equal("with the plus sign", model(1), 0, 1),
  });
}

function equation47(): Entry {
  const { A, gradientF } = offCentre.exact;
  const printed = (A[0][0] * gradientF[0]) / (A[0][0] ** 2 + paper.kappa);
  const residual = (y: number): number => normInf(offCentre.with({ y: [y] }).exact.gradientL);
  return counterexample({
    name: "the sign of ỹ",
    source: "Hinder–Ye (47)",
    holds: (that) => that.atMost("−ỹ cancels ∇f", residual(-printed), 5 * paper.kappa),
    fails: (that) => that.atMost("ỹ does better than 0", residual(printed), residual(0)),
  });
}

export default [equation8, equation12, equation14, equation26, equation29, equation47].map((make) =>
  make(),
);
