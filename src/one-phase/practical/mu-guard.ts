import type { State } from "../state.ts";

/**
 * An aggressive step has no merit function, so it can land where the linearisation meant nothing.
 * This is true of a trial point whose scaled dual residual is a thousand times the old μ, or ten times
 * a μ⁺ that has fallen more than tenfold, which leaves later steps little room to bring it down.
 */
export function outrunsResidual<V>({ point, trial }: State<V>, isLastTrial: boolean): boolean {
  const residual = trial.sigma * trial.residual;
  // Lemma 4 needs the last trial to pass, where a large δ holds x still and y takes the strain.
  if (residual > 1000 * point.mu && !isLastTrial) return true;
  return trial.mu < 0.1 * point.mu && residual > 10 * trial.mu;
}
