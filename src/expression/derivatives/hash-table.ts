import { type Int, type Ints, ints, type Real, toInt } from "../../linear/numeric/arrays.ts";

/** Folds a number into a hash. That is kept to 24 bits, so that the engine never boxes it. */
export function mix(hash: Int, number: Int): Int {
  return (hash * 33 + (hash >> 17) + number) & 0xffffff;
}

/** A hash of a real's leading digits. */
export function hashOf(real: Real): Int {
  const size = Math.abs(real);
  if (!(size < Infinity)) return 0;
  return toInt((size < 1 ? real : 3 / real) * 0x3fffff) & 0xffffff;
}

/** A map from hashes to numbers that are not negative. */
export class HashTable {
  /** Pairs of a hash and 1 + its number, found by linear probing. At most half are in use. */
  private pairs: Ints = ints(32);
  private count: Int = 0;

  /** The number that the hash has, which is `number` if it had none. */
  getOrAdd(hash: Int, number: Int): Int {
    if (4 * this.count >= this.pairs.length) this.grow();
    const { pairs } = this;
    const mask = pairs.length - 1;
    let p = (2 * (hash + (hash >> 9))) & mask;
    for (; pairs[p + 1] > 0; p = (p + 2) & mask) if (pairs[p] === hash) return pairs[p + 1] - 1;
    pairs[p] = hash;
    pairs[p + 1] = number + 1;
    this.count++;
    return number;
  }

  private grow(): void {
    const old = this.pairs;
    this.pairs = ints(4 * old.length);
    this.count = 0;
    for (let p = 0; p < old.length; p += 2)
      if (old[p + 1] > 0) this.getOrAdd(old[p], old[p + 1] - 1);
  }
}
