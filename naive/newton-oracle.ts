import { normInf, type Point } from "../src/arithmetic/arithmetic.ts";
import { NumericalFailure } from "../src/method/method.ts";
import type { Oracle } from "./algorithm-4.ts";
import type { NewtonSolver } from "./newton-solvers.ts";
import type { ShiftedBarrier } from "./shifted-barrier.ts";

/**
 * Newton's method with backtracking. It takes x as stationary when ‖∇ψ_μ‖∞ ≤ ε_opt·min(1, μ)/2, or
 * when rounding lets no step do better.
 */
export function newtonOracle<V>(solver: NewtonSolver): Oracle<V> {
  return (psi) => {
    const { arithmetic, context, options } = psi;
    const target = (options.tolerance * Math.min(1, psi.point.mu)) / 2;
    while (!context.outcomes.certify("unbounded", psi.point)) {
      const gradient = psi.gradient(psi.point);
      if (normInf(arithmetic.numbers(gradient)) <= target) return;
      const next = lineSearch(psi, gradient, direction(psi, gradient, solver));
      if (!next) return;
      psi.point = next;
    }
  };
}

/** −(∇²ψ_μ + δI)⁻¹∇ψ_μ, with the first δ of 0, 10⁻¹⁶, 10⁻¹⁵, … that makes it a descent direction. */
function direction<V>(psi: ShiftedBarrier<V>, gradient: V, solver: NewtonSolver): V {
  const { arithmetic } = psi;
  const solve = solver(psi, gradient);
  for (let delta = 0; delta < Infinity; delta = Math.max(1e-16, 10 * delta)) {
    psi.context.checkpoint();
    const d = solve(delta);
    const slope = d === undefined ? NaN : arithmetic.dot(gradient, d);
    if (d !== undefined && slope <= 0 && slope > -Infinity) return d;
  }
  throw new NumericalFailure("Newton's method finds no direction of descent for the barrier.");
}

/**
 * Halves the step until ψ_μ falls enough. Near a stationary point its fall drowns in rounding long
 * before its gradient does, so a step that leaves ψ_μ level and shrinks the gradient will do too.
 */
function lineSearch<V>(psi: ShiftedBarrier<V>, gradient: V, d: V): Point<V> | undefined {
  const { arithmetic, point } = psi;
  const norm = (v: V): number => normInf(arithmetic.numbers(v));
  const rounding = arithmetic.epsilon * (norm(point.f) + point.mu + norm(point.y) * norm(point.x));
  const slope = arithmetic.dot(gradient, d);
  const trial = arithmetic.point();
  for (let alpha = 1; ; alpha /= 2) {
    psi.context.checkpoint();
    const isMeasurable = -alpha * slope > rounding;
    if (psi.along(trial, alpha, d)) {
      const change = psi.change(trial);
      if (isMeasurable && change <= 1e-4 * alpha * slope) return trial;
      const isLevel = change <= 1e4 * rounding;
      if (isLevel && norm(psi.gradient(trial)) < (1 - alpha / 2) * norm(gradient)) return trial;
    }
    if (!isMeasurable) return undefined;
  }
}
