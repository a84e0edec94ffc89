import { normInf } from "../../src/arithmetic/arithmetic.ts";
import type { Intervals, Model } from "../../src/problem/model.ts";
import type { Engine } from "../../src/solver/engine.ts";
import type { Run } from "../../src/solver/run.ts";
import { pathFollower } from "../path-follower.ts";

/** What an experiment changes about a solve, beyond its options. */
export interface Variant {
  problem?(model: Model): Model;
  readonly engine?: Partial<Engine>;
  /** Figures to keep for every step, in the row's `history`. */
  observe?(run: Run): Record<string, number>;
}

/** The δ by which `tightened` moves each bound inwards. */
export const margin = 1e-4;

export const variants: Readonly<Record<string, Variant>> = {
  shifted: { problem: shifted },
  tightened: { problem: tightened },
  traced: { observe: residuals },
  "same-rate": { observe: residuals, engine: { method: pathFollower({ power: 1 }) } },
  fast: { observe: residuals, engine: { method: pathFollower({ power: 2 }) } },
  "fast-relaxed": {
    observe: residuals,
    engine: { method: pathFollower({ power: 2, relaxation: 1e-8 }) },
  },
};

/**
 * Hinder and Ye's §5.3: each constraint's function c(x) becomes c(x) + 1. Their a(x) + e, applied to
 * both sides of an equality, would leave its lower bound above its upper one.
 */
export function shifted(model: Model): Model {
  return withConstraints(model, moved(model.constraints, -1, -1));
}

/**
 * Haeser, Hinder and Ye's Appendix A: is Ax = b, l + δ ≤ x ≤ u − δ feasible? In that form an
 * inequality is the bound of a slack variable, so it is tightened too. The objective is dropped.
 */
export function tightened(model: Model): Model {
  const { constraints, variables, body } = model;
  const m = constraints.lower.length;
  const rows = moved(constraints, margin, -margin);
  for (let i = 0; i < m; i++) {
    if (constraints.lower[i] !== constraints.upper[i]) continue;
    rows.lower[i] = rows.upper[i] = constraints.lower[i];
  }
  if (body.kind !== "formulas") throw new Error("A problem file has no callbacks.");
  const value = body.linear.value.slice().fill(0, body.linear.start[m]);
  const withoutObjective = {
    ...body,
    roots: body.roots.with(m, -1),
    linear: { ...body.linear, value },
  };
  const inside = { ...model, variables: moved(variables, margin, -margin), body: withoutObjective };
  return withConstraints(inside, rows);
}

function moved(intervals: Intervals, lowerBy: number, upperBy: number): Intervals {
  const lower = intervals.lower.map((bound) => bound + lowerBy);
  return { ...intervals, lower, upper: intervals.upper.map((bound) => bound + upperBy) };
}

/** The exact forms of the old bounds go with them. */
function withConstraints(model: Model, constraints: Intervals): Model {
  const exact = { exactLower: undefined, exactUpper: undefined };
  return { ...model, constraints, body: { ...model.body, ...exact } };
}

/** The four curves of Haeser, Hinder and Ye's Figure 2, as their Appendix A defines them. */
function residuals(run: Run): Record<string, number> {
  const { arithmetic, point } = run.liveContext();
  const [a, s] = [arithmetic.numbers(point.a), arithmetic.numbers(point.s)];
  const { iteration, mu, dualResidual, dualNorm, greatestComplementarity } = run.record();
  const rounded = (value: number): number => Number(value.toPrecision(4));
  return {
    iteration,
    primal: rounded(normInf(a.map((entry, i) => entry + s[i]))),
    dual: rounded(dualResidual),
    complementarity: rounded(mu * greatestComplementarity),
    multiplier: rounded(dualNorm),
  };
}
