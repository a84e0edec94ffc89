// ../pacer.ts for WebAssembly: it hands the count of work to the real pacer, in batches.

/** Imported as `pacer.report`, after the name of this file. */
declare function report(steps: i32): void;

const BATCH = 100_000;

/** A checkpoint that does nothing. */
export function carryOn(): void {}

export class Pacer {
  private spent: i32 = 0;

  visit(edges: i32): void {
    this.spend(10 + 4 * edges);
  }

  spend(steps: i32): void {
    this.spent += steps;
    if (this.spent < BATCH) return;
    const batch = this.spent;
    this.spent = 0;
    report(batch);
  }
}
