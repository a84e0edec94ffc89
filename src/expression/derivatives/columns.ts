import { type Int, type Reals, reals } from "../../linear/numeric/arrays.ts";
import { hashOf, HashTable, mix } from "./hash-table.ts";

/** The number of a column whose entries are all equal. */
export const UNIFORM = -1;

/** Numbers the columns of a shape, each of which is one coefficient of every member. */
export class Columns {
  /** For the caller to fill before `take`. */
  next: Reals;
  readonly taken: Reals[] = [];
  private readonly byHash: HashTable = new HashTable();

  constructor(members: Int) {
    this.next = reals(members);
  }

  /** The number of the next column. Equal columns get the same one, unless their hash has another's. */
  take(): Int {
    const { next, taken } = this;
    if (isUniform(next)) return UNIFORM;
    const last = next.length - 1;
    const hash = mix(mix(hashOf(next[0]), hashOf(next[last >> 1])), hashOf(next[last]));
    const known = this.byHash.getOrAdd(hash, taken.length);
    if (known < taken.length && areEqual(taken[known], next)) return known;
    this.next = reals(next.length);
    return taken.push(next) - 1;
  }
}

function isUniform(values: Reals): boolean {
  for (let t = 1; t < values.length; t++) if (values[t] !== values[0]) return false;
  return true;
}

function areEqual(a: Reals, b: Reals): boolean {
  for (let t = 0; t < a.length; t++) if (a[t] !== b[t]) return false;
  return true;
}
