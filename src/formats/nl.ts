import { Op } from "../expression/graph.ts";
import type { Intervals, Model } from "../problem/model.ts";
import { LinearTerms } from "./linear-terms.ts";
import { ExpressionReader } from "./nl-expression.ts";
import { type NlHeader, readNlHeader } from "./nl-header.ts";
import type { Scanner } from "./nl-scanner.ts";
import { quote } from "./quote.ts";

/**
 * Reads an AMPL .nl file, text or binary, as David Gay's "Writing .nl Files" describes it. Of
 * several objectives it takes the first, and with none the objective is 0.
 */
export function readNl(bytes: Uint8Array): Model {
  return new NlReader(readNlHeader(bytes)).read();
}

const unread = -2;
const realSuffix = 4;

class NlReader {
  private readonly scanner: Scanner;
  private readonly expressions: ExpressionReader;
  private readonly roots: Int32Array;
  private readonly linear = new LinearTerms();
  private linearTerms = 0;
  private sense: Model["sense"] = "minimize";
  private variables?: Intervals;
  private constraints?: Intervals;
  private start?: Float64Array;
  private startDuals?: Float64Array;

  constructor(private readonly header: NlHeader) {
    this.scanner = header.scanner;
    this.expressions = new ExpressionReader(header);
    this.roots = new Int32Array(header.constraints + 1).fill(unread);
    if (header.objectives === 0) this.roots[header.constraints] = -1;
  }

  read(): Model {
    const { scanner, header, roots } = this;
    while (!scanner.atEnd()) this.segment(scanner.letter());
    this.requireComplete();
    const none = { lower: new Float64Array(0), upper: new Float64Array(0) };
    const linear = this.linear.matrix(header.constraints + 1, header.variables);
    return {
      sense: this.sense,
      variables: this.variables ?? none,
      constraints: this.constraints ?? none,
      start: this.start ?? new Float64Array(header.variables),
      ...(this.startDuals && { startDuals: this.startDuals }),
      body: { kind: "formulas", graph: this.expressions.graph, roots, linear },
    };
  }

  private segment(letter: string): void {
    const { scanner } = this;
    const { variables: n, constraints: m, objectives } = this.header;
    switch (letter) {
      case "C":
        return this.root(scanner.index(m, "constraint"));
      case "O":
        return this.objective();
      case "V":
        return this.expressions.definedVariable();
      case "J":
        return this.linearPart(scanner.index(m, "constraint"));
      case "G":
        return this.linearPart(scanner.index(objectives, "objective") === 0 ? m : undefined);
      case "b":
        this.variables = this.intervals(n);
        return;
      case "r":
        this.constraints = this.intervals(m);
        return;
      case "x":
        this.start = this.values(n, "variable");
        return;
      case "d":
        this.startDuals = this.values(m, "constraint");
        return;
      case "k":
      case "K":
        return this.skipColumnCounts();
      case "S":
        return this.suffix();
      case "F":
        return this.refuseFunction();
      case "L":
        return scanner.fail("logical constraints are not supported");
      default:
        return scanner.fail(`expected the letter of a segment, found ${quote(letter)}`);
    }
  }

  private root(row: number): void {
    if (this.roots[row] !== unread) this.scanner.fail("this function was given already");
    this.scanner.endLine();
    const node = this.expressions.expression();
    const { op, value } = this.expressions.graph;
    this.roots[row] = op[node] === Op.constant && value[node] === 0 ? -1 : node;
  }

  private objective(): void {
    const { scanner, header } = this;
    const index = scanner.index(header.objectives, "objective");
    const sense = scanner.integer() === 0 ? "minimize" : "maximize";
    if (index === 0) {
      this.sense = sense;
      this.root(header.constraints);
    } else {
      scanner.endLine();
      this.expressions.expression();
    }
  }

  /** A J or G segment. Those of the further objectives have no row. */
  private linearPart(row: number | undefined): void {
    const { scanner, header, linear } = this;
    const count = scanner.count("linear terms");
    scanner.endLine();
    for (let k = 0; k < count; k++) {
      const column = scanner.index(header.variables, "variable");
      const coefficient = scanner.finite("a coefficient");
      if (row !== undefined) linear.add(row, column, coefficient);
      scanner.endLine();
    }
    this.linearTerms += count;
  }

  private intervals(count: number): Intervals {
    const { scanner } = this;
    const lower = new Float64Array(count).fill(-Infinity);
    const upper = new Float64Array(count).fill(Infinity);
    scanner.endLine();
    for (let k = 0; k < count; k++) {
      const kind = scanner.letter();
      if (kind === "5") scanner.fail("complementarity constraints are not supported");
      if (kind < "0" || kind > "4") {
        scanner.fail(`expected a kind of bound from 0 to 4, found ${quote(kind)}`);
      }
      if (kind === "0" || kind === "2" || kind === "4") lower[k] = scanner.real();
      if (kind === "0" || kind === "1") upper[k] = scanner.real();
      if (kind === "4") upper[k] = lower[k];
      if (lower[k] === Infinity) scanner.fail("a lower bound is +∞");
      if (upper[k] === -Infinity) scanner.fail("an upper bound is −∞");
      scanner.endLine();
    }
    return { lower, upper };
  }

  private values(size: number, what: string): Float64Array {
    const { scanner } = this;
    const values = new Float64Array(size);
    const count = scanner.count("starting values");
    scanner.endLine();
    for (let k = 0; k < count; k++) {
      values[scanner.index(size, what)] = scanner.finite("a starting value");
      scanner.endLine();
    }
    return values;
  }

  private skipColumnCounts(): void {
    const { scanner } = this;
    const count = scanner.count("column counts");
    scanner.endLine();
    for (let k = 0; k < count; k++) {
      scanner.integer();
      scanner.endLine();
    }
  }

  /**
   * Suffixes are hints and can be skipped, but for `sosno`, which states a constraint. (`sos` marks
   * the pieces of a nonconvex piecewise-linear term that AMPL has rewritten.)
   */
  private suffix(): void {
    const { scanner } = this;
    const isReal = (scanner.integer() & realSuffix) !== 0;
    const count = scanner.count("suffix values");
    const name = scanner.word();
    if (count > 0 && (name === "sosno" || name === "sos")) {
      scanner.fail(`special ordered sets (the suffix "${name}") are not supported`);
    }
    scanner.endLine();
    for (let k = 0; k < count; k++) {
      scanner.integer();
      if (isReal) scanner.real();
      else scanner.integer();
      scanner.endLine();
    }
  }

  private refuseFunction(): never {
    const { scanner } = this;
    for (let k = 0; k < 3; k++) scanner.integer(); // Its number, type and operand count.
    return scanner.fail(`the imported function ${quote(scanner.word())} is not supported`);
  }

  /** A file cut off between two segments would otherwise read as another problem. */
  private requireComplete(): void {
    const { header } = this;
    const lacks = (what: string): never =>
      this.scanner.fail(`the file lacks ${what}; it may have been cut short`);
    const row = this.roots.indexOf(unread);
    if (row === header.constraints) lacks("the objective's O segment");
    if (row >= 0) lacks(`the C segment of constraint ${row}`);
    if (header.variables > 0 && !this.variables) lacks("the variables' bounds (segment b)");
    if (header.constraints > 0 && !this.constraints) lacks("the constraints' bounds (segment r)");
    const missing = header.linearTerms - this.linearTerms;
    if (missing > 0) lacks(`${missing} of the linear terms that its header declares`);
  }
}
