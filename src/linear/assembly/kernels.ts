// The operations of ../numeric/kernels.ts, two reals to an instruction.
// Every `usize` is an address or a distance in bytes; `stride` separates the columns of a front.
import { Ints, Reals } from "./arrays";

/** `update` copies this many rows and columns of L to address 0, where they stay in the cache. */
const PACKED_ROWS = 64;
const PACKED_DEPTH = 64;

function address(front: usize, size: i32, row: i32, column: i32): usize {
  return front + (usize(column * size + row) << 3);
}

function start(a: Reals, index: i32): usize {
  return changetype<usize>(a) + (usize(index) << 3);
}

function subtractAt(p: usize, value: v128): void {
  v128.store(p, f64x2.sub(v128.load(p), value));
}

/** sum + a·b. */
function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** y ← y − wx, for `count` reals. */
function subtractMultiple(y: usize, x: usize, w: f64, count: i32): void {
  const both = f64x2.splat(w);
  for (; count > 1; count -= 2, x += 16, y += 16) subtractAt(y, f64x2.mul(v128.load(x), both));
  if (count > 0) store<f64>(y, load<f64>(y) - load<f64>(x) * w);
}

/** y ← y − Aw, for `count` rows of four columns. */
function subtractFour(y: usize, a: usize, stride: usize, w: usize, count: i32): void {
  const w0 = v128.load64_splat(w);
  const w1 = v128.load64_splat(w, 8);
  const w2 = v128.load64_splat(w, 16);
  const w3 = v128.load64_splat(w, 24);
  for (; count > 0; count -= 2, a += 16, y += 16) {
    const left = addProduct(f64x2.mul(v128.load(a), w0), v128.load(a + stride), w1);
    const b = a + 2 * stride;
    const sum = f64x2.add(left, addProduct(f64x2.mul(v128.load(b), w2), v128.load(b + stride), w3));
    if (count > 1) subtractAt(y, sum);
    else store<f64>(y, load<f64>(y) - f64x2.extract_lane(sum, 0));
  }
}

/** y ← y − Aw, for `count` rows of `depth` columns. */
function subtractProduct(
  y: usize,
  a: usize,
  stride: usize,
  w: usize,
  count: i32,
  depth: i32,
): void {
  for (; depth >= 4; depth -= 4, a += 4 * stride, w += 32) subtractFour(y, a, stride, w, count);
  for (; depth > 0; depth--, a += stride, w += 8) subtractMultiple(y, a, load<f64>(w), count);
}

/** Copies `rows` rows of L to address 0, four by four, and pads the last four with zeros. */
function pack(l: usize, stride: usize, rows: i32, depth: i32): void {
  const step = usize(depth) << 5;
  for (let k = 0; k < depth; k++, l += stride) {
    let to = usize(k) << 5;
    let from = l;
    let left = rows;
    for (; left >= 4; left -= 4, from += 32, to += step) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
    }
    if (left === 0) continue;
    store<f64>(to, load<f64>(from));
    store<f64>(to, left > 1 ? load<f64>(from, 8) : 0, 8);
    store<f64>(to, left > 2 ? load<f64>(from, 16) : 0, 16);
    store<f64>(to, 0, 24);
  }
}

/** C ← C − LW for four columns and the packed rows [l, end). Each 4×4 tile is summed in registers. */
function subtractTiles(c: usize, stride: usize, l: usize, end: usize, w: usize, depth: i32): void {
  for (; l < end; c += 32) {
    let top0 = f64x2.splat(0);
    let top1 = top0;
    let top2 = top0;
    let top3 = top0;
    let low0 = top0;
    let low1 = top0;
    let low2 = top0;
    let low3 = top0;
    let p = w;
    const last = l + (usize(depth) << 5);
    do {
      const top = v128.load(l);
      const low = v128.load(l, 16);
      let factor = v128.load64_splat(p);
      top0 = addProduct(top0, top, factor);
      low0 = addProduct(low0, low, factor);
      factor = v128.load64_splat(p + stride);
      top1 = addProduct(top1, top, factor);
      low1 = addProduct(low1, low, factor);
      factor = v128.load64_splat(p + 2 * stride);
      top2 = addProduct(top2, top, factor);
      low2 = addProduct(low2, low, factor);
      factor = v128.load64_splat(p + 3 * stride);
      top3 = addProduct(top3, top, factor);
      low3 = addProduct(low3, low, factor);
      p += 8;
      l += 32;
    } while (l < last);
    subtractAt(c, top0);
    subtractAt(c + 16, low0);
    subtractAt(c + stride, top1);
    subtractAt(c + stride + 16, low1);
    subtractAt(c + 2 * stride, top2);
    subtractAt(c + 2 * stride + 16, low2);
    subtractAt(c + 3 * stride, top3);
    subtractAt(c + 3 * stride + 16, low3);
  }
}

