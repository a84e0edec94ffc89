import { type Int, type Ints, ints } from "../../linear/numeric/arrays.ts";

/** A list of integers that grows. */
export class Integers {
  data: Ints;
  size: Int = 0;

  constructor(capacity: Int = 16) {
    this.data = ints(capacity);
  }

  push(value: Int): void {
    if (this.size === this.data.length) this.grow();
    this.data[this.size++] = value;
  }

  pop(): Int {
    return this.data[--this.size];
  }

  view(): Ints {
    return this.data.subarray(0, this.size);
  }

  private grow(): void {
    const larger = ints(largerCapacity(this.size));
    larger.set(this.data);
    this.data = larger;
  }
}

/** Room that is never written to costs next to nothing, whereas every allocation does. */
export function largerCapacity(size: Int): Int {
  return Math.max(8, size * (size < 1 << 16 ? 8 : 2));
}

/** 0, 1, …, length − 1. */
export function identity(length: Int): Ints {
  const indices = ints(length);
  for (let i = 1; i < length; i++) indices[i] = i;
  return indices;
}
