import { BinaryScanner, type Scanner, TextScanner } from "./nl-scanner.ts";

/** What the ten text lines that open an .nl file declare. */
export interface NlHeader {
  /** The modelling tool's own options, which the .sol file repeats. */
  readonly options: readonly number[];
  /** AMPL's tolerance on bounds, sent when the second option is 3. */
  readonly boundTolerance?: number;
  readonly variables: number;
  readonly constraints: number;
  readonly objectives: number;
  readonly definedVariables: number;
  /** Entries of all the J and G segments. */
  readonly linearTerms: number;
  /** Stands at the first segment. */
  readonly scanner: Scanner;
}

const bigEndianArithmetic = 2;

/** Reads the header, and refuses what a solver for continuous problems cannot honour. */
export function readNlHeader(bytes: Uint8Array): NlHeader {
  const text: TextScanner = new TextScanner(bytes, 0);
  const form = text.letter().toLowerCase();
  if (form !== "g" && form !== "b") {
    text.fail('this is not an .nl file, which starts with "g" (text) or "b" (binary)');
  }
  const [optionCount = 0, ...rest] = numbers(text, 0);
  const options = rest.slice(0, optionCount);
  const boundTolerance = options[1] === 3 ? (rest[optionCount] ?? 0) : undefined;

  const nextLine = (least: number): number[] => {
    text.endLine();
    const counts = numbers(text, least);
    if (!counts.every((count) => Number.isInteger(count) && count >= 0)) {
      text.fail("the header's counts must be whole numbers, 0 or more");
    }
    return counts;
  };
  const refuse = (count: number, what: string): void => {
    if (count > 0) text.fail(`${what} are not supported, and the problem has ${count}`);
  };
  const requireRoom = (count: number, what: string): void => {
    if (count <= bytes.length) return;
    text.fail(`the header declares ${count} ${what}, more than ${bytes.length} bytes can hold`);
  };

  const [variables, constraints, objectives, , , logical = 0] = nextLine(3);
  requireRoom(variables, "variables");
  requireRoom(constraints, "constraints");
  requireRoom(objectives, "objectives");
  refuse(logical, "logical constraints");
  refuse(nextLine(2)[2] ?? 0, "complementarity constraints");
  nextLine(2); // Network constraints are ordinary ones.
  nextLine(2); // Which variables are nonlinear shows in the expressions.
  const arithmetic = nextLine(2)[2];
  refuse(sum(nextLine(2)), "integer and binary variables");
  const linearTerms = sum(nextLine(2).slice(0, 2));
  nextLine(2); // The lengths of the longest names.
  const definedVariables = sum(nextLine(3));
  requireRoom(definedVariables, "defined variables");
  text.endLine();

  const littleEndian = arithmetic !== bigEndianArithmetic;
  const scanner = form === "g" ? text : new BinaryScanner(bytes, text.position, littleEndian);
  const sizes = { variables, constraints, objectives, definedVariables, linearTerms };
  return { options, boundTolerance, ...sizes, scanner };
}

function numbers(text: TextScanner, least: number): number[] {
  const values: number[] = [];
  while (values.length < least || text.hasWord()) values.push(text.real());
  return values;
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
