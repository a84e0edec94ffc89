import { normInf } from "../../arithmetic/arithmetic.ts";
import type { Step } from "../../method/method.ts";
import { selectRho } from "./convexify.ts";
import { MeritAlong } from "./merit.ts";
import { solveSubproblem } from "./path-following.ts";
import { multipliers, type State } from "./state.ts";
import type { Walls } from "./walls.ts";

/** (18). */
const sufficient = 0.1;
const backtrack = 0.8;
const leastAlpha = 1e-8;
/** The floor of (20). */
const leastRadius = 1e-8;

/** One iteration on (MALM): the model's minimiser, a line search along it, and new radii. */
export function trustRegionStep(state: State): { step: Step; hasDescended: boolean } {
  const { context, form, y } = state;
  context.beginIteration();
  form.hessian(state.hessian, state.at.z, multipliers(state));
  selectRho(state);
  const { v, walls } = solveSubproblem(state);
  const [dx, dy] = [v.subarray(0, form.n), v.subarray(form.n)];

  const merit = new MeritAlong(state, dx, dy);
  const [alphaX, alphaY] = lineSearch(state, merit);
  const accepted = alphaX > 0;
  const hasDescended = accepted && merit.actualDecrease(alphaY) > merit.rounding;
  const mayGrow = alphaX === 1 && alphaY === 1 && merit.eta(1) > 0.75;
  state.radius.x = nextRadius(state.radius.x, alphaX, dx, mayGrow);
  state.radius.y = nextRadius(state.radius.y, alphaY, dy, mayGrow);
  if (accepted) {
    [state.at, state.trial] = [state.trial, state.at]; // (11)
    for (let k = 0; k < form.m; k++) y[k] += alphaY * dy[k]; // (12)
    takeBoundMultipliers(state, walls);
  }
  const step = { inner: 1, accepted, delta: state.rho, eta: 0, alphaP: alphaX, alphaD: alphaY };
  return {
    step: { kind: "newton", ...step, ...(!accepted && { note: "no step meets (18)" }) },
    hasDescended,
  };
}

/** §2.2.1: the largest α_x and then the largest α_y that meet (18), or zeros. */
function lineSearch(state: State, merit: MeritAlong): [number, number] {
  for (let alphaX = 1; alphaX >= leastAlpha; alphaX *= backtrack) {
    state.context.checkpoint();
    if (!merit.tryStep(alphaX)) continue;
    const best = merit.bestAlphaY();
    if (!(merit.eta(best) >= sufficient) || !state.form.differentiate(state.trial)) continue;
    let alphaY = 1;
    while (!(merit.eta(alphaY) >= sufficient)) {
      alphaY = alphaY > leastAlpha ? Math.max(best, backtrack * alphaY) : best;
    }
    return [alphaX, alphaY];
  }
  return [0, 0];
}

/** §2.2.2: (19) after a whole and well predicted step, and (20) after a shortened one. */
function nextRadius(radius: number, alpha: number, d: Float64Array, mayGrow: boolean): number {
  const reach = 10 * alpha * normInf(d);
  if (mayGrow) return Math.max(radius, Math.min(3 * radius, reach));
  return alpha < 1 ? Math.max(leastRadius, Math.min(radius / 2, reach || 0)) : radius;
}

/** μ_L and μ_R come free with the model's minimiser. */
function takeBoundMultipliers({ muL, muR }: State, walls: Walls): void {
  for (let i = 0; i < walls.firstRadius; i++) {
    (walls.sign[i] > 0 ? muL : muR)[walls.index[i]] = walls.multiplier[i];
  }
}
