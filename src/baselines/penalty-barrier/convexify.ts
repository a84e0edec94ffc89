import { NumericalFailure } from "../../method/method.ts";
import { mostRegularisation } from "../parameters.ts";
import { factorise, type State } from "./state.ts";

/**
 * Selects the least ρ among ρ_E, 10ρ_E, 100ρ_E, … that makes (37) positive definite throughout the
 * trust region. The paper counts up from ρ_E; searching from the last ρ finds the same one sooner.
 */
export function selectRho(state: State): void {
  const { rhoE, form } = state;
  const curvature = leastBarrierCurvature(state);
  const dHat = new Float64Array(form.m).fill(state.dHat);
  const isConvex = (power: number): boolean =>
    factorise(
      state,
      curvature.map((value) => value + rhoE * 10 ** power),
      dHat,
    );

  let power = Math.max(1, Math.round(Math.log10(state.rho / rhoE)));
  if (isConvex(0)) {
    power = 0;
  } else if (isConvex(power)) {
    while (power > 1 && isConvex(power - 1)) power--;
  } else {
    do setRho(state, rhoE * 10 ** ++power);
    while (!isConvex(power));
  }
  setRho(state, rhoE * 10 ** power);
}

export function setRho(state: State, rho: number): void {
  if (!(rho <= mostRegularisation))
    throw new NumericalFailure(`No ρ up to ${mostRegularisation} makes the model convex.`);
  state.rho = rho;
}

/** The last term of (37) at (38), the point of the trust region that is furthest from the bounds. */
function leastBarrierCurvature({ form, at, tau, radius }: State): Float64Array {
  return at.z.map((z, j) => {
    const [below, above] = [z - form.lower[j], form.upper[j] - z];
    if (below === above && below === Infinity) return 0;
    const d = Math.max(-radius.x, Math.min(radius.x, (above - below) / 2));
    return (tau / 2) * (1 / (below + d) ** 2 + 1 / (above - d) ** 2);
  });
}
