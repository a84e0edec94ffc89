import type { Declarations, Values } from "./declaration.ts";

/** The options that every method shares. */
export const commonOptions = {
  method: {
    paper: "one-phase",
    choices: ["one-phase", "naive", "barrier", "primal-dual", "penalty-barrier"],
    description: "Algorithm 1, Algorithm 4, one of Gould's two methods, or Neuenhofen's.",
  },
  tolerance: {
    paper: 1e-6,
    range: "(0, 1)",
    symbol: "ε_opt",
    equation: "(20)",
    description: "Tolerance for optimality.",
  },
  infeasibilityTolerance: {
    paper: 1e-6,
    range: "(0, 1)",
    symbol: "ε_inf",
    equation: "(21)",
    description: "Tolerance for a certificate of infeasibility.",
  },
  unboundednessTolerance: {
    paper: 1e-12,
    range: "(0, 1)",
    symbol: "ε_unbd",
    equation: "(23)",
    description: "The iterates have diverged when −f(x) and ‖x‖∞ pass its reciprocal.",
  },
  maxIterations: {
    paper: 3000,
    range: "[0, ∞]",
    integer: true,
    symbol: "i_max",
    description: "The most outer iterations.",
  },
  timeLimit: {
    paper: Infinity,
    range: "(0, ∞]",
    description: "The most seconds, set-up included.",
  },
  digits: {
    paper: 0,
    range: "[0, 1000]",
    integer: true,
    description: "Significant digits of decimal arithmetic; 0 means float64.",
  },
  refinements: {
    paper: 2,
    range: "[0, 100]",
    integer: true,
    equation: "§4.3",
    description: "The most rounds of iterative refinement in one linear solve.",
  },
  returnedPoint: {
    paper: "last",
    practical: "best",
    choices: ["last", "best"],
    description:
      "The point returned without a certificate: the last iterate, or the feasible one of least objective and failing that the least violating.",
  },
} as const satisfies Declarations;

export type CommonOptions = Values<typeof commonOptions>;
