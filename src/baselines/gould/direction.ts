import { NumericalFailure } from "../../method/method.ts";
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
  const { arithmetic, options, point } = context;
  const system = arithmetic.system();
  context.beginIteration();
  // Where the Hessian is not finite, δ stands in for it.
  if (!system.form(point, point.y, state.zero)) system.form(point, undefined, state.zero);
  residuals(context, b, point);

  const first = Math.max(options.deltaMin, state.delta / options.deltaDecrease);
  for (let delta = leastDelta; delta <= options.deltaMax;) {
    state.delta = delta;
    if (system.factor(delta) && system.solve(d, b)) return;
    delta = Math.max(first, options.deltaIncrease * delta);
    context.checkpoint();
  }
  throw new NumericalFailure(`No δ up to ${options.deltaMax} gives a Newton direction.`);
}
