import { InputError, suggestion } from "../input-error.ts";
import type { Model } from "../problem/model.ts";
import type { Warn } from "./decode.ts";
import { MpsLines } from "./mps-lines.ts";
import { QuadraticSection } from "./mps-quadratic.ts";
import { MpsSections } from "./mps-sections.ts";
import { quote } from "./quote.ts";

/**
 * Reads a linear or quadratic program in MPS, free or fixed. The layouts differ only where a name
 * holds a space, so the fixed one is tried when the free one fails, and the error is that of
 * whichever came further.
 */
export function readMps(text: string, warn?: Warn): Model {
  let furthest: { line: number; error: InputError } | undefined;
  for (const layout of ["free", "fixed"] as const) {
    const lines = new MpsLines(text, layout);
    try {
      return read(lines, /^\s*\*SENSE: *Max/i.test(text), warn);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (lines.lineNumber > (furthest?.line ?? -1)) furthest = { line: lines.lineNumber, error };
    }
  }
  throw furthest?.error;
}

interface Section {
  readonly line: (fields: string[]) => void;
  readonly close?: () => void;
}

/** Keywords that may have something after them on their line, and those that stand alone. */
const withArgument = [
  "NAME",
  "OBJSENSE",
  "OBJSENCE",
  "OBJNAME",
  "QSECTION",
  "QCMATRIX",
  "CSECTION",
];
const keywords = [
  ...withArgument,
  "ROWS",
  "COLUMNS",
  "RHS",
  "RANGES",
  "BOUNDS",
  "QUADOBJ",
  "QMATRIX",
  "ENDATA",
];

const refusedSections = new Map([
  ["SOS", "special ordered sets"],
  ["SETS", "special ordered sets"],
  ["INDICATORS", "indicator constraints"],
  ["CSECTION", "cones"],
  ["GENCONS", "general constraints"],
  ["PWLOBJ", "piecewise-linear objectives"],
  ["LAZYCONS", "lazy constraints"],
  ["USERCUTS", "user cuts"],
]);

/** PuLP states the sense only in a comment on the first line, which `isMarkedMax` reports. */
function read(lines: MpsLines, isMarkedMax: boolean, warn?: Warn): Model {
  const sections = new MpsSections(lines);
  const seen = new Set<string>();
  let section: Section | undefined;
  for (let words = lines.next(); words; words = lines.next()) {
    const keyword = lines.isIndented ? undefined : keywordOf(words);
    if (keyword === undefined) {
      if (!section) return lines.fail(`expected a section such as ROWS, found ${quote(words[0])}`);
      section.line(lines.fields(words));
      continue;
    }
    section?.close?.();
    if (keyword === "ENDATA") {
      if (!seen.has("COLUMNS")) lines.fail("the file has no COLUMNS section");
      if (isMarkedMax && !seen.has("OBJSENSE") && !seen.has("OBJSENCE")) {
        sections.sense(["MAX"]);
        warn?.("the objective is maximised, as the opening comment *SENSE says.");
      }
      for (const warning of sections.warnings.values()) warn?.(warning);
      return sections.program.model();
    }
    if (keyword === "ROWS" && seen.has(keyword)) lines.fail("the file has a second ROWS section");
    if (keyword === "COLUMNS" && !seen.has("ROWS")) lines.fail("ROWS must come before COLUMNS");
    seen.add(keyword);
    section = open(keyword, words.slice(1), lines, sections);
  }
  return lines.fail("the file ends without ENDATA; it may have been cut short");
}

/** In the free layout a data line, too, may start in the first column. */
function keywordOf(words: string[]): string | undefined {
  const word = words[0].toUpperCase();
  if (words.length === 1) return /^(?:MIN|MAX)/.test(word) ? undefined : word;
  return withArgument.includes(word) ? word : undefined;
}

function open(
  keyword: string,
  argument: string[],
  lines: MpsLines,
  sections: MpsSections,
): Section | undefined {
  switch (keyword) {
    case "NAME":
      return undefined;
    case "OBJSENSE":
    case "OBJSENCE":
      if (argument.length > 0) sections.sense(argument);
      return { line: (fields) => sections.sense(fields) };
    case "OBJNAME":
      if (argument.length > 0) sections.nameObjective(argument);
      return { line: (fields) => sections.nameObjective(fields) };
    case "ROWS":
      return { line: (fields) => sections.row(fields), close: () => sections.closeRows() };
    case "COLUMNS":
      return { line: (fields) => sections.column(fields) };
    case "RHS":
      return { line: (fields) => sections.rightHandSide(fields) };
    case "RANGES":
      return { line: (fields) => sections.range(fields) };
    case "BOUNDS":
      return {
        line: (fields) => sections.variableBound(fields),
        close: () => sections.closeBounds(),
      };
    case "QUADOBJ":
    case "QMATRIX":
    case "QSECTION":
    case "QCMATRIX":
      return openQuadratic(keyword, argument.join(" "), lines, sections);
  }
  const refused = refusedSections.get(keyword);
  return lines.fail(
    refused
      ? `${refused} (the section ${keyword}) are not supported`
      : `unknown section ${quote(keyword)}.${suggestion(keyword, keywords)}`,
  );
}

function openQuadratic(
  keyword: string,
  name: string,
  lines: MpsLines,
  sections: MpsSections,
): Section {
  const { rows, objective } = sections.program;
  const isObjective = name === "" && keyword !== "QCMATRIX";
  const row = isObjective ? objective : sections.find(rows, "row", name);
  if (!row) return lines.fail(`${keyword} needs an N row for the objective`);
  const quadratic = new QuadraticSection(lines, keyword, row);
  return { line: (fields) => sections.product(quadratic, fields), close: () => quadratic.close() };
}
