import type { Margins } from "../boundary.ts";
import { norm } from "../measure.ts";
import type { State } from "../state.ts";

/** The share of s and of y that the talk's rule keeps. */
export const talkFraction = 0.05;

/** The other choices of `boundaryRule`. */
export function departedMargins<V>(state: State<V>): Margins {
  switch (state.options.boundaryRule) {
    case "revised": {
      // The authors' later rule: a slack may fall far only when the whole step is small.
      const dx = norm(state, state.d.x);
      const cap = dx * (state.delta + norm(state, state.d.y) + Math.sqrt(dx));
      return {
        every: { fraction: state.options.beta7, cap },
        first: { fraction: state.options.beta8, cap },
      };
    }
    case "talk":
      return {
        every: { fraction: talkFraction, cap: Infinity },
        first: { fraction: 1.01 * talkFraction, cap: Infinity },
      };
    default:
      return { every: { fraction: 0, cap: 0 }, first: { fraction: 0, cap: 0 } };
  }
}
