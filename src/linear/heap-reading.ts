// Views of what WebAssembly has built in the present slab. `at` is an offset there.
import { presentSlab, withAddress } from "./heap.ts";

export function words(): Int32Array {
  return presentSlab().words;
}

export function realAt(word: number): number {
  return new Float64Array(presentSlab().buffer, 4 * word, 1)[0];
}

export function realsAt(at: number): Float64Array {
  const { buffer, words } = presentSlab();
  return withAddress(new Float64Array(buffer, at, words[(at >> 2) - 1]), at);
}

export function intsAt(at: number): Int32Array {
  const { buffer, words } = presentSlab();
  return withAddress(new Int32Array(buffer, at, words[(at >> 2) - 1]), at);
}

export function bytesAt(at: number): Uint8Array {
  const { buffer, words } = presentSlab();
  return withAddress(new Uint8Array(buffer, at, words[(at >> 2) - 1]), at);
}

export function signsAt(at: number): Int8Array {
  const { buffer, words } = presentSlab();
  return withAddress(new Int8Array(buffer, at, words[(at >> 2) - 1]), at);
}

/** The words of an AssemblyScript `Array`, whose second field is its data and fourth its length. */
export function listAt(at: number): number[] {
  const { words } = presentSlab();
  const list: number[] = [];
  for (let p = words[(at >> 2) + 1] >> 2, end = p + words[(at >> 2) + 3]; p < end; p++) {
    list.push(words[p]);
  }
  return list;
}
