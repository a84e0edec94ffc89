import { quoted } from "../expression/parse-tokens.ts";
import { InputError } from "../input-error.ts";
import { expected } from "./validate.ts";

/** The most variables, and the most constraints, that a builder takes. */
export const largestCount = 10_000_000;

/** The distinct names of a builder's variables, or of its constraints, in order. */
export class Names {
  private readonly names = new Set<string>();
  private readonly kind: "variable" | "constraint";

  constructor(kind: "variable" | "constraint") {
    this.kind = kind;
  }

  checkFree(name: string): void {
    this.checkText(name);
    this.checkRoom(1);
    if (this.names.has(name)) throw new InputError(`Two ${this.kind}s are named ${quoted(name)}.`);
  }

  add(name: string): void {
    this.names.add(name);
  }

  /** What `make` returns for each of `name[0] … name[count − 1]`. */
  family<T>(name: string, count: number, make: (member: string, i: number) => T): T[] {
    this.checkText(name);
    if (!Number.isInteger(count) || count < 0) {
      throw expected(`The number of ${this.kind}s ${quoted(name)}`, "a whole number", count);
    }
    this.checkRoom(count);
    return Array.from({ length: count }, (_, i) => make(`${name}[${i}]`, i));
  }

  list(): string[] {
    return [...this.names];
  }

  private checkText(name: unknown): void {
    if (typeof name !== "string" || name === "") {
      throw expected(`A ${this.kind}'s name, the first argument,`, "some text", name);
    }
  }

  private checkRoom(count: number): void {
    if (this.names.size + count > largestCount) {
      throw new InputError(`A problem may have at most ${largestCount} ${this.kind}s.`);
    }
  }
}
