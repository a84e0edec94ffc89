import type { Declarations, Values } from "../../method/declaration.ts";

/** The departures from the 2017 draft. Each has a file of its own in this folder. */
export const departures = {
  etaRule: {
    paper: "affine",
    practical: "predictor-corrector",
    choices: ["affine", "predictor-corrector", "largest-step"],
    equation: "Algorithm 2",
    description:
      "η in an aggressive step: 1; chosen from how far the affine step gets; or the largest whose full step keeps (7b).",
  },
  muGuard: {
    paper: false,
    practical: true,
    equation: "Algorithm 2",
    description: "Shortens an aggressive step that would leave μ far below the dual residual.",
  },
  boundaryRule: {
    paper: "paper",
    practical: "revised",
    choices: ["paper", "revised", "talk", "none"],
    equation: "(17), (25)",
    description:
      "The fraction-to-boundary rules: the draft's; the authors' revision; the talk's 5% of s and of y; or only s > 0.",
  },
  secondOrderCorrections: {
    paper: 0,
    practical: 2,
    range: "[0, 100]",
    integer: true,
    equation: "(16)",
    description: "The most solves that bend a trial step along curved constraints.",
  },
  dualStep: {
    paper: "model",
    practical: "new-point",
    choices: ["model", "new-point", "primal"],
    equation: "(19)",
    description:
      "α_D: least squares on a model of the dual residual; the same on the residual at x⁺; or α_P, as in the talk.",
  },
  gradientDelta: {
    paper: false,
    practical: true,
    equation: "A.6",
    description: "After a failed step, raises δ at once to a size that shortens the step.",
  },
  netMultipliers: {
    paper: false,
    practical: true,
    equation: "§2.3",
    description: "Takes σ(y) from the difference of the two multipliers of an equality or range.",
  },
  switchRule: {
    paper: "paper",
    choices: ["paper", "talk"],
    equation: "(24)",
    description: "When to step aggressively: (24), or the talk's ‖∇L‖ < μ.",
  },
  kktMerit: {
    paper: "paper",
    choices: ["paper", "talk"],
    equation: "(31)",
    description: "The filter's second merit function: 𝕂, or the talk's ‖∇L‖/‖y‖.",
  },
  stoppingRule: {
    paper: "paper",
    practical: "certificate",
    choices: ["paper", "certificate", "talk"],
    equation: "(20), (21)",
    description:
      "Stop by the draft's criteria; as soon as a certificate holds; or by the talk's sum and Farkas test. A claim needs its certificate in each case.",
  },
} as const satisfies Declarations;

export type Departures = Values<typeof departures>;
