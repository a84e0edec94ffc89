import type { Ending } from "../../method/method.ts";
import { embedViolation } from "../../problem/embedding.ts";
import { attempt } from "../attempt.ts";
import { failsConstantRow } from "../constant-row.ts";
import { moveTo, pushIntoBounds } from "../start-point.ts";
import { enterPath } from "../start.ts";
import { createState, type State } from "../state.ts";
import { restorePoint, savePoint } from "./saved-point.ts";

/** The embedding's certificate, which weighs the rows of z too, can come a few steps before the problem's. */
const mostRounds = 20;

export const notLeast = {
  status: "infeasible",
  caveat: "The search for the least total violation failed, so another point may violate less.",
} as const satisfies Ending;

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
    options: { ...options, stoppingRule: "paper" as const, flatGuard: true },
  });
  const hasStarted = startEmbedding(larger, z);
  for (let round = 0; hasStarted && round < mostRounds; round++) {
    const status = solveEmbedding(larger);
    restorePoint(state, saved);
    if (status !== "optimal" && status !== "infeasible") break;
    moveTo(context, larger.arithmetic.numbers(larger.point.x).slice(0, form.n));
    if (status === "optimal") return "feasible";
    takeMultipliers(state, larger);
    if (failsConstantRow(state) || context.outcomes.certify("infeasible", point)) return "least";
  }
  restorePoint(state, saved);
  return "failed";
}

/** The embedding has the same rows in the same order, with the row of eᵀz before the bounds. */
function takeMultipliers<V>({ arithmetic, point }: State<V>, larger: State<V>): void {
  const { factor, firstBound } = arithmetic.form;
  const y = larger.arithmetic.numbers(larger.point.y);
  arithmetic.assign(
    point.y,
    factor.map((factor, i) => y[i < firstBound ? i : i + 1] / Math.abs(factor)),
  );
}

function startEmbedding<V>(state: State<V>, z: Float64Array): boolean {
  const { arithmetic, context, options } = state;
  const { form } = arithmetic;
  if (!moveTo(context, form.restrict(form.model.start))) return false;
  const mu = 2 * z.reduce((sum, z) => sum + z, 0);
  const w = new Float64Array(form.m).fill(1, z.length, z.length + 1);
  const y = arithmetic.numbers(state.point.a).map((a, i) => mu / (mu * w[i] - a));
  enterPath(state, mu, w, y, options.beta2);
  return true;
}

function solveEmbedding<V>(state: State<V>): string {
  for (const steps = attempt(state); ; state.context.checkpoint()) {
    const next = steps.next();
    if (next.done) return next.value.status;
  }
}
