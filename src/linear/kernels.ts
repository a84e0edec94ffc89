/** Fronts up to this size are handled by simple loops: blocking would cost more than it gains. */
export const SMALL_FRONT = 16;

/**
 * The dense operations of the factorisation, and the memory that they work in. A front is a square
 * of `size` columns that begins at `real[front]`; its lower triangle holds the matrix. Once pivot k
 * is eliminated, column k holds L below the diagonal and row k holds DLᵀ right of it.
 */
export interface Kernels {
  readonly real: Float64Array;
  /** For each row of the block that `extendAdd` adds, its row in the front. */
  readonly target: Int32Array;
  /** Lengthens `real` and keeps its contents. Both arrays must be fetched anew afterwards. */
  grow(length: number): void;
  /** Sets the lower triangle of a front to zero. */
  clear(front: number, size: number): void;
  /** Packs at `block` the lower triangle of the columns of a front from `from` on. */
  packTriangle(front: number, size: number, from: number, block: number): void;
  /** Subtracts the products L·DLᵀ of the pivots [first, last) from the columns [from, to). */
  update(front: number, size: number, first: number, last: number, from: number, to: number): void;
  /** Adds to a front the lower triangle of order `count` that is packed by columns at `block`. */
  extendAdd(front: number, size: number, block: number, count: number): void;
  /** x ← L⁻¹x, for the first `pivots` columns of a front and the vector at `real[x]`. */
  forward(front: number, size: number, pivots: number, x: number): void;
  /** x ← L⁻ᵀx, likewise. */
  backward(front: number, size: number, pivots: number, x: number): void;
}

/** The kernels in JavaScript. */
export class PlainKernels implements Kernels {
  real: Float64Array;
  readonly target: Int32Array;

  constructor(length: number, rows: number) {
    this.real = new Float64Array(length);
    this.target = new Int32Array(rows);
  }

  grow(length: number): void {
    const longer = new Float64Array(length);
    longer.set(this.real);
    this.real = longer;
  }

  clear(front: number, size: number): void {
    const a = this.real;
    for (let j = 0, column = front; j < size; j++, column += size) {
      for (let i = j; i < size; i++) a[column + i] = 0;
    }
  }

  packTriangle(front: number, size: number, from: number, block: number): void {
    const a = this.real;
    for (let j = from, p = block, column = front + j * size; j < size; j++, column += size) {
      for (let i = j; i < size; i++) a[p++] = a[column + i];
    }
  }

  update(front: number, size: number, first: number, last: number, from: number, to: number): void {
    const a = this.real;
    for (let j = from; j < to; j++) {
      const column = front + j * size;
      let k = first;
      for (; k + 4 <= last; k += 4) {
        const l0 = front + k * size;
        const l1 = l0 + size;
        const l2 = l1 + size;
        const l3 = l2 + size;
        const w0 = a[column + k];
        const w1 = a[column + k + 1];
        const w2 = a[column + k + 2];
        const w3 = a[column + k + 3];
        for (let i = j; i < size; i++) {
          a[column + i] -= a[l0 + i] * w0 + a[l1 + i] * w1 + a[l2 + i] * w2 + a[l3 + i] * w3;
        }
      }
      for (; k < last; k++) {
        const l = front + k * size;
        const w = a[column + k];
        if (w !== 0) for (let i = j; i < size; i++) a[column + i] -= a[l + i] * w;
      }
    }
  }

  extendAdd(front: number, size: number, block: number, count: number): void {
    const { real: a, target } = this;
    for (let j = 0, p = block; j < count; j++) {
      const column = front + target[j] * size;
      for (let i = j; i < count; i++) a[column + target[i]] += a[p++];
    }
  }

  forward(front: number, size: number, pivots: number, x: number): void {
    const a = this.real;
    for (let k = 0, l = front; k < pivots; k++, l += size) {
      const known = a[x + k];
      for (let i = k + 1; i < size; i++) a[x + i] -= a[l + i] * known;
    }
  }

  backward(front: number, size: number, pivots: number, x: number): void {
    const a = this.real;
    for (let k = pivots - 1, l = front + k * size; k >= 0; k--, l -= size) {
      let sum = 0;
      for (let i = k + 1; i < size; i++) sum += a[l + i] * a[x + i];
      a[x + k] -= sum;
    }
  }
}
