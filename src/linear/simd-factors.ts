import type { Analysis } from "./analysis.ts";
import { KERNELS_BASE64 } from "./kernels.generated.ts";
import type { Multifrontal } from "./numeric/multifrontal.ts";
import type { Pacer } from "./pacer.ts";

/** The numeric factorisation, wherever it runs. */
export type Factors = Pick<Multifrontal, "factor" | "solve" | "negative" | "zero">;

/** What assembly/index.ts exports. Objects and arrays are addresses. */
interface Exports {
  allocate(bytes: number): number;
  create(analysis: number, realRoom: number, rowRoom: number): number;
  factor(factors: number, value: number, threshold: number, complete: boolean): number;
  negative(factors: number): number;
  zero(factors: number): number;
  solve(factors: number, x: number): void;
}

const PAGE = 65536;
/** Addresses stay below 2³¹, so that they are positive as signed integers too. */
const MOST_BYTES = 2 ** 31 - PAGE;

let compiled: WebAssembly.Module | undefined;

/**
 * A new instance of the module, on a memory of its own. That memory must never grow: it would detach
 * its buffer, and from then on V8 checks every access to every typed array of the process.
 */
export function instantiate(
  bytes: number,
  pacer: Pacer,
): { exports: unknown; buffer: ArrayBuffer } {
  if (!compiled) {
    const text = atob(KERNELS_BASE64);
    const binary = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i);
    compiled = new WebAssembly.Module(binary);
  }
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
  const imports = { env: { memory }, pacer: { report: (steps: number) => pacer.spend(steps) } };
  return { exports: new WebAssembly.Instance(compiled, imports).exports, buffer: memory.buffer };
}

/** `Multifrontal` in WebAssembly, or nothing if the engine lacks SIMD, forbids it or has no room. */
export function simdFactors(
  analysis: Analysis,
  realRoom: number,
  rowRoom: number,
  pacer: Pacer,
): Factors | undefined {
  // The analysis, the rooms, and a bound on the arrays that go by rows, fronts and entries.
  const { size, fronts, entryRow } = analysis;
  const words = arraysOf(analysis).reduce((sum, array) => sum + array.length, rowRoom);
  const reals = realRoom + 12 * size + 3 * fronts + 2 * entryRow.length;
  const bytes = 2 * PAGE + 4 * words + 8 * reals;
  if (bytes > MOST_BYTES) return undefined;
  let instance;
  try {
    instance = instantiate(bytes, pacer);
  } catch {
    return undefined;
  }
  return new SimdFactors(instance.exports as Exports, instance.buffer, analysis, realRoom, rowRoom);
}

/** In the order of the fields of assembly/analysis.ts. */
function arraysOf(a: Analysis): (Int32Array | Int8Array)[] {
  const tree = [a.parent, a.firstDescendant, a.leafStart, a.columnStart, a.borderStart, a.border];
  return [...tree, a.entryStart, a.entryRow, a.entrySource, a.negativeLimit, a.sign];
}

class SimdFactors implements Factors {
  private readonly exports: Exports;
  private readonly factors: number;
  /** Copies of the caller's arrays, within the module's reach. */
  private readonly value: Float64Array;
  private readonly x: Float64Array;

  constructor(
    exports: Exports,
    buffer: ArrayBuffer,
    analysis: Analysis,
    realRoom: number,
    rowRoom: number,
  ) {
    const place = (words: ArrayLike<number>): number => {
      const address = exports.allocate(4 * words.length);
      new Int32Array(buffer, address, words.length).set(words);
      return address;
    };
    const reals = (length: number): Float64Array =>
      new Float64Array(buffer, exports.allocate(8 * length), length);
    const fields = [analysis.size, analysis.fronts, ...arraysOf(analysis).map(place)];
    this.exports = exports;
    this.factors = exports.create(place(fields), realRoom, rowRoom);
    this.value = reals(analysis.entryRow.length);
    this.x = reals(analysis.size);
  }

  get negative(): number {
    return this.exports.negative(this.factors);
  }

  get zero(): number {
    return this.exports.zero(this.factors);
  }

  factor(value: Float64Array, threshold: number, complete: boolean): number {
    this.value.set(value.length > this.value.length ? value.subarray(0, this.value.length) : value);
    return this.exports.factor(this.factors, this.value.byteOffset, threshold, complete);
  }

  solve(x: Float64Array): void {
    this.x.set(x.length > this.x.length ? x.subarray(0, this.x.length) : x);
    this.exports.solve(this.factors, this.x.byteOffset);
    x.set(this.x);
  }
}
