import { overshoot } from "../generators/examples.ts";
import { anyProblem } from "../generators/problems.ts";
import { claim } from "../harness/claim.ts";
import { trace } from "../harness/trace.ts";
import { kktError, missesFilter, missesModel, stabilizations } from "../oracle/progress.ts";

/** What the proof counts on: each stabilisation step has α_P > β₃, and meets (30) or (32). */
export default claim({
  name: "Stabilisation steps make progress",
  source: "Hinder–Ye Lemma 12",
  needs: {
    "a line search on φ": ({ lineSearch }) => lineSearch === "filter" || lineSearch === "barrier",
    "the merit function (31)": ({ kktMerit }) => kktMerit === "paper",
  },
  instances: anyProblem,
  floor: 0.5,
  hypotheses: (problem, settings) => stabilizations(trace(problem, settings)),
  conclusion(step, that) {
    const { move } = step;
    that.atLeast("α_P > β₃", move.alphaP, move.from.frame.settings.beta3);
    const model = missesModel(move);
    const filter = model <= 0 ? 0 : missesFilter(step, kktError, ({ sigma }) => sigma);
    that.holds("(30) or (32)", filter <= 0, `(30) missed by ${model} and (32) by ${filter}`);
  },
  controls: {
    "no line search": (settings) =>
      stabilizations(trace(overshoot, { ...settings, lineSearch: "none" })),
  },
});
