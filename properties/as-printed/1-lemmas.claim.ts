// Lemmas and theorems of Hinder and Ye's draft that are false as printed.
import { aggressiveStep } from "../../src/one-phase/aggressive-step.ts";
import { completeOptions } from "../../src/solver/options.ts";
import { curve, halfLine } from "../generators/examples.ts";
import { type Assertions, rounding } from "../harness/assertions.ts";
import { counterexample, type Entry } from "../harness/claim.ts";
import { stateAt } from "../harness/single-step.ts";
import { trace } from "../harness/trace.ts";
import { drive, meetsCriterion } from "../oracle/criteria.ts";
import { norm1, norm2, normInf, zeros } from "../oracle/dense.ts";
import { attempt } from "../oracle/large-delta.ts";
import { pointOf } from "../oracle/point.ts";
import { affine, specimen } from "../oracle/specimen.ts";

const paper = completeOptions({ preset: "paper" });
const loose = { ...paper, tolerance: 0.1, infeasibilityTolerance: 0.1 };

/** The proof pairs an ∞-norm with a 2-norm. Here a(x) = 1 + Σxⱼ/4 in 16 variables, and x = 0. */
function lemma1(): Entry {
  const filled = (value: number): number[] => zeros(16).fill(value);
  const row = { body: affine(filled(1 / 4)), upper: -1 };
  const problem = specimen(
    zeros(16).map((start) => ({ start })),
    affine(zeros(16)),
    [row],
  );
  const point = pointOf(problem, paper, [1], { x: zeros(16), s: [1 / 4], y: [1], mu: 5 / 4 });
  const xStar = filled(-1 / 4);
  return counterexample({
    name: "R in the 2-norm",
    source: "Hinder–Ye Lemma 1",
    holds(that) {
      that.equal("(37)", point.exact.a[0] + point.s[0], point.mu, 0);
      that.atMost("(38)", point.gamma, 1 / (2 * (norm2(xStar) + 1)));
      that.atLeast("not (38) with the 1-norm", point.gamma, 2 / (2 * (norm1(xStar) + 1)));
    },
    fails: (that) => that.holds("no point is feasible", point.weightedRowsAt(xStar) > 0, "x*"),
  });
}

/** Not having met (21) does not make μ ≥ ε_opt. Algorithm 4 on min −x with x/10⁴ ≤ 0, from μ⁰ = 10⁻⁶. */
function theorem2(): Entry {
  const problem = specimen([{ start: 0 }], affine([-1]), [{ body: affine([1e-4]), upper: 0 }]);
  const stage = () =>
    trace(problem, { ...loose, method: "naive" }, { start: { mu: 1e-6 } }).moves[0].to;
  const G = 1.01;
  return counterexample({
    name: "‖y‖∞ ≤ 2G/(ε_inf ε_opt)",
    source: "Hinder–Ye Theorem 2",
    holds(that) {
      const point = stage();
      that.atMost("G bounds the gradient", drive(point), G);
      that.atLeast("(21) is not met", point.gamma, 0.2);
      that.atMost("the bound with min{1, μ}", normInf(point.y), (2 * G) / (0.1 * point.mu));
    },
    fails: (that) => that.atMost("the printed bound", normInf(stage().y), (2 * G) / (0.1 * 0.1)),
  });
}

/** The same gap: with a large w, μ is far below ε_opt before (20c) holds. */
function lemma3(): Entry {
  const problem = specimen([{ start: 0 }], affine([-1]), [{ body: affine([1]), upper: 0 }]);
  const mu = 2 ** -20;
  const point = pointOf(problem, loose, [1 / mu], { x: [1 - mu], s: [mu], y: [1], mu });
  return counterexample({
    name: "‖Yw‖∞ ≤ 2G/(ε_inf ε_opt)",
    source: "Hinder–Ye Lemma 3",
    holds(that) {
      that.equal("(7a)", point.exact.a[0] + mu, 1, 0);
      that.atMost("(24)", Math.max(point.residual, point.gap), mu);
      that.holds("no criterion is met", !meetsCriterion(point), point.gamma);
      that.atMost("the corrected bound", point.weightedDuals, 3 / (0.1 * mu));
    },
    fails: (that) => that.atMost("the printed bound", point.weightedDuals, 2 / (0.1 * 0.1)),
  });
}

