import { NumericalFailure } from "../../method/method.ts";
import { mostRegularisation } from "../parameters.ts";
import { residuals, type State } from "./state.ts";

/**
 * Begins an iteration, and finds the Newton correction (s, w) to (x, y):
 *
 *     ⎡ H(x, y) + δI   −Aᵀ ⎤ ⎡ s ⎤     ⎡ g − Aᵀy ⎤
 *     ⎣ YA              C  ⎦ ⎣ w ⎦ = − ⎣ Cy − μe ⎦
 *
 * Eliminating w gives (H + δI + AᵀC⁻¹YA)s = −∇Φ(x, μ), which is the primal Newton system when
 * y = y(x). δ ≥ `leastDelta` makes that matrix positive definite, so that s descends on Φ.
 */
export function newtonDirection<V>(state: State<V>, leastDelta: number): void {
  const { context, d, b } = state;
  const { arithmetic, point, diagonal = state.zero } = context;
  const system = arithmetic.system();
  context.beginIteration();
  // Where the Hessian is not finite, δ stands in for it.
  if (!system.form(point, point.y, diagonal)) system.form(point, undefined, diagonal);
  residuals(context, b, point);

  const first = Math.max(1e-8, state.delta / 3);
  for (let delta = leastDelta; delta <= mostRegularisation;) {
    state.delta = delta;
    if (system.factor(delta) && system.solve(d, b)) return;
    delta = Math.max(first, 8 * delta);
    context.checkpoint();
  }
  throw new NumericalFailure(`No δ up to ${mostRegularisation} gives a Newton direction.`);
}
