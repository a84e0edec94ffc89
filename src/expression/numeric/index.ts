// What ../numeric.generated.ts calls, or places, in WebAssembly. See ../../linear/heap.ts.
export { type Batch, type Parameter, storeCurvature } from "./batch.ts";
export type { Layout, Memory } from "./memory.ts";
export type { Nodes } from "./operations.ts";
export type { OuterProducts, Rows } from "./outer-products.ts";
export { computeGradients, computeHessian, computeValues, type Plan } from "./plan.ts";
export type { Products } from "./products.ts";
export type { Steps, Sums } from "./steps.ts";
