import type { State } from "../state.ts";

/**
 * Whether the trial point cuts μ more than tenfold and leaves it under a tenth of the scaled dual
 * residual. The stabilisation steps that would follow have little room between the constraints.
 */
export function outrunsResidual<V>({ point, trial }: State<V>): boolean {
  return trial.mu < 0.1 * point.mu && trial.mu < 0.1 * trial.sigma * trial.residual;
}
