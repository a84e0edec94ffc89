import type { Ending } from "../method/method.ts";
import { departedTermination } from "./practical/stopping-rules.ts";
import type { State } from "./state.ts";
import { terminate } from "./termination.ts";

/** A.4.3, by the criteria of §2.3 or by the chosen departure from them. */
export function stoppingTest<V>(state: State<V>): Ending | undefined {
  if (state.options.stoppingRule !== "paper") return departedTermination(state);
  return terminate(state.context, state.point.gradientL);
}
