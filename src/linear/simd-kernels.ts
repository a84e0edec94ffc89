import { KERNELS_BASE64 } from "./kernels.generated.ts";
import type { Kernels } from "./kernels.ts";

const PAGE = 65536;
/** WebAssembly addresses 4 GB. Half is left for the growth that delayed pivots may bring. */
const MOST_REALS = 2 ** 28;

/** What assembly/kernels.ts exports. It takes addresses in bytes where `Kernels` takes indices. */
interface Exports extends Omit<Kernels, "real" | "target" | "grow" | "extendAdd"> {
  readonly RESERVED: WebAssembly.Global;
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

/** Owns one memory, laid out as [ reserved | target | real ]. */
class SimdKernels implements Kernels {
  real = new Float64Array(0);
  target = new Int32Array(0);
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  private readonly exports: Exports;
  private readonly targetAt: number;
  private readonly realAt: number;

  constructor(module: WebAssembly.Module, length: number, rows: number) {
    const instance = new WebAssembly.Instance(module, { env: { memory: this.memory } });
    this.exports = instance.exports as unknown as Exports;
    this.targetAt = this.exports.RESERVED.value;
    this.realAt = this.targetAt + 64 * Math.ceil(rows / 16);
    this.grow(length);
  }

  grow(length: number): void {
    const { memory, targetAt, realAt } = this;
    // A pair that is loaded at the last real reaches one further.
    const pages = Math.ceil((realAt + 8 * (length + 1)) / PAGE);
    memory.grow(pages - memory.buffer.byteLength / PAGE);
    this.target = new Int32Array(memory.buffer, targetAt, (realAt - targetAt) / 4);
    this.real = new Float64Array(memory.buffer, realAt, length);
  }

  clear(front: number, size: number): void {
    this.exports.clear(this.address(front), size);
  }

  extendAdd(front: number, size: number, block: number, count: number): void {
    this.exports.extendAdd(this.address(front), size, this.address(block), count, this.targetAt);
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
