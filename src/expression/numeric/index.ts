// What ../numeric.generated.ts calls, or places, in WebAssembly. See ../../linear/heap.ts.
export { planDerivatives } from "../derivatives/plan.ts";
export type { Source } from "../derivatives/source.ts";
export { computeGradients, computeHessian, computeValues } from "./plan.ts";
