import { halfLine } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { claim } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";

/** The bounds are not shifted, so functions are never needed outside them. */
export default claim({
  name: "Iterates stay inside the bounds",
  source: "Hinder–Ye §4.1",
  instances: anyProblem,
  floor: 0.6,
  hypotheses: (problem, settings) => trace(problem, settings).points,
  conclusion({ x, frame }, that) {
    frame.specimen.variables.forEach(({ lower, upper }, j) => {
      if (lower !== undefined) that.holds(`x${j + 1} > ${lower}`, x[j] > lower, x[j]);
      if (upper !== undefined) that.holds(`x${j + 1} < ${upper}`, x[j] < upper, x[j]);
    });
  },
  controls: {
    "Algorithm 4, which shifts every row": (settings) =>
      trace(halfLine, { ...settings, method: "naive" }).points,
  },
});