/**
 * `update` for a multiple of four columns. A tile on the diagonal also changes entries above it,
 * which are not yet in use, and a tile that overhangs the front subtracts zeros there.
 */
function updateTiled(front: usize, size: i32, first: i32, depth: i32, from: i32, to: i32): void {
  const stride = usize(size) << 3;
  const rowBytes = usize(depth) << 3;
  for (let top = from; top < size; top += PACKED_ROWS) {
    const rows = min(PACKED_ROWS, size - top);
    pack(address(front, size, top, first), stride, rows, depth);
    for (let j = from; j < min(to, top + rows); j += 4) {
      const i = max(j, top);
      const c = address(front, size, i, j);
      const w = address(front, size, first, j);
      subtractTiles(c, stride, usize(i - top) * rowBytes, usize(rows) * rowBytes, w, depth);
    }
  }
}

export function update(
  a: Reals,
  at: i32,
  size: i32,
  first: i32,
  last: i32,
  from: i32,
  to: i32,
): void {
  const front = start(a, at);
  const tiledTo = last - first < 3 ? from : to - ((to - from) & 3);
  for (let k = first; k < last && from < tiledTo; k += PACKED_DEPTH) {
    updateTiled(front, size, k, min(PACKED_DEPTH, last - k), from, tiledTo);
  }
  for (let j = tiledTo; j < to; j++) {
    const column = address(front, size, j, j);
    const l = address(front, size, j, first);
    const w = address(front, size, first, j);
    subtractProduct(column, l, usize(size) << 3, w, size - j, last - first);
  }
}

export function clear(a: Reals, at: i32, size: i32): void {
  const front = start(a, at);
  for (let j = 0; j < size; j++) {
    const end = address(front, size, size, j);
    for (let p = address(front, size, j, j); p < end; p += 16) v128.store(p, f64x2.splat(0));
  }
}

export function extendAdd(
  a: Reals,
  at: i32,
  size: i32,
  blockAt: i32,
  rows: Ints,
  count: i32,
): void {
  const front = start(a, at);
  let block = start(a, blockAt);
  let target = changetype<usize>(rows);
  const end = target + (usize(count) << 2);
  // The last rows nearly always go to consecutive places, and need no index.
  let run = end - 4;
  while (run > target && load<i32>(run - 4) + 1 === load<i32>(run)) run -= 4;
  for (; target < end; target += 4) {
    const column = address(front, size, 0, load<i32>(target));
    let row = target;
    for (; row < run; row += 4, block += 8) {
      const p = column + (usize(load<i32>(row)) << 3);
      store<f64>(p, load<f64>(p) + load<f64>(block));
    }
    subtractMultiple(column + (usize(load<i32>(row)) << 3), block, -1, i32(end - row) >> 2);
    block += (end - row) << 1;
  }
}

export function packTriangle(a: Reals, at: i32, size: i32, from: i32, blockAt: i32): void {
  const front = start(a, at);
  let block = start(a, blockAt);
  for (let j = from; j < size; j++) {
    let p = address(front, size, j, j);
    let count = size - j;
    for (; count > 1; count -= 2, p += 16, block += 16) v128.store(block, v128.load(p));
    if (count === 0) continue;
    store<f64>(block, load<f64>(p));
    block += 8;
  }
}

export function forward(a: Reals, at: i32, size: i32, pivots: i32, xAt: i32): void {
  const front = start(a, at);
  const x = start(a, xAt);
  for (let first = 0; first < pivots; first += 4) {
    const last = min(first + 4, pivots);
    for (let k = first; k + 1 < last; k++) {
      const known = address(x, 0, k, 0);
      subtractMultiple(known + 8, address(front, size, k + 1, k), load<f64>(known), last - k - 1);
    }
    const l = address(front, size, last, first);
    const known = address(x, 0, first, 0);
    subtractProduct(address(x, 0, last, 0), l, usize(size) << 3, known, size - last, last - first);
  }
}

function dot(a: usize, b: usize, count: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (; count >= 4; count -= 4, a += 32, b += 32) {
    even = addProduct(even, v128.load(a), v128.load(b));
    odd = addProduct(odd, v128.load(a, 16), v128.load(b, 16));
  }
  let sum = sumOfLanes(f64x2.add(even, odd));
  for (; count > 0; count--, a += 8, b += 8) sum += load<f64>(a) * load<f64>(b);
  return sum;
}

export function backward(a: Reals, at: i32, size: i32, pivots: i32, xAt: i32): void {
  const front = start(a, at);
  const x = start(a, xAt);
  for (let k = pivots - 1; k >= 0; k--) {
    const unknown = address(x, 0, k, 0);
    const sum = dot(address(front, size, k + 1, k), unknown + 8, size - k - 1);
    store<f64>(unknown, load<f64>(unknown) - sum);
  }
}
