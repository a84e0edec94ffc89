// The dense operations of the factorisation. ../assembly/kernels.ts has the same ones in SIMD.
//
// A front is a square of `size` columns that begins at `a[front]`; its lower triangle holds the
// matrix. Once pivot k is eliminated, column k holds L below the diagonal and row k holds DLᵀ right
// of it. The rest of the upper triangle, and one more column after the front, is scratch.
import type { Int, Ints, Reals } from "./arrays.ts";

/** Sets the lower triangle of a front to zero. */
export function clear(a: Reals, front: Int, size: Int): void {
  a.fill(0, front, front + size * size);
}

/** Adds the lower triangle of order `count`, packed by columns at `block`, to the rows `target`. */
export function extendAdd(
  a: Reals,
  front: Int,
  size: Int,
  block: Int,
  target: Ints,
  count: Int,
): void {
  for (let j = 0, p = block; j < count; j++) {
    const column = front + target[j] * size;
    for (let i = j; i < count; i++) a[column + target[i]] += a[p++];
  }
}

/** Packs at `block` the lower triangle of the columns of a front from `from` on. */
export function packTriangle(a: Reals, front: Int, size: Int, from: Int, block: Int): void {
  for (let j = from, p = block, column = front + j * size; j < size; j++, column += size) {
    for (let i = j; i < size; i++) a[p++] = a[column + i];
  }
}

/** Subtracts the products L·DLᵀ of the pivots [first, last) from the columns [from, to). */
export function update(
  a: Reals,
  front: Int,
  size: Int,
  first: Int,
  last: Int,
  from: Int,
  to: Int,
): void {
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

/** x ← L⁻¹x, for the first `pivots` columns of a front and the vector at `a[x]`. */
export function forward(a: Reals, front: Int, size: Int, pivots: Int, x: Int): void {
  for (let k = 0, l = front; k < pivots; k++, l += size) {
    const known = a[x + k];
    for (let i = k + 1; i < size; i++) a[x + i] -= a[l + i] * known;
  }
}

/** x ← L⁻ᵀx, likewise. */
export function backward(a: Reals, front: Int, size: Int, pivots: Int, x: Int): void {
  for (let k = pivots - 1, l = front + k * size; k >= 0; k--, l -= size) {
    let sum = 0;
    for (let i = k + 1; i < size; i++) sum += a[l + i] * a[x + i];
    a[x + k] -= sum;
  }
}
