import { BINARY_BASE64 } from "./binary.generated.ts";
import type { Pacer } from "./pacer.ts";

/** What the WebAssembly module exports. Arrays and records are addresses. */
export type Exports = Readonly<Record<string, (...values: (number | boolean)[]) => number>>;

/** The first page is the module's own. */
export const PAGE = 65536;

let compiled: WebAssembly.Module | undefined;
let host: Record<string, (a: number, b: number) => number> | undefined;

/**
 * An instance of the WebAssembly module on a memory of its own, which is handed out in order and
 * freed as a whole. It must never grow: that would detach its buffer, and from then on V8 checks
 * every access to every typed array of the process.
 */
export class Slab {
  readonly exports: Exports;
  readonly buffer: ArrayBuffer;
  readonly words: Int32Array;
  /** Hears of the work of the factorisation that is under way. */
  pacer: Pacer | undefined = undefined;
  private readonly size: number;
  private free = PAGE;

  /** A slab of at least `bytes`, or nothing if the engine lacks SIMD, forbids it or has no room. */
  static create(bytes: number): Slab | undefined {
    try {
      return new Slab(bytes);
    } catch {
      return undefined;
    }
  }

  private constructor(bytes: number) {
    compiled ??= new WebAssembly.Module(decode(BINARY_BASE64));
    host ??= hostFunctions(compiled);
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
    const pacer = { report: (steps: number) => this.pacer?.spend(steps) };
    const instance = new WebAssembly.Instance(compiled, { env: { memory }, pacer, host });
    this.exports = instance.exports as Exports;
    this.buffer = memory.buffer;
    this.words = new Int32Array(this.buffer);
    // An empty array at the very end would have the address at which the next slab begins.
    this.size = this.buffer.byteLength - 8;
  }

  get room(): number {
    return this.size - this.free;
  }

  /** Counts all before this offset as handed out. */
  takeUpTo(offset: number): void {
    this.free = offset;
  }

  /** Where `bytes` fresh bytes begin, with `length` in the word before them; 0 if there is no room. */
  reserve(bytes: number, length: number): number {
    const start = this.free + 8;
    if (start + bytes > this.size) return 0;
    this.free = (start + bytes + 7) & ~7;
    this.words[(start >> 2) - 1] = length;
    return start;
  }
}

/** Node's own decoder saves several milliseconds. */
function decode(base64: string): Uint8Array<ArrayBuffer> {
  if ("Buffer" in globalThis) return globalThis.Buffer.from(base64, "base64");
  const text = atob(base64);
  const binary = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i);
  return binary;
}

/** V8 compiles a quick adapter for each function of `Math` that it knows. Only the common ones repay that. */
function hostFunctions(module: WebAssembly.Module): NonNullable<typeof host> {
  const all = Math as unknown as NonNullable<typeof host>;
  const functions: typeof host = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    if (from !== "host") continue;
    functions[name] = /^(exp|log|pow|sin|cos)$/.test(name) ? all[name] : (a, b) => all[name](a, b);
  }
  return functions;
}
