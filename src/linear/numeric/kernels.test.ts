import { describe, expect, test } from "vitest";
import { Slab } from "../slab.ts";
import { uniform } from "../test-matrices.ts";
import * as plain from "./kernels.ts";

const FRONT = 3;
const { exports, buffer } = Slab.create(2 ** 20)!;
const simd = exports as unknown as Record<keyof typeof plain, (...args: number[]) => void>;

/**
 * Runs a kernel of each kind on equal random memories, and compares all but the front's scratch
 * entries: those above the diagonal in the rows from `scratchFrom` on.
 */
function compare(
  name: keyof typeof plain,
  size: number,
  scratchFrom: number,
  ...rest: (number | number[])[]
) {
  const random = uniform(size);
  const a = Float64Array.from({ length: spareOf(size) + size * size }, () => random() - 0.5).map(
    (x) => x / Math.sqrt(size),
  );
  const b = new Float64Array(buffer, 2 ** 17, a.length);
  const rows = new Int32Array(buffer, 2 ** 16);
  b.set(a);
  Reflect.apply(plain[name], undefined, [a, FRONT, size, ...rest]);
  const addresses = rest.map((x) => (Array.isArray(x) ? (rows.set(x), rows.byteOffset) : x));
  simd[name](b.byteOffset, FRONT, size, ...addresses);
  for (let j = scratchFrom; j <= size; j++) {
    for (const own of [a, b]) own.fill(0, FRONT + j * size + scratchFrom, FRONT + j * size + j);
  }
  expect(a.findIndex((x, p) => !(Math.abs(x - b[p]) < 1e-13))).toBe(-1);
}

function spareOf(size: number) {
  return FRONT + size * (size + 1);
}

describe.each([4, 5, 6, 7, 18, 33, 67, 150])("SIMD and plain kernels agree at size %i", (size) => {
  const random = uniform(size);
  const upTo = (most: number) => Math.floor((most + 1) * random());
  const spare = spareOf(size);

  test("in products", () => {
    for (let trial = 0; trial < 12; trial++) {
      const last = upTo(size);
      const from = last + upTo((size - last) >> 2);
      const to = trial % 2 ? size : from + upTo(size - from);
      compare("update", size, last, upTo(last), last, from, to);
    }
  });

  test("in assembly", () => {
    compare("clear", size, 0);
    for (const share of [0, 0.3, 0.9, 1]) {
      const rows = [...Array(size).keys()].filter(() => random() < share);
      compare("extendAdd", size, size, spare, rows, rows.length);
      compare("packTriangle", size, size, rows.length, spare);
    }
  });

  test("in substitution", () => {
    for (const pivots of [0, 1, upTo(size), size]) {
      compare("forward", size, size, pivots, spare);
      compare("backward", size, size, pivots, spare);
    }
  });
});
