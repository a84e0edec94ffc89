import { Ints, Signs } from "./arrays";

/** `Analysis` of ../analysis.ts as 32-bit words, in the order in which ../simd-factors.ts writes them. */
@unmanaged
export class Analysis {
  size: i32;
  fronts: i32;
  parent!: Ints;
  firstDescendant!: Ints;
  leafStart!: Ints;
  columnStart!: Ints;
  borderStart!: Ints;
  border!: Ints;
  entryStart!: Ints;
  entryRow!: Ints;
  entrySource!: Ints;
  negativeLimit!: Ints;
  sign!: Signs;
}
