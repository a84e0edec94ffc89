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
} as const satisfies Declarations;

export type BaselineParameters = Values<typeof baselineParameters>;
