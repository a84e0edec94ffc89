import { KERNELS_BASE64 } from "./kernels.generated.ts";
import type { Kernels } from "./kernels.ts";

const PAGE = 65536;
/** The bytes at the start of the memory, where `update` packs 64 × 64 reals. */
const RESERVED = 64 * 64 * 8;
/** WebAssembly addresses 4 GB. Half is left for the growth that delayed pivots may bring. */
const MOST_REALS = 2 ** 28;

/** What assembly/kernels.ts exports. It takes addresses in bytes where `Kernels` takes indices. */
interface Exports extends Omit<Kernels, "real" | "target" | "grow" | "extendAdd"> {
  extendAdd(front: number, size: number, block: number, count: number, target: number): void;
}

let compiled: WebAssembly.Module | undefined;

/** The kernels in WebAssembly SIMD, or nothing if the engine lacks it, forbids it or has no room. */
export function simdKernels(length: number, rows: number): Kernels | undefined {
  if (length > MOST_REALS) return undefined;
  try {
    compiled ??= new WebAssembly.Module(
      Uint8Array.from(atob(KERNELS_BASE64), (byte) => byte.charCodeAt(0)),
    );
    return new SimdKernels(compiled, length, rows);
  } catch {
    return undefined;
  }
}

/** The memory is laid out as [ reserved | target | real ]. */
class SimdKernels implements Kernels {
  real = new Float64Array(0);
  target = new Int32Array(0);
  private readonly module: WebAssembly.Module;
  private readonly realAt: number;
  private exports!: Exports;

  constructor(module: WebAssembly.Module, length: number, rows: number) {
    this.module = module;
    this.realAt = RESERVED + 64 * Math.ceil(rows / 16);
    this.grow(length);
  }

  /**
   * Moves to a new memory. To grow the old one would detach its buffer, and from the first detached
   * buffer on V8 checks every access to every typed array of the process.
   */
  grow(length: number): void {
    const { realAt } = this;
    // A pair that is loaded at the last real reaches one further.
    const memory = new WebAssembly.Memory({ initial: Math.ceil((realAt + 8 * length + 8) / PAGE) });
    const instance = new WebAssembly.Instance(this.module, { env: { memory } });
    const real = new Float64Array(memory.buffer, realAt, length);
    real.set(this.real);
    this.real = real;
    this.target = new Int32Array(memory.buffer, RESERVED, (realAt - RESERVED) / 4);
    this.exports = instance.exports as unknown as Exports;
  }

  clear(front: number, size: number): void {
    this.exports.clear(this.address(front), size);
  }

  extendAdd(front: number, size: number, block: number, count: number): void {
    this.exports.extendAdd(this.address(front), size, this.address(block), count, RESERVED);
  }

  update(front: number, size: number, first: number, last: number, from: number, to: number): void {
    this.exports.update(this.address(front), size, first, last, from, to);
  }

  packTriangle(front: number, size: number, from: number, block: number): void {
    this.exports.packTriangle(this.address(front), size, from, this.address(block));
  }

  forward(front: number, size: number, pivots: number, x: number): void {
    this.exports.forward(this.address(front), size, pivots, this.address(x));
  }

  backward(front: number, size: number, pivots: number, x: number): void {
    this.exports.backward(this.address(front), size, pivots, this.address(x));
  }

  private address(index: number): number {
    return this.realAt + 8 * index;
  }
}
