import { pathFollower } from "../../paper-examples/path-follower.ts";
import { pinched } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { rounding } from "../harness/assertions.ts";
import { claim } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";

/** Every iterate has a(x) + s = μw, for the w ≥ 0 of the start. */
export default claim({
  name: "Feasibility moves with μ",
  source: "Hinder–Ye (7a)",
  instances: anyProblem,
  floor: 0.9,
  hypotheses: (problem, settings) => trace(problem, settings).points,
  conclusion({ exact, size, s, mu, frame }, that) {
    frame.w.forEach((w, i) => {
      that.holds(`w[${i}] ≥ 0`, w >= 0, w);
      that.equal(
        `a(x) + s = μw in row ${i}`,
        exact.a[i] + s[i],
        mu * w,
        rounding(size.a[i] + mu * w),
      );
    });
  },
  controls: {
    "a path with a(x) + s = μ²w": (settings) =>
      trace(pinched, settings, { method: pathFollower({ power: 2 }), start: { mu: 1, w: 1 } })
        .points,
  },
});
