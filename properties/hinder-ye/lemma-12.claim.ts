import { claim } from "../harness/claim.ts";
import { kktError, missesFilter, missesModel } from "../oracle/progress.ts";
import { everyStabilization } from "./stabilizations.ts";

/** What the proof counts on: each stabilisation step has α_P > β₃, and meets (30) or (32). */
export default claim({
  name: "Stabilisation steps make progress",
  source: "Hinder–Ye Lemma 12",
  ...everyStabilization,
  conclusion(step, that) {
    const { move } = step;
    that.atLeast("α_P > β₃", move.alphaP, move.from.frame.settings.beta3);
    const model = missesModel(move);
    const filter = model <= 0 ? 0 : missesFilter(step, kktError, ({ sigma }) => sigma);
    that.holds("(30) or (32)", filter <= 0, `(30) missed by ${model} and (32) by ${filter}`);
  },
});
