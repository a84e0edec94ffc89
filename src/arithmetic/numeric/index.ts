// What ../numeric.generated.ts calls, or places, in WebAssembly. See ../../linear/heap.ts.
export {
  curvature,
  hessianProduct,
  recover,
  reduce,
  type Reduction,
  shiftDiagonal,
  weighRows,
} from "./reduction.ts";
export {
  largestNet,
  largestRelativeViolation,
  largestViolation,
  worstSlackMiss,
} from "./row-measures.ts";
export { type RowMap, rowProduct, rowTransposeProduct, rowValues, sumBySource } from "./rows.ts";
export {
  fillTriangle,
  layOutTriangle,
  measureResidual,
  setDiagonal,
  type Triangle,
} from "./triangle.ts";
