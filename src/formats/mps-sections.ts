import { suggestion } from "../input-error.ts";
import { limits } from "./limits.ts";
import type { MpsLines } from "./mps-lines.ts";
import { type Column, MpsProgram, type Row } from "./mps-program.ts";
import type { QuadraticSection } from "./mps-quadratic.ts";
import { quote } from "./quote.ts";

/** Writers spell an infinite bound as a number of at least this size. */
const infinite = 1e20;

const refusedBounds = new Map([
  ["BV", "binary"],
  ["LI", "integer"],
  ["UI", "integer"],
  ["SC", "semi-continuous"],
  ["SI", "semi-integer"],
]);

type Enter = (row: Row, value: string) => void;

/** Enters the data lines of an MPS file into a program, with one method a section. */
export class MpsSections {
  readonly program = new MpsProgram();
  readonly warnings = new Map<string, string>();
  private objectiveName?: string;
  private columnName?: string;
  private isInteger = false;
  private readonly setNames = new Map<string, string>();

  constructor(private readonly lines: MpsLines) {}

  sense(fields: string[]): void {
    const word = fields.join(" ");
    if (!/^(?:MIN|MAX)(?:IMI[SZ]E)?$/i.test(word)) {
      this.lines.fail(`expected MIN or MAX, found ${quote(word)}`);
    }
    this.program.sense = /^MAX/i.test(word) ? "maximize" : "minimize";
  }

  nameObjective(fields: string[]): void {
    if (this.program.rows.size > 0) this.lines.fail("OBJNAME must come before ROWS");
    this.objectiveName = fields.join(" ");
  }

  row(fields: string[]): void {
    const { rows, constraints } = this.program;
    if (fields.length !== 2) this.lines.fail("expected a row's kind and its name");
    const [kind, name] = [fields[0].toUpperCase(), fields[1]];
    if (kind !== "N" && kind !== "L" && kind !== "G" && kind !== "E") {
      return this.lines.fail(`a row's kind is N, L, G or E, not ${quote(fields[0])}`);
    }
    if (rows.has(name)) this.lines.fail(`there is a row ${quote(name)} already`);
    if (rows.size === limits.names) this.lines.fail(`the limit is ${limits.names} rows`);
    const row: Row = {
      name,
      kind,
      index: kind === "N" ? -1 : constraints.length,
      latestColumn: -1,
    };
    rows.set(name, row);
    if (kind !== "N") constraints.push(row);
    else if (name === (this.objectiveName ?? name)) this.program.objective ??= row;
  }

  closeRows(): void {
    const { objective, constraints } = this.program;
    if (objective) objective.index = constraints.length;
    else if (this.objectiveName !== undefined) {
      this.lines.fail(`OBJNAME names ${quote(this.objectiveName)}, which is no N row above`);
    }
  }

  column(fields: string[]): void {
    const { columns, linear } = this.program;
    const [name] = fields;
    if (fields[1]?.startsWith("'") && fields[1].toUpperCase() === "'MARKER'") {
      return this.marker(fields[2] ?? "");
    }
    if (this.isInteger) {
      this.lines.fail(`integer variables are not supported, and ${quote(name)} is marked as one`);
    }
    if (name !== this.columnName) this.openColumn(name);
    const index = columns.size - 1;
    this.pairs(fields, 1, (row, field) => {
      if (row.latestColumn === index) {
        this.lines.fail(`the column ${quote(name)} has an entry in ${quote(row.name)} already`);
      }
      row.latestColumn = index;
      const value = this.lines.finite(field);
      if (row.index >= 0) linear.add(row.index, index, value);
    });
  }

  rightHandSide(fields: string[]): void {
    this.pairsOfSet("RHS", fields, (row, field) => {
      if (row.rightHandSide !== undefined) {
        this.lines.fail(`the row ${quote(row.name)} has a right-hand side already`);
      }
      const value = row.kind === "N" ? this.lines.finite(field) : this.bound(field);
      if (!Number.isFinite(value) && row.kind !== (value > 0 ? "L" : "G")) {
        this.lines.fail(`no point meets the infinite right-hand side of ${quote(row.name)}`);
      }
      row.rightHandSide = value;
    });
  }

  range(fields: string[]): void {
    this.pairsOfSet("RANGES", fields, (row, field) => {
      if (row.range !== undefined)
        this.lines.fail(`the row ${quote(row.name)} has a range already`);
      row.range = this.bound(field);
    });
  }

