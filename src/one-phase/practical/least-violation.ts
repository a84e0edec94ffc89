import { embedViolation } from "../../problem/embedding.ts";
import { attempt } from "../attempt.ts";
import { failsConstantRow } from "../constant-row.ts";
import { moveTo, pushIntoBounds } from "../start-point.ts";
import { enterPath } from "../start.ts";
import { createState, type State } from "../state.ts";
import { restorePoint, savePoint } from "./saved-point.ts";

/**
 * The talk's embedding:  min f(x)  with  a(x) ≤ z,  eᵀz ≤ 0,  z ≥ 0. Only the row eᵀz ≤ 0 is shifted,
 * so μ measures the total violation, and a Farkas certificate is stationary for it.
 *
 * Solves it from the current point, which is infeasible, and moves there. Returns `least` if the
 * point has a certificate, `feasible` if the violation vanished, or `failed` with nothing moved.
 */
export function minimizeViolation<V>(state: State<V>): "least" | "feasible" | "failed" {
  const { arithmetic, context, options, point } = state;
  const { form } = arithmetic;
  const saved = savePoint(state);
  const x = arithmetic.numbers(point.x).slice();
  pushIntoBounds(form, x, options.boundPush);
  if (!moveTo(context, x)) moveTo(context, arithmetic.numbers(saved.x));
  const a = arithmetic.numbers(point.a).map((a, i) => a / Math.abs(form.factor[i]));
  const room = a.reduce((worst, a) => Math.max(worst, a), 0);
  const z = a.subarray(0, form.firstBound).map((a) => Math.max(a, 0) + room);
  const model = embedViolation(form, form.expand(arithmetic.numbers(point.x)), z);

  const larger = createState({
    ...context.auxiliary(model),
    options: { ...options, stoppingRule: "paper" as const },
  });
  const status = solveEmbedding(larger, z);
  restorePoint(state, saved);
  if (status !== "optimal" && status !== "infeasible") return "failed";
  moveTo(context, larger.arithmetic.numbers(larger.point.x).slice(0, form.n));
  if (status === "optimal") return "feasible";
  // The embedding has the same rows in the same order, with the row of eᵀz before the bounds.
  const y = larger.arithmetic.numbers(larger.point.y);
  arithmetic.assign(
    point.y,
    form.factor.map((factor, i) => y[i < form.firstBound ? i : i + 1] / Math.abs(factor)),
  );
  if (failsConstantRow(state) || context.outcomes.certify("infeasible", point)) return "least";
  restorePoint(state, saved);
  return "failed";
}

function solveEmbedding<V>(state: State<V>, z: Float64Array): string {
  const { arithmetic, context, options } = state;
  const { form } = arithmetic;
  if (!moveTo(context, form.restrict(form.model.start))) return "failed";
  const mu = 2 * z.reduce((sum, z) => sum + z, 0);
  const w = new Float64Array(form.m).fill(1, z.length, z.length + 1);
  const y = arithmetic.numbers(state.point.a).map((a, i) => mu / (mu * w[i] - a));
  enterPath(state, mu, w, y, options.beta2);
  for (const steps = attempt(state); ; context.checkpoint()) {
    const next = steps.next();
    if (next.done) return next.value.status;
  }
}
