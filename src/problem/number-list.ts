/** A growing list of numbers. A plain array of millions leaves its outgrown copies on the heap. */
export class NumberList {
  length = 0;
  private entries = new Float64Array(8);

  push(value: number): void {
    if (this.length === this.entries.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.entries);
      this.entries = larger;
    }
    this.entries[this.length++] = value;
  }

  /** The numbers so far. Later pushes do not change them. */
  view(): Float64Array {
    return this.entries.subarray(0, this.length);
  }
}
