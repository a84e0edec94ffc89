import { norm } from "../measure.ts";
import type { State } from "../state.ts";

/**
 * An aggressive step has no merit function, so it can land where the linearisation meant nothing.
 * This is true of a trial point whose scaled dual residual is a thousand times the old μ. A step that
 * hardly moves x is let pass, as Lemma 4 needs: there a large δ holds x, and y takes the strain.
 */
export function outrunsResidual<V>(state: State<V>, alphaP: number): boolean {
  const { point, trial, d, delta } = state;
  if (trial.sigma * trial.residual <= 1000 * point.mu) return false;
  return delta === 0 || alphaP * norm(state, d.x) > 0.01 * Math.max(1, norm(state, point.x));
}
