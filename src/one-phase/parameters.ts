import { InputError } from "../input-error.ts";
import type { Declarations, Values } from "../method/declaration.ts";

/** Table 1, and the values that the paper leaves open. */
export const parameters = {
  maxCorrections: {
    paper: 3,
    range: "[1, ∞)",
    integer: true,
    symbol: "c_max",
    equation: "A.4",
    description: "The most steps that share a factorisation.",
  },
  beta1: {
    paper: 0.01,
    range: "(0, 1)",
    symbol: "β₁",
    equation: "(7b), (18a)",
    description: "Every iterate keeps Sy/μ within [β₁, 1/β₁].",
  },
  beta2: {
    paper: 0.02,
    range: "(0, 1)",
    symbol: "β₂",
    equation: "(24c)",
    description: "An aggressive step needs Sy/μ within [β₂, 1/β₂]. It must exceed β₁.",
  },
  beta3: {
    paper: 2 ** -5,
    practical: 0.001,
    range: "(0, 1)",
    symbol: "β₃",
    equation: "(33)",
    description: "A stabilisation step fails at this step size.",
  },
  beta4: {
    paper: 0.2,
    range: "(0, 1)",
    symbol: "β₄",
    equation: "(32a)",
    description: "The reduction in 𝕂 that the filter asks for.",
  },
  beta5: {
    paper: 0.1,
    range: "(0, 1)",
    symbol: "β₅",
    equation: "(30)",
    description: "The share of the model's decrease that φ must achieve.",
  },
  beta6: {
    paper: 0.5,
    range: "(0, 1)",
    symbol: "β₆",
    equation: "(26)",
    description: "The backtracking factor.",
  },
  beta7: {
    paper: 0.01,
    range: "(0, 1)",
    symbol: "β₇",
    equation: "(17)",
    description: "The fraction to the boundary that every step keeps.",
  },
  beta8: {
    paper: 0.2,
    practical: 0.1,
    range: "(0, 1)",
    symbol: "β₈",
    equation: "(25)",
    description: "The fraction to the boundary that the first trial keeps. It must exceed β₇.",
  },
  beta9: {
    paper: 1.5,
    range: "(1, 2)",
    symbol: "β₉",
    equation: "(25)",
    description: "The exponent of ‖d_x‖ in the first trial's rule.",
  },
  beta10: {
    paper: 1e-8,
    range: "[1e-150, ∞)",
    symbol: "β₁₀",
    equation: "(6)",
    description: "The regulariser's pull on x.",
  },
  beta11: {
    paper: 1e-4,
    range: "(0, ∞)",
    symbol: "β₁₁",
    equation: "(6)",
    description: "The regulariser's pull on the slacks.",
  },
  deltaMin: {
    paper: 1e-8,
    practical: 1e-20,
    range: "(0, ∞)",
    symbol: "δ_min",
    equation: "A.6",
    description: "The least δ after a failed step.",
  },
  deltaIncrease: {
    paper: 8,
    range: "(1, ∞)",
    symbol: "δ_inc",
    equation: "A.6, Algorithm 5",
    description: "The factor that raises δ.",
  },
  deltaDecrease: {
    paper: 3,
    range: "[1, ∞)",
    equation: "Algorithm 5",
    description: "The first positive δ to try is the last one divided by this.",
  },
  deltaStart: {
    paper: 1e-4,
    range: "(0, ∞)",
    symbol: "δ_start",
    equation: "Algorithm 5",
    description: "Times μ, the first positive δ to try when the last one was zero.",
  },
  deltaMax: {
    paper: 1e50,
    range: "(0, ∞)",
    symbol: "δ_max",
    description: "A δ above this is a numerical failure.",
  },
  lineSearch: {
    paper: "filter",
    choices: ["filter", "barrier", "none", "armijo"],
    equation: "Figure 1",
    description:
      "What a stabilisation step must meet: (30) or (32); (30) alone; nothing; or the talk's Armijo rule on ψ.",
  },
  kappa: {
    paper: 1e-8,
    range: "(0, ∞)",
    symbol: "κ",
    equation: "(47)",
    description: "Regularises the first estimate of the multipliers.",
  },
  boundPush: {
    paper: 0.01,
    range: "(0, 0.5)",
    equation: "§4.1",
    description: "How far inside its bounds the start is moved, relative to their size and gap.",
  },
} as const satisfies Declarations;

export type Parameters = Values<typeof parameters>;

/** Refuses values that are each in range but cannot go together. */
export function checkParameters(values: Parameters): void {
  const ordered = [
    ["beta1", "beta2"],
    ["beta7", "beta8"],
    ["deltaMin", "deltaMax"],
  ] as const;
  for (const [smaller, larger] of ordered) {
    if (values[smaller] < values[larger]) continue;
    throw new InputError(
      `The option ${smaller} (${values[smaller]}) must be less than ${larger} (${values[larger]}).`,
    );
  }
}
