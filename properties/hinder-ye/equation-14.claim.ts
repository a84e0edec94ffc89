import type { Blocks } from "../../src/arithmetic/arithmetic.ts";
import { waechterBiegler } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { type Assertions, rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";
import { apply, plusRows, shifted, type Vector } from "../oracle/dense.ts";
import {
  type Direction,
  directionsOf,
  firstDirections,
  isSingular,
  reducedAllowances,
  reducedRightSide,
  rightSide,
  solveAllowances,
} from "../oracle/newton.ts";

/** At j = 1 the right side is (12), the direction solves (10), and its d_x solves (14). */
export default claim({
  name: "The direction solves (10) and (14)",
  source: "Hinder–Ye (10)–(15)",
  instances: anyProblem,
  floor: 0.9,
  hypotheses: (problem, settings) =>
    firstDirections(trace(problem, settings).moves).filter((direction) => !isSingular(direction)),
  conclusion(direction, that) {
    isRightSide(direction, that);
    const ofBlocks = solveAllowances(direction);
    solvesUnreduced(direction, ofBlocks, that);
    const { point, eta, delta, d } = direction;
    const left = apply(shifted(point.exact.M(eta), delta), d.x);
    const blur = point.size.gradientPsi.map((size) => rounding(size) + point.residualRounding);
    const allowed = reducedAllowances(direction, ofBlocks).map(
      (allowance, j) => allowance + blur[j],
    );
    agree(that, "(14)", left, reducedRightSide(point, eta), allowed);
  },
  controls: {
    "j > 1, where the matrix is an earlier point's": (settings) =>
      directionsOf(trace(waechterBiegler, settings).moves.filter(({ inner }) => inner > 1)),
  },
});

function isRightSide({ point, eta, b }: Direction, that: Assertions): void {
  const wanted = rightSide(point, eta);
  const productSizes = point.products.map((product) => product + point.mu);
  agree(that, "the first block of (12)", b.x, wanted.x, point.size.g.map(rounding));
  agree(that, "the second block of (12)", b.s, wanted.s, wanted.s.map(rounding));
  agree(that, "the third block of (12)", b.y, wanted.y, productSizes.map(rounding));
}

function solvesUnreduced(direction: Direction, allowed: Blocks<Vector>, that: Assertions): void {
  const { point, eta, delta, b, d } = direction;
  const { exact, s, y } = point;
  const first = plusRows(apply(shifted(exact.H(eta), delta), d.x), exact.A, d.y);
  const second = apply(exact.A, d.x).map((change, i) => change + d.s[i]);
  const third = s.map((s, i) => s * d.y[i] + y[i] * d.s[i]);
  const negated = (v: Vector): Vector => v.map((entry) => -entry);
  agree(that, "(H + δI)d_x + Aᵀd_y = −b in (10)", first, negated(b.x), allowed.x);
  agree(that, "Ad_x + d_s = −b in (10)", second, negated(b.s), allowed.s);
  agree(that, "Sd_y + Yd_s = −b in (10)", third, negated(b.y), allowed.y);
}

function agree(that: Assertions, name: string, u: Vector, v: Vector, allowed: Vector): void {
  u.forEach((entry, k) => that.equal(`entry ${k} of ${name}`, entry, v[k], allowed[k]));
}
