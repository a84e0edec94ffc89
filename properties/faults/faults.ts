import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** One text of one file, and what a mistaken author might have written in its place. */
export type Edit = readonly [file: string, text: string, mistake: string];

const root = fileURLToPath(new URL("../../", import.meta.url));

const method = (name: string): string => `src/one-phase/${name}.ts`;

export const faults: Readonly<Record<string, readonly Edit[]>> = {
  "a linear slack update": [
    [
      method("primal-step"),
      "(trial.s, trial.mu, w, -1, trial.a)",
      "(trial.s, 1, point.s, alphaP, d.s)",
    ],
  ],
  "feasibility moves faster than μ": [
    [
      method("aggressive-step"),
      "acceptTrial(state);",
      "acceptTrial(state); state.arithmetic.affine(state.w, 0.9, state.w, 0);",
    ],
  ],
  "the dual interval is skipped": [
    [method("dual-step"), "low <= high ? { low, high } : undefined", "{ low: 0, high: 1 }"],
    [method("dual-step"), "isInBand(state, trial, options.beta1)", "true"],
  ],
  "μ falls by α_P, not by ηα_P": [
    [method("primal-step"), "(1 - alphaP + gamma * alphaP)", "(1 - alphaP)"],
  ],
  "(12) as printed": [
    [method("direction"), "(b.y, 1, b.y, -target)", "(b.y, 1, b.y, target - point.mu)"],
  ],
  "the wrong sign in ∇r": [
    [
      method("regularizer"),
      "scratch.n1, -options.beta11, out)",
      "scratch.n1, options.beta11, out)",
    ],
  ],
  "the constraints' curvature is left out of ℳ": [
    [method("regularizer"), "affine(z, 1, point.y,", "affine(z, 0, point.y,"],
  ],
  "the inertia at δ = 0 is not checked": [
    [method("delta"), "if (state.system.factor(0)) return;", "state.system.factor(0); return;"],
  ],
  "(24a) is left out": [[method("aggressive-step"), "sigma * residual <=", "0 <="]],
  "(24c) is left out": [
    [method("aggressive-step"), "isInBand(state, point, options.beta2)", "true"],
  ],
  "(24a) tests ∇L, as printed": [
    [
      method("measure"),
      "point.residual = norm(state, scratch.n1);",
      "point.residual = norm(state, point.gradientL);",
    ],
  ],
  "(26) has no cap, as printed": [
    [method("aggressive-step"), "numbers(w), point.mu);", "numbers(w), 1e300);"],
  ],
  "(25) is sized with β₇": [[method("boundary"), "fraction: beta8", "fraction: beta7"]],
  "the wrong sign in (19)": [
    [method("dual-step"), "-(arithmetic.dot(gap, gapSlope) +", "(arithmetic.dot(gap, gapSlope) +"],
  ],
  "ψ has the wrong sign on its logarithms": [
    [method("merit"), "- arithmetic.sumOfLogRatios", "+ arithmetic.sumOfLogRatios"],
  ],
  "the model of ζ as printed": [
    [method("merit"), "(b.s, 1, b.s, -1, Adx)", "(b.s, 1, b.s, 1, Adx)"],
  ],
  "(30) accepts a rise in φ": [
    [
      method("stabilization-step"),
      "change <= beta5 * modelChange",
      "change <= -beta5 * modelChange",
    ],
  ],
  "the filter forgets earlier iterates": [
    [method("filter"), "Math.min(filter.leastError, error)", "error"],
  ],
  "(32b) is left out": [[method("filter"), "meritChange <= filter.headroom", "true"]],
  "δ is not raised after a failed step": [
    [method("algorithm-1"), "increaseDelta(state);", "break;"],
  ],
  "the bounds are shifted too": [
    [method("start"), "i < firstBound ? s + epsilonS : s", "s + epsilonS"],
    [method("start"), "i < arithmetic.form.firstBound", "i < w.length"],
  ],
  "Algorithm 4 takes 90% of the slack": [
    ["naive/algorithm-4.ts", "/ point.mu) / 2", "/ point.mu) * 0.9"],
  ],
};

/** The text of each edited file, by path. It throws unless every text is in its file exactly once. */
export function patchedSources(edits: readonly Edit[]): Map<string, string> {
  const sources = new Map<string, string>();
  for (const [file, text, mistake] of edits) {
    const path = root + file;
    const pieces = (sources.get(path) ?? readFileSync(path, "utf8")).split(text);
    if (pieces.length !== 2) {
      throw new Error(
        `${file} has "${text}" ${pieces.length - 1} times, not once. Update properties/faults/faults.ts.`,
      );
    }
    sources.set(path, pieces.join(mistake));
  }
  return sources;
}
