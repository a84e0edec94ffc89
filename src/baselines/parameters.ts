import type { Declarations, Values } from "../method/declaration.ts";

/** The options of Gould's two methods and of Neuenhofen's. Both presets give the same values. */
export const baselineParameters = {
  barrierStart: {
    paper: 1,
    range: "(0, ∞)",
    symbol: "μ₀",
    equation: "Gould",
    description: "The first μ of the methods barrier and primal-dual.",
  },
  barrierDecrease: {
    paper: 0.1,
    range: "(0, 1)",
    equation: "Gould",
    description: "The factor that lowers μ in barrier, and the mildest one in primal-dual.",
  },
  tauStart: {
    paper: 0.1,
    range: "(0, ∞)",
    symbol: "τ₀",
    equation: "Neuenhofen §2.1.1",
    description: "The first barrier parameter of penalty-barrier.",
  },
  omegaStart: {
    paper: 1e-2,
    range: "(0, ∞)",
    symbol: "ω₀",
    equation: "Neuenhofen §2.1.1",
    description: "The first penalty parameter of penalty-barrier.",
  },
  stageDecrease: {
    paper: 0.1,
    range: "(0, 1)",
    equation: "Neuenhofen §2.1.1",
    description: "The factor that lowers τ and ω from one stage to the next.",
  },
  tauEnd: {
    paper: 1e-8,
    range: "(0, ∞)",
    symbol: "τ_E",
    equation: "Neuenhofen (NLP)",
    description: "Where τ rests until ω has reached ω_E.",
  },
  omegaEnd: {
    paper: 1e-6,
    range: "(0, ∞)",
    symbol: "ω_E",
    equation: "Neuenhofen (NLP)",
    description: "Where ω rests until τ has reached τ_E.",
  },
  rhoEnd: {
    paper: 1e-8,
    range: "(0, ∞)",
    symbol: "ρ_E",
    equation: "Neuenhofen (NLP)",
    description: "The weight of ½‖x‖², until τ_E and ω_E prove too large for the tolerance.",
  },
  penaltyRelaxation: {
    paper: 10,
    range: "[0, ∞)",
    symbol: "D/ω",
    equation: "Neuenhofen (MALM)",
    description:
      "How much milder the augmented Lagrangian's penalty is than the stage's; 0 solves each stage directly.",
  },
  radiusStart: {
    paper: 1,
    range: "(0, ∞)",
    symbol: "Δ_x",
    equation: "Neuenhofen (9)",
    description: "The first trust-region radius of penalty-barrier.",
  },
} as const satisfies Declarations;

export type BaselineParameters = Values<typeof baselineParameters>;

/** How far inside its bounds a start is moved. Like the next, it is no option: presets change Algorithm 1's. */
export const boundPush = 0.01;

/** The largest multiple of I that may be added to make a matrix positive definite. */
export const mostRegularisation = 1e50;