  variableBound(fields: string[]): void {
    const kind = fields[0].toUpperCase();
    const takesValue = kind === "UP" || kind === "LO" || kind === "FX";
    if (!takesValue && kind !== "FR" && kind !== "MI" && kind !== "PL") this.refuseBound(fields[0]);
    const hasSetName = fields.length === 4 || (fields.length === 3 && !takesValue);
    if (!hasSetName && fields.length !== (takesValue ? 3 : 2)) {
      this.lines.fail(
        `expected ${kind}, a set's name, a column${takesValue ? " and a value" : ""}`,
      );
    }
    const [name, field] = fields.slice(hasSetName ? 2 : 1);
    const column = this.find(this.program.columns, "column", name);
    if (hasSetName && !this.isFirstSet("BOUNDS", fields[1])) return;
    if (kind === "LO" || kind === "FX") column.lower = this.bound(field);
    if (kind === "UP" || kind === "FX") column.upper = this.bound(field);
    if (kind === "MI" || kind === "FR") column.lower = -Infinity;
    if (kind === "PL" || kind === "FR") column.upper = Infinity;
    if (column.lower === Infinity || column.upper === -Infinity) {
      this.lines.fail(`no value of ${quote(name)} meets this infinite bound`);
    }
  }

  /** By old custom, a negative upper bound with no lower bound frees the variable below. */
  closeBounds(): void {
    for (const [name, column] of this.program.columns) {
      if (column.lower !== undefined || (column.upper ?? 0) >= 0) continue;
      column.lower = -Infinity;
      const what = `${quote(name)} has a negative upper bound and no lower bound`;
      this.assume("UP", `in the section above, ${what}, which is taken to be −∞ and not 0.`);
    }
  }

  product(section: QuadraticSection, fields: string[]): void {
    if (fields.length !== 3) this.lines.fail("expected two columns and a value");
    const column = (name: string): Column => this.find(this.program.columns, "column", name);
    section.add(column(fields[0]).index, column(fields[1]).index, this.lines.finite(fields[2]));
  }

  find<T>(known: Map<string, T>, what: string, name: string): T {
    return (
      known.get(name) ??
      this.lines.fail(`there is no ${what} ${quote(name)}.${suggestion(name, known.keys())}`)
    );
  }

  private openColumn(name: string): void {
    const { columns } = this.program;
    if (columns.has(name)) this.lines.fail(`the entries of ${quote(name)} must stand together`);
    if (columns.size === limits.names) this.lines.fail(`the limit is ${limits.names} columns`);
    columns.set(name, { index: columns.size });
    this.columnName = name;
  }

  private marker(field: string): void {
    const kind = field.toUpperCase();
    if (kind !== "'INTORG'" && kind !== "'INTEND'") {
      this.lines.fail(`the marker ${quote(field)} is not supported`);
    }
    this.isInteger = kind === "'INTORG'";
  }

  private refuseBound(kind: string): never {
    const refused = refusedBounds.get(kind.toUpperCase());
    return this.lines.fail(
      refused
        ? `${refused} variables (the bound ${kind}) are not supported`
        : `a bound's kind is UP, LO, FX, FR, MI or PL, not ${quote(kind)}`,
    );
  }

  /** The pairs of a row and a value from the field `first` on. */
  private pairs(fields: string[], first: number, enter: Enter): void {
    const count = fields.length - first;
    if (count !== 2 && count !== 4) {
      this.lines.fail("expected a name, then one or two pairs of a row and a value");
    }
    for (let k = first; k < fields.length; k += 2) {
      enter(this.find(this.program.rows, "row", fields[k]), fields[k + 1]);
    }
  }

  /** A line of RHS or RANGES. The set's name may be left out, which shows in the number of fields. */
  private pairsOfSet(section: string, fields: string[], enter: Enter): void {
    const hasSetName = fields.length % 2 === 1;
    const counts = !hasSetName || this.isFirstSet(section, fields[0]);
    this.pairs(fields, hasSetName ? 1 : 0, counts ? enter : () => undefined);
  }

  /** The sets of a section are alternatives, of which the first is taken. */
  private isFirstSet(section: string, name: string): boolean {
    const first = this.setNames.get(section) ?? name;
    this.setNames.set(section, first);
    if (first === name) return true;
    const sets = `only the first, ${quote(first)}, is used, and not ${quote(name)}`;
    this.assume(section, `${section} holds several sets; ${sets}.`);
    return false;
  }

  /** Warns once of each kind of assumption. */
  private assume(kind: string, message: string): void {
    if (!this.warnings.has(kind))
      this.warnings.set(kind, `line ${this.lines.lineNumber}: ${message}`);
  }

  private bound(field: string): number {
    const value = this.lines.number(field);
    return Math.abs(value) >= infinite ? value * Infinity : value;
  }
}
