import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { prepareHeap } from "./heap.ts";
import { Ldl } from "./ldl.ts";
import { chain, laplacian } from "./test-matrices.ts";

const cube = laplacian(8, 3);

// As for a problem too large for the shared slab, which an earlier solve may have left open.
beforeEach(() => prepareHeap(Infinity, Infinity));
afterEach(() => vi.restoreAllMocks());

test("WebAssembly is not instantiated for a small matrix, or against the caller's wish", () => {
  const { Instance } = WebAssembly;
  const instances = vi.spyOn(WebAssembly, "Instance").mockImplementation(function (...args) {
    return new Instance(...args);
  });
  for (const matrix of [laplacian(4, 2), chain(4, 1)]) new Ldl(matrix, matrix.sign);
  new Ldl(cube, cube.sign, { kernels: "plain" });
  expect(instances).not.toHaveBeenCalled();
  new Ldl(cube, cube.sign);
  expect(instances).toHaveBeenCalledOnce();
});

test("an engine that refuses WebAssembly takes the plain path", () => {
  const instances = vi.spyOn(WebAssembly, "Instance").mockImplementation(function () {
    throw new WebAssembly.CompileError("no SIMD");
  });
  expect(new Ldl(cube, cube.sign).factor(cube.value)).toBe(true);
  expect(instances).toHaveBeenCalled();
});
