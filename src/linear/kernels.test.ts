import { afterEach, describe, expect, test, vi } from "vitest";
import { type Kernels, PlainKernels } from "./kernels.ts";
import { Ldl } from "./ldl.ts";
import { simdKernels } from "./simd-kernels.ts";
import { chain, laplacian, uniform } from "./test-matrices.ts";

const FRONT = 3;

/** Runs one operation on equal random memories, and compares all but the front's scratch entries. */
function compare(
  size: number,
  scratchFrom: number,
  run: (kernels: Kernels, spare: number) => void,
) {
  const spare = FRONT + size * (size + 1);
  const length = spare + size * size;
  const [plain, simd] = [new PlainKernels(length, size), simdKernels(length, size)!].map((own) => {
    const random = uniform(size);
    for (let p = 0; p < length; p++) own.real[p] = (random() - 0.5) / Math.sqrt(size);
    run(own, spare);
    for (let j = scratchFrom; j <= size; j++) {
      own.real.fill(0, FRONT + j * size + scratchFrom, FRONT + j * size + j);
    }
    return own.real;
  });
  expect(plain.findIndex((x, p) => !(Math.abs(x - simd[p]) < 1e-13))).toBe(-1);
}

describe.each([4, 5, 6, 7, 18, 33, 67, 150])("SIMD and plain kernels agree at size %i", (size) => {
  const random = uniform(size);
  const upTo = (most: number) => Math.floor((most + 1) * random());

  test("in products", () => {
    for (let trial = 0; trial < 20; trial++) {
      const last = upTo(size);
      const first = upTo(last);
      const from = last + upTo((size - last) >> 2);
      const to = trial % 2 ? size : from + upTo(size - from);
      compare(size, last, (kernels) => kernels.update(FRONT, size, first, last, from, to));
    }
  });

  test("in assembly", () => {
    compare(size, 0, (kernels) => kernels.clear(FRONT, size));
    for (const share of [0, 0.3, 0.9, 1]) {
      const rows = [...Array(size).keys()].filter(() => random() < share);
      compare(size, size, (kernels, spare) => {
        kernels.target.set(rows);
        kernels.extendAdd(FRONT, size, spare, rows.length);
        kernels.packTriangle(FRONT, size, rows.length >> 1, spare);
      });
    }
  });

  test("in substitution", () => {
    for (const pivots of [0, 1, upTo(size), size]) {
      compare(size, size, (kernels, x) => kernels.forward(FRONT, size, pivots, x));
      compare(size, size, (kernels, x) => kernels.backward(FRONT, size, pivots, x));
    }
  });
});

describe("WebAssembly", () => {
  afterEach(() => vi.restoreAllMocks());

  test("is instantiated for large fronts only", () => {
    const instances = vi.spyOn(WebAssembly, "Instance");
    for (const matrix of [laplacian(7, 2), chain(3000, 1)]) new Ldl(matrix, matrix.sign);
    const cube = laplacian(8, 3);
    new Ldl(cube, cube.sign, { kernels: "plain" });
    expect(instances).not.toHaveBeenCalled();
    new Ldl(cube, cube.sign);
    expect(instances).toHaveBeenCalledOnce();
  });

  test("is done without where the engine refuses it", () => {
    vi.spyOn(WebAssembly, "Instance").mockImplementation(function () {
      throw new WebAssembly.CompileError("no SIMD");
    });
    const cube = laplacian(8, 3);
    expect(new Ldl(cube, cube.sign).factor(cube.value)).toBe(true);
  });
});
