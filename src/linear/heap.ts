// Where the arrays of a small problem live, so that WebAssembly can work on them in place.
//
// Such a solve is over before V8 has optimised its loops, and until then they are a hundred times
// slower than WebAssembly. An array from here is an ordinary typed array with an `address`. Each
// function of a numeric.generated.ts runs in WebAssembly if all its arguments are in the present slab,
// and otherwise in JavaScript, from the same source and with the same result to the last bit.
import { SMALL_FRONT } from "./numeric/front.ts";
import { type Exports, Slab } from "./slab.ts";

/** An array or a record in a slab. Any other has no address, which fails every comparison. */
export interface Placed {
  address: number;
}

type Numbers = Float64Array | Int32Array | Uint8Array | Int8Array;

/** Untouched pages cost nothing. assembly/index.ts knows this size too. */
const SLAB_BYTES = 2 ** 24;
/** A problem with more entries gives V8 time to optimise, and would not fit. */
const MOST_ENTRIES = 40_000;
const BYTES_AN_ENTRY = 400;

/** The addresses of the present slab begin at `base`, and those of earlier slabs are lower. */
export let base = 0;
export let wasm: Exports;
let present: Slab | undefined;
/** The slab that new arrays go to, if they do. */
let open: Slab | undefined;
let isFirst = true;

/**
 * Decides where the arrays of the next solve go, from the order of its linear systems and the
 * entries of its model. One tiny solve would not repay WebAssembly's start-up.
 */
export function prepareHeap(order: number, entries: number): void {
  const isTiny = isFirst && order <= SMALL_FRONT && entries < 500;
  isFirst = false;
  open = undefined;
  if (isTiny || entries > MOST_ENTRIES) return;
  if (!present || present.room < Math.min(2 ** 20 + BYTES_AN_ENTRY * entries, SLAB_BYTES * 0.9)) {
    const fresh = Slab.create(SLAB_BYTES);
    if (!fresh) return;
    present = fresh;
    wasm = fresh.exports;
    base += SLAB_BYTES;
  }
  open = present;
}

/** The slab that new arrays go to, if it has this many bytes to spare. */
export function slabWithRoom(bytes: number): Slab | undefined {
  return open && open.room >= 2 * bytes ? open : undefined;
}

/** A new array of zeros. */
export function reals(length: number): Float64Array {
  const start = open?.reserve(8 * length, length);
  if (!open || !start) return new Float64Array(length);
  return withAddress(new Float64Array(open.buffer, start, length), start);
}

/** A new array of zeros. */
export function ints(length: number): Int32Array {
  const start = open?.reserve(4 * length, length);
  if (!open || !start) return new Int32Array(length);
  return withAddress(new Int32Array(open.buffer, start, length), start);
}

/** The array, or a copy in the slab if it is not there yet. */
export function resident<T extends Numbers>(array: T): T {
  if (!open || isPlaced(array)) return array;
  const start = open.reserve(array.byteLength, array.length);
  if (!start) return array;
  const Kind = array.constructor as new (buffer: ArrayBuffer, at: number, length: number) => T;
  const copy = new Kind(open.buffer, start, array.length);
  copy.set(array);
  return withAddress(copy, start);
}

export function isPlaced<T extends object>(value: T): value is T & Placed {
  return (value as Placed).address >= base;
}

/**
 * Gives a record a twin in the slab, if its arrays and records are all there. The twin has its own
 * numbers and flags, so what one call of a kernel leaves for the next belongs in an array.
 */
export function place<T extends object>(record: T, fields: readonly unknown[]): T {
  if (!open) return record;
  const start = open.reserve(4 * fields.length, fields.length);
  if (!start) return record;
  const { words } = open;
  for (let k = 0, at = start >> 2; k < fields.length; k++) {
    const field = fields[k];
    if (typeof field !== "object") {
      words[at++] = field as number;
      continue;
    }
    const { address } = field as Placed;
    if (!(address >= base)) return record;
    words[at++] = address - base;
  }
  return withAddress(record, start);
}

/**
 * Runs a function of WebAssembly that allocates, and returns the offset of its result. That is 0 if it
 * gave up, for want of room or on bad input, and JavaScript then has to do the work.
 */
export function build(call: () => number): number {
  const slab = presentSlab();
  const start = slab.reserve(0, 0);
  if (!start) return 0;
  wasm.allocateFrom(start, slab.room >> 1);
  try {
    return call();
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) return 0;
    throw error;
  } finally {
    slab.takeUpTo(wasm.allocated());
  }
}

export function presentSlab(): Slab {
  if (!present) throw new Error("Nothing has been placed yet.");
  return present;
}

export function withAddress<T extends object>(value: T, start: number): T {
  (value as Placed).address = base + start;
  return value;
}
