import type { Analysis } from "./analysis.ts";
import { KERNELS_BASE64 } from "./kernels.generated.ts";
import type { Multifrontal } from "./numeric/multifrontal.ts";
import type { Pacer } from "./pacer.ts";

/** The numeric factorisation, wherever it runs. */
export type Factors = Pick<Multifrontal, "analysis" | "factor" | "solve" | "negative" | "zero">;

/** What assembly/index.ts exports. Objects and arrays are addresses. */
interface Exports {
  allocate(bytes: number): number;
  create(analysis: number, realRoom: number, rowRoom: number): number;
  factor(factors: number, value: number, threshold: number, complete: boolean): number;
  negative(factors: number): number;
  zero(factors: number): number;
  solve(factors: number, x: number): void;
}

interface Instance {
  readonly exports: Exports;
  readonly buffer: ArrayBuffer;
}

/** The arrays of indices in an analysis, in the order of the fields of assembly/analysis.ts. */
const INDICES = [
  "parent",
  "firstDescendant",
  "leafStart",
  "columnStart",
  "borderStart",
  "border",
  "entryStart",
  "entryRow",
  "entrySource",
  "negativeLimit",
] as const;

const PAGE = 65536;
/** Addresses stay below 2³¹, so that they are positive as signed integers too. */
const MOST_BYTES = 2 ** 31 - PAGE;

let compiled: WebAssembly.Module | undefined;

/**
 * A new instance of the module, on a memory of its own. That memory must never grow: it would detach
 * its buffer, and from then on V8 checks every access to every typed array of the process.
 */
export function instantiate(bytes: number, pacer: Pacer): Instance {
  if (!compiled) {
    const text = atob(KERNELS_BASE64);
    const binary = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i);
    compiled = new WebAssembly.Module(binary);
  }
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
  const imports = { env: { memory }, pacer: { report: (steps: number) => pacer.spend(steps) } };
  const { exports } = new WebAssembly.Instance(compiled, imports);
  return { exports: exports as unknown as Exports, buffer: memory.buffer };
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
  const words = INDICES.reduce((sum, name) => sum + analysis[name].length, rowRoom);
  const reals = realRoom + 12 * size + 3 * fronts + 2 * entryRow.length;
  const bytes = 2 * PAGE + 4 * words + 8 * reals;
  if (bytes > MOST_BYTES) return undefined;
  let instance;
  try {
    instance = instantiate(bytes, pacer);
  } catch {
    return undefined;
  }
  return new SimdFactors(instance, copyInto(instance, analysis, pacer), realRoom, rowRoom);
}

/** The same analysis with its arrays in the instance's memory, so that the original can be freed. */
function copyInto({ exports, buffer }: Instance, analysis: Analysis, pacer: Pacer): Analysis {
  const { size, sign } = analysis;
  const copy = { ...analysis, sign: new Int8Array(buffer, exports.allocate(size), size) };
  copy.sign.set(sign.subarray(0, size));
  for (const name of INDICES) {
    const { length } = analysis[name];
    copy[name] = new Int32Array(buffer, exports.allocate(4 * length), length);
    copy[name].set(analysis[name]);
    pacer.spend(length);
  }
  return copy;
}

class SimdFactors implements Factors {
  readonly analysis: Analysis;
  private readonly exports: Exports;
  private readonly factors: number;
  /** Copies of the caller's arrays, within the module's reach. They are never needed together. */
  private readonly value: Float64Array;
  private readonly x: Float64Array;

  constructor(
    { exports, buffer }: Instance,
    analysis: Analysis,
    realRoom: number,
    rowRoom: number,
  ) {
    const { size, fronts, sign, entryRow } = analysis;
    const addresses = INDICES.map((name) => analysis[name].byteOffset);
    const fields = [size, fronts, ...addresses, sign.byteOffset];
    const record = exports.allocate(4 * fields.length);
    new Int32Array(buffer, record).set(fields);
    this.analysis = analysis;
    this.exports = exports;
    this.factors = exports.create(record, realRoom, rowRoom);
    this.value = new Float64Array(buffer, exports.allocate(8 * entryRow.length), entryRow.length);
    this.x = this.value.subarray(0, size);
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
