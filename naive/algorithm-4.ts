import { type Ending, startStep, type Step } from "../src/method/method.ts";
import { terminate } from "../src/one-phase/termination.ts";
import type { ShiftedBarrier } from "./shifted-barrier.ts";

/**
 * Moves `psi.point` from inside the domain of ψ_μ to a stationary point, with μ fixed. Where ψ_μ
 * falls for ever, it stops once (23) holds.
 */
export type Oracle<V> = (psi: ShiftedBarrier<V>) => void;

/**
 * Algorithm 4 of Hinder and Ye, §3.2, from a point with a(x⁰) < μ⁰e. It yields the sequence (41) as
 * stabilisation steps and the sequence (42) as aggressive ones.
 */
export function* algorithm4<V>(
  psi: ShiftedBarrier<V>,
  oracle: Oracle<V>,
): Generator<Step, Ending, void> {
  const step = { ...startStep, inner: 1, alphaP: 1, alphaD: 1 };
  for (;;) {
    oracle(psi); // A.1: ∇ψ_μ(x) = 0
    const { point } = psi;

    psi.setSlacksAndDuals(point); // A.2, (39): s ← μe − a(x), y ← μS⁻¹e
    yield { ...step, kind: "stabilization" };

    const ending = terminate(psi.context, psi.gradientL(point)); // A.3: (20), (21) or (23)
    if (ending) return ending;

    const alphaP = Math.min(1, psi.leastSlack(point) / point.mu) / 2; // A.4, (40a)
    const mu = point.mu * (1 - alphaP); // (40b)
    if (!psi.lowerMu(mu)) return stalled; // (40c), (40d)
    yield { ...step, kind: "aggressive", eta: 1, alphaP };
  }
}

/** By (43) this cannot happen in exact arithmetic. */
const stalled: Ending = {
  status: "numerical-failure",
  reason: "Algorithm 4 cannot lower μ any further: a slack is lost in rounding.",
};
