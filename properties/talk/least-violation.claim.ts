import { notLeast } from "../../src/one-phase/practical/least-violation.ts";
import { leastViolated } from "../generators/problems.ts";
import { claim } from "../harness/claim.ts";
import { assertInfeasible, toTheEnd } from "../harness/ending.ts";

import { minus, norm1, sum } from "../oracle/dense.ts";
import type { Point } from "../oracle/point.ts";
import { reportedPoint } from "../oracle/reported.ts";
import { affine, specimen } from "../oracle/specimen.ts";

const totalViolation = ({ exact }: Point): number => sum(exact.a.map((a) => Math.max(a, 0)));

/**
 * The certificate of the embedding a(x) ≤ z, eᵀz ≤ 0, z ≥ 0 is a minimiser of eᵀa(x)⁺. By Lemma 1's
 * inequality for its 2m + 1 rows, (21) leaves a share ε_inf(2m + 1 + R) of the violation at most,
 * where R is the distance to the minimiser in x and z.
 */
export default claim({
  name: "The embedding minimises the violation",
  source: "Talk, L1 minimiser",
  options: { leastViolation: true },
  instances: leastViolated,
  share: 0.5,
  floor: 0.9,
  hypotheses: (planted, settings) => [{ ...toTheEnd(planted, settings), z: planted.xStar }],
  conclusion(run, that) {
    const { settings, z } = run;
    // The embedding's own steps can be thrown uphill too. The result then claims no minimiser.
    if (run.result.message.endsWith(notLeast.caveat)) return that.tally("said that it failed");
    if (!assertInfeasible(run, that)) return;
    const point = reportedPoint(run);
    const [found, least] = [point, point.with({ x: z })].map(totalViolation);
    const R = norm1(minus(point.x, z)) + found + least;
    const share = settings.infeasibilityTolerance * (2 * point.y.length + 1 + R);
    that.atMost("eᵀa(x)⁺ − its minimum ≤ ε_inf(2m + 1 + R)eᵀa(x)⁺", found - least, share * found);
  },
  controls: {
    "the plain certificate, which minimises the largest violation": (settings) => {
      const rows = [
        { body: affine([1]), upper: 0 },
        { body: affine([0.25]), lower: 1 },
      ];
      const problem = specimen([{ start: 0 }], affine([0]), rows);
      return [{ ...toTheEnd(problem, { ...settings, leastViolation: false }), z: [0] }];
    },
  },
});
