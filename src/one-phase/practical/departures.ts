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
    description: "Shortens an aggressive step that would leave the dual residual far above μ.",
  },
  flatGuard: {
    paper: false,
    practical: true,
    equation: "Algorithms 2, 3",
    description:
      "Fails a very long direction along which nothing changes, which a singular ℳ gives.",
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
    practical: 4,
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
  rememberDelta: {
    paper: false,
    practical: true,
    equation: "Algorithm 5",
    description: "After δ = 0, starts the search from near the last δ that the inertia needed.",
  },
  netMultipliers: {
    paper: false,
    practical: true,
    equation: "§2.3",
    description: "Takes σ(y) from the difference of the two multipliers of an equality or range.",
  },
  clipDuals: {
    paper: false,
    practical: true,
    equation: "(18)",
    description:
      "With dualStep new-point, moves each multiplier well inside the band after a step.",
  },
  shortestCorrection: {
    paper: 0,
    practical: 0.1,
    range: "[0, 1)",
    equation: "A.4",
    description:
      "A step shorter than this ends the outer iteration, and an aggressive one fails on old factors.",
  },
  switchFactor: {
    paper: 1,
    practical: 10,
    range: "(0, ∞)",
    equation: "(24a), (8)",
    description: "An aggressive step needs the scaled dual residual below this times μ.",
  },
  sizedSwitch: {
    paper: false,
    practical: true,
    equation: "(24a)",
    description: "Asks for a smaller dual residual in proportion as ‖x‖∞ passes 100.",
  },
  scaling: {
    paper: false,
    practical: true,
    description:
      "Scales each row and the objective by a power of two, to a gradient between 1 and 100.",
  },
  startRule: {
    paper: "paper",
    practical: "balanced",
    choices: ["paper", "balanced"],
    equation: "§4.1",
    description: "The start: §4.1's, or one with each row's shift suited to it.",
  },
  repairStart: {
    paper: false,
    practical: true,
    equation: "§4.1",
    description:
      "Moves a start where a function is undefined, or where a violated row has no gradient.",
  },
  rebalance: {
    paper: false,
    practical: true,
    equation: "(7a)",
    description: "When μ falls slowly, restarts in place with w nearer to 1/y.",
  },
  settleCertificate: {
    paper: false,
    practical: true,
    equation: "(24)",
    description:
      "When μ can hardly fall, scales f away and stabilises until the multipliers prove infeasibility.",
  },
  negativeCurvature: {
    paper: false,
    practical: true,
    description:
      "Searches along negative curvature of ℳ, so that a solve does not end at a saddle.",
  },
  restarts: {
    paper: 0,
    practical: 3,
    range: "[0, 3]",
    integer: true,
    description:
      "The most fresh starts, with other shifts, after a failure, a stall or a doubtful claim.",
  },
  leastViolation: {
    paper: false,
    description:
      "On an infeasible problem, goes on to the point of least total violation, by the talk's embedding.",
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
