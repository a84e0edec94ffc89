import { quoted } from "../expression/parse-tokens.ts";
import { InputError } from "../input-error.ts";
import { expected } from "./validate.ts";

/** The most variables, and the most constraints, that a builder takes. */
export const largestCount = 10_000_000;

/** A single name, or the members `family[first] … family[end − 1]`. */
type Run = string | { readonly family: string; readonly first: number; end: number };

/** Adds one variable or constraint, which messages call `place`, or throws and adds nothing. */
type Add<T> = (place: string) => T;

/**
 * The distinct names of a builder's variables, or of its constraints, in order. A family is kept as
 * its name and its size: a million strings in a set would outweigh the formulas that they name.
 */
export class Names {
  private size = 0;
  private readonly runs: Run[] = [];
  private readonly singles = new Set<string>();
  private readonly familySizes = new Map<string, number>();
  /** For single names such as `x[7]`, the least index by family. */
  private readonly leastSingleIndex = new Map<string, number>();
  private readonly kind: "Variable" | "Constraint";
  private readonly plural: string;

  constructor(kind: "Variable" | "Constraint") {
    this.kind = kind;
    this.plural = `${kind.toLowerCase()}s`;
  }

  single<T>(name: string, add: Add<T>): T {
    this.check(name, 1);
    const [, family, index] = /^(.*)\[(0|[1-9]\d*)\]$/s.exec(name) ?? [];
    if (this.singles.has(name) || Number(index) < (this.familySizes.get(family) ?? 0)) {
      throw this.taken(name);
    }
    const added = add(`${this.kind} ${quoted(name)}`);
    this.singles.add(name);
    if (Number(index) < (this.leastSingleIndex.get(family) ?? Infinity)) {
      this.leastSingleIndex.set(family, Number(index));
    }
    this.runs.push(name);
    this.size++;
    return added;
  }

  /** Adds `name[0] … name[count − 1]`. A member's own callback may add other names on the way. */
  family<T>(name: string, count: number, add: (place: string, i: number) => T): T[] {
    this.check(name, count);
    const clash = this.familySizes.get(name) ? 0 : (this.leastSingleIndex.get(name) ?? Infinity);
    if (clash < count) throw this.taken(`${name}[${clash}]`);
    if (count > 0) this.familySizes.set(name, count);
    const prefix = `${this.kind} ${quoted(name).slice(0, -1)}[`;
    const members: T[] = [];
    try {
      for (let i = 0; i < count; i++) {
        members.push(add(`${prefix}${i}]"`, i));
        const last = this.runs.at(-1);
        if (typeof last === "object" && last.family === name) last.end++;
        else this.runs.push({ family: name, first: i, end: i + 1 });
        this.size++;
      }
    } finally {
      if (members.length < count) this.familySizes.set(name, members.length);
    }
    return members;
  }

  /** The names so far, which are spelt out when they are first read. */
  lazyList(): () => string[] {
    const { size } = this;
    let names: string[] | undefined;
    return () => (names ??= this.list().slice(0, size));
  }

  private list(): string[] {
    const names: string[] = [];
    for (const run of this.runs) {
      if (typeof run === "string") names.push(run);
      else for (let i = run.first; i < run.end; i++) names.push(`${run.family}[${i}]`);
    }
    return names;
  }

  private check(name: unknown, count: number): void {
    if (typeof name !== "string" || name === "") {
      throw expected(`A ${this.kind.toLowerCase()}'s first argument`, "its name", name);
    }
    if (!Number.isInteger(count) || count < 0) {
      throw expected(`The number of ${this.plural} ${quoted(name)}`, "a whole number", count);
    }
    if (this.size + count > largestCount) {
      throw new InputError(`A problem may have at most ${largestCount} ${this.plural}.`);
    }
  }

  private taken(name: string): InputError {
    return new InputError(`Two ${this.plural} are named ${quoted(name)}.`);
  }
}
