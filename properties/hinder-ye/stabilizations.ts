import { overshoot } from "../generators/examples.ts";
import type { Planted } from "../generators/plant.ts";
import { anyProblem } from "../generators/problems.ts";
import type { Claim } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";
import { type Stabilization, stabilizations } from "../oracle/progress.ts";

/** What Lemmas 7 and 12 share: they are about each accepted stabilisation step of a line search on φ. */
export const everyStabilization: Omit<
  Claim<Planted, Stabilization>,
  "name" | "source" | "conclusion"
> = {
  needs: {
    "a line search on φ": ({ lineSearch }) => lineSearch === "filter" || lineSearch === "barrier",
    "the merit function (31)": ({ kktMerit }) => kktMerit === "paper",
  },
  instances: anyProblem,
  floor: 0.5,
  hypotheses: (problem, settings) => stabilizations(trace(problem, settings)),
  controls: {
    "no line search": (settings) =>
      stabilizations(trace(overshoot, { ...settings, lineSearch: "none" })),
  },
};