/**
 * Table 1 asks for β₂ < β₁, and so lets an aggressive step begin on the very edge of (7b). Here one
 * row then needs α_D > α_P and the other α_D ≤ α_P.
 */
function lemma4(): Entry {
  const problem = specimen([{ start: 1, lower: 0 }], affine([0]), [
    { body: affine([1]), upper: 0 },
  ]);
  const at = { x: [1], s: [1, 1], y: [0.01, 0.01], mu: 1 };
  const succeeds = (beta1: number, beta2: number, that: Assertions): void => {
    const point = pointOf(problem, { ...paper, beta1, beta2 }, [2, 0], at);
    const { accepted, note } = aggressiveStep(stateAt(point, 1, 1e12));
    that.holds("status = SUCCESS", accepted, note);
  };
  return counterexample({
    name: "β₂ ∈ (0, β₁)",
    source: "Hinder–Ye Lemma 4, Table 1",
    holds: (that) => succeeds(0.005, 0.01, that),
    fails: (that) => succeeds(0.01, 0.005, that),
  });
}

/** As δ → 0 the direction becomes Newton's; it is as δ → ∞ that it vanishes. */
function lemma4Limit(): Entry {
  const point = pointOf(halfLine, paper, [0], { x: [1], s: [1], y: [1], mu: 1 });
  const length = (delta: number): number => normInf(attempt(point, delta, 1).d.x);
  return counterexample({
    name: "d_x → 0 as δ → 0",
    source: "Hinder–Ye Lemma 4's proof",
    holds: (that) => that.atMost("d_x at δ = 10¹²", length(1e12), 1e-11),
    fails: (that) => that.atMost("d_x at δ = 10⁻¹²", length(1e-12), 1),
  });
}

const bowl = specimen([{ start: 1 }], curve(1, "square"), []);
const onBowl = pointOf(bowl, paper, [], { x: [1], s: [], y: [], mu: 1 });

function corollary8(): Entry {
  const d = 1e-3;
  const change = onBowl.with({ x: [1 + d] }).psi - onBowl.psi;
  const slope = onBowl.exact.gradientPsi[0] * d;
  return counterexample({
    name: "ψ(x + d) ≤ ψ(x) − ∇ψᵀd + L‖d‖²",
    source: "Hinder–Ye Corollary 8",
    holds: (that) => that.atMost("with +∇ψᵀd", change, slope + 2 * d ** 2),
    fails: (that) => that.atMost("with −∇ψᵀd, for any L ≤ 1/‖d‖", change, -slope + d),
  });
}

/** The step shrinks like 1/δ, so no c₁ > 0 serves for all δ ≥ δ̄. */
function lemma9(): Entry {
  const c1 = (delta: number): number => {
    const { to, d } = attempt(onBowl, delta, 1);
    const [slope] = onBowl.exact.gradientPsi;
    const model = slope * d.x[0] + d.x[0] ** 2;
    return (onBowl.psi + paper.beta5 * model - to.psi) / slope ** 2;
  };
  return counterexample({
    name: "one c₁ for every δ ≥ δ̄",
    source: "Hinder–Ye Lemma 9",
    holds(that) {
      for (const delta of [1e3, 1e6, 1e9]) {
        that.equal("c₁δ = 1 − β₅", c1(delta) * delta, 1 - paper.beta5, 0.01 + rounding(delta));
      }
    },
    fails: (that) => that.atLeast("c₁ does not vanish", c1(1e9), c1(1e3) / 1e3),
  });
}

export default [lemma1, theorem2, lemma3, lemma4, lemma4Limit, corollary8, lemma9].map((make) =>
  make(),
);
