import type { Analysis } from "./symbolic/analysis.ts";
import { base, isPlaced, presentSlab, slabWithRoom } from "./heap.ts";
import type { Multifrontal } from "./numeric/multifrontal.ts";
import type { Pacer } from "./pacer.ts";
import { PAGE, Slab } from "./slab.ts";

/** The numeric factorisation, wherever it runs. */
export type Factors = Pick<Multifrontal, "analysis" | "factor" | "solve" | "negative" | "zero">;

/** The arrays of indices in an analysis, in the order of its fields. */
const INDICES = [
  "parent",
  "firstDescendant",
  "leafStart",
  "columnStart",
  "borderStart",
  "border",
  "entryStart",
  "entryRow",
  "entrySource",
  "negativeLimit",
] as const;

/** Addresses stay below 2³¹, so that they are positive as signed integers too. */
const MOST_BYTES = 2 ** 31 - PAGE;
/** More than the objects and the padding of the arrays take. */
const OVERHEAD = 2048;

/**
 * `Multifrontal` in WebAssembly: beside the solve's other arrays if there is room, and otherwise in a
 * slab of its own if `mayInstantiate`. Nothing if neither can be had.
 */
export function simdFactors(
  analysis: Analysis,
  room: { readonly reals: number; readonly rows: number },
  pacer: Pacer,
  mayInstantiate: boolean,
): Factors | undefined {
  // The rooms, and a bound on the arrays that go by rows, fronts and entries.
  const { size, fronts, entryRow } = analysis;
  const own =
    OVERHEAD + 4 * room.rows + 8 * (room.reals + 11 * size + 3 * fronts + entryRow.length);
  let bytes = own + OVERHEAD + size + 8 * entryRow.length;
  for (const name of INDICES) bytes += 4 * analysis[name].length;
  const isAllowed = mayInstantiate && PAGE + bytes <= MOST_BYTES;
  const slab = slabWithRoom(bytes) ?? (isAllowed ? Slab.create(PAGE + bytes) : undefined);
  if (!slab) return undefined;

  const isThere = isPlaced(analysis) && slab === presentSlab();
  const { copy, record } = isThere
    ? { copy: analysis, record: analysis.address - base }
    : copyInto(slab, analysis, pacer);
  const factors = slab.exports.create(record, room.reals, room.rows, slab.reserve(own, 0), own);
  return new SimdFactors(slab, copy, factors, pacer);
}

/** The same analysis with its arrays in the slab, so that the original can be freed. */
function copyInto(
  slab: Slab,
  analysis: Analysis,
  pacer: Pacer,
): { copy: Analysis; record: number } {
  const { size, fronts, sign } = analysis;
  const copy = { ...analysis, sign: new Int8Array(slab.buffer, slab.reserve(size, size), size) };
  copy.sign.set(sign.length > size ? sign.subarray(0, size) : sign);
  for (const name of INDICES) {
    const { length } = analysis[name];
    copy[name] = new Int32Array(slab.buffer, slab.reserve(4 * length, length), length);
    copy[name].set(analysis[name]);
    pacer.spend(length);
  }
  const fields = [
    size,
    fronts,
    ...INDICES.map((name) => copy[name].byteOffset),
    copy.sign.byteOffset,
  ];
  const record = slab.reserve(4 * fields.length, fields.length);
  slab.words.set(fields, record >> 2);
  return { copy, record };
}

class SimdFactors implements Factors {
  readonly analysis: Analysis;
  private readonly slab: Slab;
  private readonly factors: number;
  private readonly pacer: Pacer;
  /** Copies of the caller's arrays, and their address. They are never needed together. */
  private readonly value: Float64Array;
  private readonly x: Float64Array;
  private readonly copies: number;

  constructor(slab: Slab, analysis: Analysis, factors: number, pacer: Pacer) {
    const { length } = analysis.entryRow;
    this.analysis = analysis;
    this.slab = slab;
    this.factors = factors;
    this.pacer = pacer;
    this.copies = slab.reserve(8 * length, length);
    this.value = new Float64Array(slab.buffer, this.copies, length);
    this.x = this.value.subarray(0, analysis.size);
  }

  get negative(): number {
    return this.slab.exports.negative(this.factors);
  }

  get zero(): number {
    return this.slab.exports.zero(this.factors);
  }

  factor(value: Float64Array, threshold: number, complete: boolean): number {
    const { slab } = this;
    this.value.set(value.length > this.value.length ? value.subarray(0, this.value.length) : value);
    slab.pacer = this.pacer;
    try {
      return slab.exports.factor(this.factors, this.copies, threshold, complete);
    } finally {
      slab.pacer = undefined; // Or a shared slab would keep the whole solve alive.
    }
  }

  solve(x: Float64Array): void {
    this.x.set(x.length > this.x.length ? x.subarray(0, this.x.length) : x);
    this.slab.exports.solve(this.factors, this.copies);
    x.set(this.x);
  }
}
