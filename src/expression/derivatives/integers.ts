import { ints } from "../../linear/heap.ts";

/** A list of integers that grows. */
export class Integers {
  data: Int32Array;
  size = 0;

  constructor(capacity = 16) {
    this.data = new Int32Array(capacity);
  }

  push(value: number): void {
    if (this.size === this.data.length) this.grow();
    this.data[this.size++] = value;
  }

  view(): Int32Array {
    return this.data.subarray(0, this.size);
  }

  private grow(): void {
    const larger = new Int32Array(largerCapacity(this.size));
    larger.set(this.data);
    this.data = larger;
  }
}

/** Room that is never written to costs next to nothing, whereas every allocation does. */
export function largerCapacity(size: number): number {
  return Math.max(8, size * (size < 1 << 16 ? 8 : 2));
}

/** 0, 1, …, length − 1. */
export function identity(length: number): Int32Array {
  const indices = ints(length);
  for (let i = 1; i < length; i++) indices[i] = i;
  return indices;
}
