// What ../numeric.generated.ts calls, or places, in WebAssembly. See ../heap.ts.
export { matrixGraph } from "../symbolic/adjacency.ts";
export { analyse } from "../symbolic/analysis.ts";
export { greedyTree } from "../symbolic/greedy-order.ts";
export {
  cappedShare,
  firstExit,
  isPositiveAbove,
  largestProduct,
  lastEntry,
  leastProduct,
  ratioTest,
} from "./extremes.ts";
export type { Pattern } from "./patterns.ts";
export {
  affine,
  allFinite,
  clipProduct,
  combine,
  divideEntries,
  dot,
  hypot,
  multiplyEntries,
  normInf,
  pick,
  sumOfDifferences,
  sumOfLogRatios,
} from "./vectors.ts";
